package images

import (
	"bufio"
	"fmt"
	"image"
	"image/gif"
	"image/png"
	"io"
	"strings"

	"github.com/gabriel-vasile/mimetype"

	"xiaopu/internal/platform/fault"
)

// format is a kind of file that is accepted. Its decoder is called directly:
// imaging.Decode would unpack every frame of an animation, fail on damaged
// metadata, and by default fall back on ImageMagick.
type format struct {
	readHeader func(*bufio.Reader) (header, error)
	decode     func(io.Reader) (image.Image, error)
}

// formats holds the accepted formats by file extension. An animated PNG's is ".png" too.
var formats = map[string]format{
	".jpg":  {readHeader: readJPEGHeader, decode: decodeJPEG},
	".png":  {readHeader: readPNGHeader, decode: png.Decode},
	".gif":  {readHeader: readGIFHeader, decode: gif.Decode},
	".webp": {readHeader: readWebPHeader, decode: decodeWebP},
}

// detectFormat goes by the content, since a file's name and declared type are often wrong.
func detectFormat(file io.Reader) (format, error) {
	kind, err := mimetype.DetectReader(file)
	if err != nil {
		return format{}, fmt.Errorf("read a picture: %w", err)
	}
	if accepted, ok := formats[kind.Extension()]; ok {
		return accepted, nil
	}
	return format{}, errUnsupported(kind)
}

// errUnsupported says what a file is, and how to get a usable picture from it.
func errUnsupported(kind *mimetype.MIME) error {
	switch mediaType := kind.String(); {
	case kind.Extension() == ".heic", kind.Extension() == ".heif":
		return fault.New(fault.Invalid, "images.heic")
	case strings.HasPrefix(mediaType, "video/"):
		return fault.New(fault.Invalid, "images.video")
	case kind.Is("image/tiff"): // Most cameras' raw files are TIFF.
		return fault.New(fault.Invalid, "images.format", "Format", "TIFF/RAW")
	case strings.HasPrefix(mediaType, "image/"), kind.Is("application/pdf"):
		return fault.New(fault.Invalid, "images.format", "Format", strings.ToUpper(strings.TrimPrefix(kind.Extension(), ".")))
	default:
		return fault.New(fault.Invalid, "images.not_a_picture")
	}
}
