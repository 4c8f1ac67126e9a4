images.rare_jpeg: This kind of JPEG is not supported; it may be a CMYK one for print. Save it as an ordinary RGB JPEG or a PNG, or upload a screenshot of it.
images.too_costly: The picture has {{.Width}} × {{.Height}} pixels, which in its format takes too much memory. Upload a screenshot of it, or first shrink it or cut it into parts.
pictures.expired: A picture is gone, since those that nothing uses are deleted after a week. Remove the one that does not show, and upload it again.
sheets.note.missing_pictures: "Some descriptions name a picture that the shop does not have, so it will not show. A sheet holds no pictures, and unused ones are deleted after a week. After the import, replace it in these rows' products: {{.Rows}}."
