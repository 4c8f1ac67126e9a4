package images

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"io"

	"xiaopu/internal/platform/chunks"
)

// maxEncodedBytes bounds all sizes of a picture together, and so the write that stores them.
const maxEncodedBytes = 32 << 20

var errNoRoom = errors.New("the encoded picture is too large")

// encoded is a picture with a file for each of its paths.
type encoded struct {
	Image
	files []chunkWriter
}

// encode writes each size as JPEG, or as PNG if there is transparency to keep.
func encode(picture *image.NRGBA) (encoded, error) {
	size := picture.Rect.Size()
	extension, write := "png", png.Encode
	if picture.Opaque() {
		extension, write = "jpg", encodeJPEG
	}
	e := encoded{Image: Image{Width: size.X, Height: size.Y}}
	hash, room := sha256.New(), maxEncodedBytes
	for _, width := range e.widths() {
		file := chunkWriter{room: room}
		err := write(io.MultiWriter(&file, hash), resize(picture, fit(size, image.Pt(width, size.Y))))
		if errors.Is(err, errNoRoom) {
			return encoded{}, errTooCostly(size)
		}
		if err != nil {
			return encoded{}, fmt.Errorf("encode a picture %d wide: %w", width, err)
		}
		e.files, room = append(e.files, file), file.room
	}
	e.Name = fmt.Sprintf("%x-%dx%d.%s", hash.Sum(nil)[:16], e.Width, e.Height, extension)
	return e, nil
}

// encodeCost returns the most that encode allocates.
func encodeCost(size image.Point) (bytes int64) {
	var files int64
	for _, width := range (Image{Width: size.X}).widths() {
		smaller := fit(size, image.Pt(width, size.Y))
		bytes += encoderTableBytes + resizeCost(size, smaller)
		files += pixelBytes * pixels(smaller) // Noise does not compress.
	}
	return bytes + min(files, maxEncodedBytes)
}

// encodeJPEG takes an opaque picture. It passes it as RGBA, the same bytes, which the encoder reads without allocating for each pixel.
func encodeJPEG(w io.Writer, picture image.Image) error {
	return jpeg.Encode(w, (*image.RGBA)(asNRGBA(picture)), &jpeg.Options{Quality: jpegQuality})
}

// chunkWriter collects a file in the chunks that it is stored in.
type chunkWriter struct {
	chunks [][]byte
	room   int
}

func (w *chunkWriter) Write(p []byte) (int, error) {
	if w.room -= len(p); w.room < 0 {
		return 0, errNoRoom
	}
	for rest := p; len(rest) > 0; {
		if len(w.chunks) == 0 || len(w.chunks[len(w.chunks)-1]) == chunks.Bytes {
			w.chunks = append(w.chunks, make([]byte, 0, chunks.Bytes))
		}
		last := &w.chunks[len(w.chunks)-1]
		n := min(len(rest), chunks.Bytes-len(*last))
		*last, rest = append(*last, rest[:n]...), rest[n:]
	}
	return len(p), nil
}
