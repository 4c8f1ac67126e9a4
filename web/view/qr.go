package view

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"net/http"

	"github.com/boombuler/barcode/qr"
	"github.com/gin-gonic/gin"
)

// QRModulePixels is the side of each square in a picture that QR makes.
const QRModulePixels = 12

// drawingQR admits two at a time, since each takes over a megabyte to compress. The result is about a kilobyte.
var drawingQR = make(chan struct{}, 2)

// QR answers with a QR code of the text. It is a PNG, which a phone can save
// with a long press, and carries its own white margin for dark chat windows.
func QR(c *gin.Context, text string) error {
	content, err := drawQR(text)
	if err != nil {
		return err
	}
	c.Data(http.StatusOK, "image/png", content)
	return nil
}

func drawQR(text string) ([]byte, error) {
	drawingQR <- struct{}{}
	defer func() { <-drawingQR }()
	const margin, pixels = 4, QRModulePixels // In modules, and to a module.
	code, err := qr.Encode(text, qr.M, qr.Auto)
	if err != nil {
		return nil, fmt.Errorf("make a QR code: %w", err)
	}
	side := (code.Bounds().Dx() + 2*margin) * pixels
	picture := image.NewPaletted(image.Rect(0, 0, side, side), color.Palette{color.White, color.Black})
	for y := range code.Bounds().Dy() * pixels {
		for x := range code.Bounds().Dx() * pixels {
			picture.Set(x+margin*pixels, y+margin*pixels, code.At(x/pixels, y/pixels))
		}
	}
	var body bytes.Buffer
	if err := png.Encode(&body, picture); err != nil {
		return nil, fmt.Errorf("encode a QR code as PNG: %w", err)
	}
	return body.Bytes(), nil
}
