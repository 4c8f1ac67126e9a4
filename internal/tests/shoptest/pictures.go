package shoptest

import (
	"archive/zip"
	"image"
	"image/png"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
)

// PNG returns a grey picture. Its size shows in the name that the shop gives it.
func PNG(size image.Point) string {
	var picture strings.Builder
	_ = png.Encode(&picture, image.NewGray(image.Rectangle{Max: size})) // A builder takes every write.
	return picture.String()
}

// NoisePNG returns a picture that does not compress. It is see-through, so the shop keeps it as a PNG of 4 bytes a pixel.
func NoisePNG(size image.Point) string {
	noise := image.NewNRGBA(image.Rectangle{Max: size})
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise.Pix) // It never fails.
	var picture strings.Builder
	_ = (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&picture, noise) // A builder takes every write.
	return picture.String()
}

// Zip packs names and contents, which alternate.
func Zip(files ...string) string {
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	for pair := range slices.Chunk(files, 2) {
		file, _ := archive.Create(pair[0]) // A builder takes every write.
		_, _ = io.WriteString(file, pair[1])
	}
	_ = archive.Close()
	return packed.String()
}
