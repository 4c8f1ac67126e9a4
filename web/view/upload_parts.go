package view

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"math"
	"mime/multipart"
	"net/url"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/spool"
)

// maxPartHeaderBytes bounds what multipart.Reader holds of a part's header, which it would let grow to 10 MB.
const maxPartHeaderBytes = 16 << 10

// readParts stands in for ParseMultipartForm, whose temporary files outlive a killed process.
// Without a spool it drops the files. After an error the request holds the fields read so far.
func (r Room) readParts(c *gin.Context, kept *spool.Spool) error {
	values := url.Values{}
	defer func() { c.Request.PostForm, c.Request.MultipartForm = values, &multipart.Form{Value: values} }()
	if err := c.Request.ParseForm(); err != nil {
		return err
	}
	body := &io.LimitedReader{R: c.Request.Body}
	c.Request.Body = io.NopCloser(body) // The server closes the one that it made.
	parts, err := c.Request.MultipartReader()
	if err != nil {
		return err
	}
	files, digest, room := map[string][]Upload{}, sha256.New(), r.FieldBytes
	for range r.Parts {
		body.N = maxPartHeaderBytes
		part, err := parts.NextPart()
		if body.N == 0 {
			break
		}
		if err == io.EOF { // A wrapped EOF is a form that was cut short.
			c.Set(uploadsKey{}, files)
			c.Set(uploadDigestKey{}, hex.EncodeToString(digest.Sum(nil)))
			return nil
		}
		if err != nil {
			return err
		}
		body.N = math.MaxInt64
		name, filename := part.FormName(), part.FileName()
		if room -= int64(len(name) + len(filename)); room < 0 {
			break
		}
		switch {
		case filename == "":
			value, err := io.ReadAll(io.LimitReader(part, room+1))
			if err != nil {
				return err
			}
			if room -= int64(len(value)); room < 0 {
				return multipart.ErrMessageTooLarge
			}
			values.Add(name, string(value))
		case kept == nil:
			values.Set(filesLostField, "1")
			if _, err := io.Copy(io.Discard, part); err != nil {
				return err
			}
		default:
			content, err := kept.Add(io.TeeReader(part, digest))
			if err != nil {
				return err
			}
			files[name] = append(files[name], Upload{Filename: filename, content: content})
		}
	}
	return multipart.ErrMessageTooLarge
}
