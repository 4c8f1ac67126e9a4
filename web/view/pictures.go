package view

import (
	"cmp"
	"fmt"
	"html/template"
	"io"
	"net/http"
	"time"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/images"
	"xiaopu/static"
)

const (
	cacheForGood = "public, max-age=31536000, immutable"
	// drawingSide is the width and height of the built-in drawings.
	drawingSide = 600
	// plainWidth is what an img without a srcset gets.
	plainWidth = 400
	// previewWidth is sharp in a chat, and light enough for the app to fetch.
	previewWidth = 800
	// fitsSocketBytes is how much of an answer the system takes without waiting for the viewer.
	fitsSocketBytes = 32 << 10
)

// picture is what an img needs. On its own in a template it prints an address for src.
type picture struct {
	src string
	// Full is the address of the largest size. Srcset is empty for a drawing.
	Full, Srcset  string
	Width, Height int
}

func (p picture) String() string { return p.src }

// pictureOf takes the name of an upload or of a built-in drawing. For any other it returns the placeholder.
func pictureOf(name string) picture {
	if image, ok := images.Parse(name); ok {
		return picture{src: image.URLFor(plainWidth), Full: image.URL(), Srcset: image.Srcset(), Width: image.Width, Height: image.Height}
	}
	url := cmp.Or(static.URL(name), static.URL("no-picture.svg"))
	return picture{src: url, Full: url, Width: drawingSide, Height: drawingSide}
}

// pictureSource returns the attributes of an img. They hold only addresses that the shop made.
func pictureSource(name string) template.HTMLAttr {
	p, srcset := pictureOf(name), ""
	if p.Srcset != "" {
		srcset = ` srcset="` + p.Srcset + `"`
	}
	return template.HTMLAttr(fmt.Sprintf(`src="%s"%s width="%d" height="%d"`, p.src, srcset, p.Width, p.Height)) //nolint:gosec // No user's text.
}

// Icon returns the address of the logo, or else of the built-in icon, for a home screen.
func (s siteView) Icon() string {
	if logo, ok := images.Parse(s.Logo); ok {
		return logo.URLFor(plainWidth)
	}
	return static.URL("icon.png")
}

// Preview returns the address of the picture on a shared link: the named upload, or else the Icon.
func (s siteView) Preview(name string) string {
	if image, ok := images.Parse(name); ok {
		return image.URLFor(previewWidth)
	}
	return s.Icon()
}

// ServePictures answers under images.Prefix.
func ServePictures(d *db.DB) func(*gin.Context) error {
	return func(c *gin.Context) error {
		path := c.Request.URL.Path
		file, err := images.Open(d.Read(c.Request.Context()), path)
		if err != nil {
			return err
		}
		c.Header("ETag", `"`+path+`"`)
		sendPicture(c, path, cacheForGood, file)
		return nil
	}
}

// sendingLarge has a place for each large picture that is on its way. A viewer costs about 100 KB, with its connection.
var sendingLarge = make(chan struct{}, 1000)

// sendPicture answers 503 for a large picture while all places are taken. The name's extension sets the type.
func sendPicture(c *gin.Context, name, cacheControl string, file *io.SectionReader) {
	if file.Size() > fitsSocketBytes {
		select {
		case sendingLarge <- struct{}{}:
			defer func() { <-sendingLarge }()
		default:
			c.Header("Cache-Control", "no-store")
			c.Header("Connection", "close")
			c.Header("Retry-After", "10")
			c.Status(http.StatusServiceUnavailable)
			return
		}
	}
	c.Header("Cache-Control", cacheControl)
	http.ServeContent(c.Writer, c.Request, name, time.Time{}, file)
}
