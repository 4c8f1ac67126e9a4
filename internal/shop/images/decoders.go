package images

import (
	"errors"
	"image"
	"io"
	"math"
	"strings"

	"github.com/kovidgoyal/imaging/jpeg"
	"golang.org/x/image/webp"

	"xiaopu/internal/platform/fault"
)

// decodeJPEG supplies the end marker, which some cameras leave out. A file that is cut inside its pixels still fails.
func decodeJPEG(file io.Reader) (image.Image, error) {
	return jpeg.Decode(io.MultiReader(file, strings.NewReader("\xff\xd9")))
}

// decodeWebP stretches a lossy picture to the full range of JPEG, which image.YCbCr
// assumes. Lossy WebP has video's range, in which white would show as grey.
func decodeWebP(file io.Reader) (image.Image, error) {
	picture, err := webp.Decode(file)
	switch lossy := picture.(type) {
	case *image.YCbCr:
		stretchRange(lossy)
	case *image.NYCbCrA:
		stretchRange(&lossy.YCbCr)
	}
	return picture, err
}

func stretchRange(picture *image.YCbCr) {
	stretch(picture.Y, 16, 0, 255.0/219)
	stretch(picture.Cb, 128, 128, 255.0/224)
	stretch(picture.Cr, 128, 128, 255.0/224)
}

// stretch moves the level from to the level to, and scales the others about it.
func stretch(plane []uint8, from, to, scale float64) {
	var levels [256]uint8
	for level := range levels {
		levels[level] = uint8(min(255, max(0, math.Round((float64(level)-from)*scale+to))))
	}
	for i, level := range plane {
		plane[i] = levels[level]
	}
}

// errUndecodable tells a sound JPEG of a rare kind from a damaged file.
func errUndecodable(cause error) error {
	if fault.As(cause) != nil {
		return cause
	}
	if errors.As(cause, new(jpeg.UnsupportedError)) {
		return fault.New(fault.Invalid, "images.rare_jpeg")
	}
	return fault.New(fault.Invalid, "images.damaged")
}
