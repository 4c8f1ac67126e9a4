package images

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/draw"
	"image/jpeg"
)

// The squares that a Photo's two sizes fit.
var (
	photoBox     = image.Pt(1600, 1600)
	thumbnailBox = image.Pt(240, 240)
)

// Photo is a private picture as two JPEG files. Its owner stores and serves it, since all under Prefix is public.
type Photo struct {
	Thumbnail, Content []byte
}

// PreparePhoto reads a shopper's photo as Store reads a picture. The result is small whatever was sent.
func PreparePhoto(ctx context.Context, upload Upload) (photo Photo, err error) {
	err = process(ctx, upload, photoCost, func(picture *image.NRGBA) (err error) {
		photo, err = encodePhoto(picture)
		return err
	})
	return photo, err
}

func encodePhoto(picture *image.NRGBA) (photo Photo, err error) {
	if photo.Content, err = encodeWithin(picture, photoBox); err != nil {
		return Photo{}, err
	}
	photo.Thumbnail, err = encodeWithin(picture, thumbnailBox)
	return photo, err
}

// photoCost returns the most that encodePhoto allocates.
func photoCost(size image.Point) (bytes int64) {
	for _, box := range []image.Point{photoBox, thumbnailBox} {
		smaller := fit(size, box)
		bytes += encoderTableBytes + resizeCost(size, smaller) + 2*pixelBytes*pixels(smaller) // The copy on white, and the growing file.
	}
	return bytes
}

// encodeWithin writes a JPEG that fits a box. What was transparent becomes white.
func encodeWithin(picture image.Image, box image.Point) ([]byte, error) {
	picture = resize(picture, fit(picture.Bounds().Size(), box))
	flat := image.NewRGBA(picture.Bounds())
	draw.Draw(flat, flat.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(flat, flat.Rect, picture, flat.Rect.Min, draw.Over)
	var content bytes.Buffer
	if err := jpeg.Encode(&content, flat, &jpeg.Options{Quality: jpegQuality}); err != nil {
		return nil, fmt.Errorf("encode a photo within %v: %w", box, err)
	}
	return content.Bytes(), nil
}
