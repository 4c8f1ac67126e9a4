error.upload_no_room: The file was not uploaded, because the server’s temporary folder is full or cannot be written to. Upload fewer or smaller files, or free some room on the server.
upload.shrinking: Shrinking photos…
upload.sending: Uploading…
upload.saving: Uploaded. Processing…
upload.failed: No answer came, perhaps because the connection dropped. Your typing and files are still here, and trying again does nothing twice.
upload.cancel: Cancel
upload.stop: Stop waiting
upload.close: Close
upload.retry: Try again
upload.signed_out_busy: Your sign-in had ended, so the form was not saved. Sign in and send it again.
