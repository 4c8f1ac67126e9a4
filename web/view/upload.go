package view

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"time"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/spool"
)

const (
	// maxUploadFieldBytes is the room for the fields that come with a form's files.
	maxUploadFieldBytes = 64 << 10
	maxUploadParts      = 1000
	// uploadTimeout replaces the server's deadlines, which a phone's uplink would miss.
	uploadTimeout = 10 * time.Minute
	// redirectHeader is how upload.js asks for a redirect's address. XMLHttpRequest
	// would follow the redirect itself, and use up the flash.
	redirectHeader = "X-Redirect"
)

// Upload is a file that came with a form. It can be read until the handler returns.
type Upload struct {
	Filename string
	content  *io.SectionReader
}

// Open returns a new reader of the whole file. It needs no closing.
func (u Upload) Open() *io.SectionReader { return io.NewSectionReader(u.content, 0, u.content.Size()) }

// Uploads returns the files in one field of the form that ReadUpload has read.
func Uploads(c *gin.Context, field string) []Upload {
	stored, _ := c.Get(uploadsKey{})
	files, _ := stored.(map[string][]Upload)
	return files[field]
}

type (
	uploadsKey struct{}
	// uploadDigestKey holds a hash of the files, which tells a second tap from
	// another file that is sent from the same page.
	uploadDigestKey struct{}
)

// ReadUpload reads a form with files of up to limit bytes in all, and runs the
// route's later handlers, which get the files from Uploads. It belongs after
// the check of who is sending.
func ReadUpload(limit int64) func(*gin.Context) error {
	return Room{FileBytes: limit, FieldBytes: maxUploadFieldBytes, Parts: maxUploadParts}.ReadUpload
}

// Room is the most that a form with files may hold.
type Room struct {
	FileBytes, FieldBytes int64
	Parts                 int
}

// filesLostField is added to a form whose files were dropped. It is a field, so that it is held through a sign-in.
const filesLostField = "files_lost"

// FilesWereLost reports whether the posted form had files that ReadWithoutFiles dropped.
func FilesWereLost(c *gin.Context) bool { return c.PostForm(filesLostField) != "" }

// ReadWithoutFiles reads all of a form's fields within the server's own deadlines, and drops its files.
func (r Room) ReadWithoutFiles(c *gin.Context) error { return r.read(c, nil) }

// ReadUpload is the function of that name for a form that needs more room for its fields.
func (r Room) ReadUpload(c *gin.Context) error {
	conn, deadline := http.NewResponseController(c.Writer), time.Now().Add(uploadTimeout)
	if err := errors.Join(conn.SetReadDeadline(deadline), conn.SetWriteDeadline(deadline)); err != nil {
		Log(c, err) // The server's own deadlines still hold.
	}
	var files spool.Spool
	defer files.Close()
	if err := r.read(c, &files); err != nil {
		return err
	}
	c.Next()
	return nil
}

func (r Room) read(c *gin.Context, files *spool.Spool) error {
	tooLarge := fault.New(fault.TooLarge, "error.upload_too_large", "MB", r.FileBytes>>20)
	if c.Request.ContentLength > r.FileBytes+r.FieldBytes {
		return tooLarge
	}
	c.Request.Body = http.MaxBytesReader(c.Writer, c.Request.Body, r.FileBytes+r.FieldBytes)
	err := r.readParts(c, files)
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return tooLarge
	}
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		Log(c, fmt.Errorf("store an upload in the temporary folder: %w", err))
		return fault.New(fault.TooLarge, "error.upload_no_room")
	}
	if err != nil {
		return fault.New(fault.Invalid, "error.bad_form")
	}
	return nil
}

// ReadFieldsOnly is for an upload that is refused, so that its form can come back
// filled in. It keeps the fields within the first limit bytes, and drops the files.
func ReadFieldsOnly(c *gin.Context, limit int64) {
	c.Request.Body = http.MaxBytesReader(c.Writer, c.Request.Body, limit)
	_ = Room{FieldBytes: maxUploadFieldBytes, Parts: maxUploadParts}.readParts(c, nil) // The form is refused anyway.
}
