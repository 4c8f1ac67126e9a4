package images

import (
	"bufio"
	"context"
	"image"
	"io"
	"runtime/debug"

	"github.com/kovidgoyal/imaging"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/memory"
)

// MaxFileBytes is the most that one upload may weigh.
const MaxFileBytes = 20 << 20

const (
	// maxPixels leaves room for "50 megapixel" cameras, which make up to 8192 × 6144.
	maxPixels = 8192 * 6144
	// maxHeight lets the long strips of a product's description keep their width.
	maxHeight   = 16000
	jpegQuality = 82
)

// Upload is a file that may be a picture. It is read more than once, and never held whole.
type Upload interface {
	io.ReaderAt
	Size() int64
}

// source is an upload whose header has been read.
type source struct {
	header
	upload      Upload
	format      format
	orientation orientation
}

// process hands an upload's pixels to finish: upright, shrunk and in sRGB. It first reserves
// the memory for all of that. finishCost returns what finish allocates for a picture of a size.
func process(ctx context.Context, upload Upload, finishCost func(image.Point) int64, finish func(*image.NRGBA) error) error {
	s, err := inspect(upload)
	if err != nil {
		return err
	}
	cost := s.cost(finishCost)
	if cost.peak() > memory.Budget {
		return errTooCostly(s.size)
	}
	release, err := memory.Reserve(ctx, cost.peak())
	if err != nil {
		return err
	}
	defer release()
	picture, err := s.shrink()
	if err != nil {
		return err
	}
	if cost.collectsBetween() {
		debug.FreeOSMemory()
	}
	return finish(s.turn(picture))
}

func errTooCostly(size image.Point) error {
	return fault.New(fault.TooLarge, "images.too_costly", "Width", size.X, "Height", size.Y)
}

// inspect reads an upload's header, and refuses what is past a limit.
func inspect(upload Upload) (s source, err error) {
	if upload.Size() > MaxFileBytes {
		return source{}, fault.New(fault.TooLarge, "images.too_heavy", "MB", MaxFileBytes>>20)
	}
	s.upload = upload
	if s.format, err = detectFormat(s.open()); err != nil {
		return source{}, err
	}
	if s.header, err = s.format.readHeader(s.open()); err != nil {
		return source{}, errUndecodable(err)
	}
	if s.size.X <= 0 || s.size.Y <= 0 {
		return source{}, fault.New(fault.Invalid, "images.damaged")
	}
	if pixels(s.size) > maxPixels {
		return source{}, fault.New(fault.TooLarge, "images.too_many_pixels", "Width", s.size.X, "Height", s.size.Y)
	}
	s.orientation = readOrientation(s.exif)
	return s, nil
}

func (s source) open() *bufio.Reader {
	return bufio.NewReaderSize(io.NewSectionReader(s.upload, 0, s.upload.Size()), 32<<10)
}

// shrunkSize returns the size at which the picture is kept, before it is turned.
func (s source) shrunkSize() image.Point {
	return fit(s.size, s.orientation.apply(image.Pt(maxWidth, maxHeight)))
}

// shrink decodes the picture, and returns it at shrunkSize and in sRGB. Nothing keeps the full size afterwards.
func (s source) shrink() (shrunk *image.NRGBA, err error) {
	defer func() {
		if recover() != nil { // The libraries panic on some damaged files, and a worker has nobody above it to recover.
			shrunk, err = nil, fault.New(fault.Invalid, "images.damaged")
		}
	}()
	picture, err := s.format.decode(s.open())
	if err != nil {
		return nil, errUndecodable(err)
	}
	if picture = resize(picture, s.shrunkSize()); !s.cmyk { // A CMYK profile needs all four inks.
		picture = asNRGBA(picture)
	}
	return asNRGBA(convertToSRGB(picture, s.profile)), nil
}

func (s source) turn(picture *image.NRGBA) *image.NRGBA {
	if transform, turned := uprightTransforms[s.orientation]; turned {
		return asNRGBA(transform(picture))
	}
	return picture
}

// fit returns a size scaled down to lie within a box.
func fit(size, box image.Point) image.Point {
	scale := min(1, float64(box.X)/float64(size.X), float64(box.Y)/float64(size.Y))
	scaled := func(length int) int { return max(1, int(float64(length)*scale+0.5)) }
	return image.Pt(scaled(size.X), scaled(size.Y))
}

// resize returns the picture itself if it has the size.
func resize(picture image.Image, size image.Point) image.Image {
	if picture.Bounds().Size() == size {
		return picture
	}
	return imaging.Resize(picture, size.X, size.Y, imaging.CatmullRom)
}

func asNRGBA(picture image.Image) *image.NRGBA {
	if same, ok := picture.(*image.NRGBA); ok {
		return same
	}
	return imaging.Clone(picture)
}
