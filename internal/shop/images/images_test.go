package images_test

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/db/dbtest"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/images"
)

const location = "30.2431N 120.1502E"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// marked is a picture whose top left quarter is red.
func marked(width, height int, ground color.Color) image.Image {
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	draw.Draw(picture, picture.Rect, image.NewUniform(ground), image.Point{}, draw.Src)
	draw.Draw(picture, image.Rect(0, 0, width/2, height/2), image.NewUniform(color.RGBA{R: 255, A: 255}), image.Point{}, draw.Src)
	return picture
}

func asPNG(t *testing.T, picture image.Image) []byte {
	t.Helper()
	var file bytes.Buffer
	must(t, png.Encode(&file, picture))
	return file.Bytes()
}

// exif holds an orientation, and the place as the picture's description.
func exif(orientation byte) string {
	return "MM\x00*\x00\x00\x00\x08\x00\x02" + "\x01\x0e\x00\x02\x00\x00\x00\x13\x00\x00\x00\x26" +
		"\x01\x12\x00\x03\x00\x00\x00\x01\x00" + string([]byte{orientation}) + "\x00\x00" + "\x00\x00\x00\x00" + location + "\x00"
}

func photo(t *testing.T, width, height int, exif string) []byte {
	t.Helper()
	var file bytes.Buffer
	must(t, jpeg.Encode(&file, marked(width, height, color.White), nil))
	segment := binary.BigEndian.AppendUint16([]byte("\xff\xe1"), uint16(len(exif)+8)) //nolint:gosec // A few dozen bytes.
	return slices.Concat(file.Bytes()[:2], segment, []byte("Exif\x00\x00"+exif), file.Bytes()[2:])
}

// upload stores a file twice, and returns each size that its srcset names, the largest last.
func upload(t *testing.T, d *db.DB, content []byte) (images.Image, []image.Image) {
	t.Helper()
	stored, err := images.Store(t.Context(), d, bytes.NewReader(content))
	must(t, err)
	again, err := images.Store(t.Context(), d, bytes.NewReader(content))
	must(t, err)
	if again != stored {
		t.Errorf("one file was stored as %s and as %s", stored.Name, again.Name)
	}
	var sizes []image.Image
	for entry := range strings.SplitSeq(stored.Srcset(), ", ") {
		path, width, _ := strings.Cut(entry, " ")
		opened, err := images.Open(d.Read(t.Context()), path)
		must(t, err)
		file, err := io.ReadAll(opened)
		must(t, err)
		if bytes.Contains(file, []byte(location)) || bytes.Contains(file, []byte("Exif")) {
			t.Errorf("%s kept its metadata", path)
		}
		picture, format, err := image.Decode(bytes.NewReader(file))
		must(t, err)
		if fmt.Sprint(picture.Bounds().Dx(), "w") != width || strings.HasSuffix(path, ".png") != (format == "png") {
			t.Errorf("%s is a %s of %v", entry, format, picture.Bounds())
		}
		sizes = append(sizes, picture)
	}
	return stored, sizes
}

func TestPhotosComeOutUprightAndStripped(t *testing.T) {
	t.Parallel()
	d := dbtest.Open(t)
	// The corner, in quarters, that the first stored pixel belongs in.
	corners := map[byte]image.Point{1: {1, 1}, 2: {3, 1}, 3: {3, 3}, 4: {1, 3}, 5: {1, 1}, 6: {3, 1}, 7: {3, 3}, 8: {1, 3}}
	for orientation, corner := range corners {
		stored, sizes := upload(t, d, photo(t, 64, 32, exif(orientation)))
		want := image.Pt(64, 32)
		if orientation >= 5 {
			want = image.Pt(32, 64)
		}
		_, green, _, _ := sizes[0].At(want.X*corner.X/4, want.Y*corner.Y/4).RGBA()
		if sizes[0].Bounds().Size() != want || image.Pt(stored.Width, stored.Height) != want || green > 0x2000 {
			t.Errorf("orientation %d gave %s, with green %#x where the mark belongs", orientation, stored.Name, green)
		}
	}
}

func TestSizesAndFormats(t *testing.T) {
	t.Parallel()
	d := dbtest.Open(t)
	var drawing bytes.Buffer
	must(t, gif.Encode(&drawing, marked(30, 20, color.White), nil))
	dot, err := base64.StdEncoding.DecodeString("UklGRhwAAABXRUJQVlA4TA8AAAAvAkAAAAcQ/Y/+ByKi/wEA")
	must(t, err)
	noise := image.NewNRGBA(image.Rect(0, 0, 160, 160))
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise.Pix)
	for name, c := range map[string]struct {
		content []byte
		suffix  string
		sizes   int
	}{
		"wide":              {content: photo(t, 1600, 400, exif(1)), suffix: "-1280x320.jpg", sizes: 4},
		"turned":            {content: photo(t, 1600, 400, exif(6)), suffix: "-400x1600.jpg", sizes: 2},
		"damaged metadata":  {content: photo(t, 30, 20, "MM\x00*\xff\xff"), suffix: "-30x20.jpg", sizes: 1},
		"circular metadata": {content: photo(t, 30, 20, "MM\x00*\x00\x00\x00\x08"+"\x00\x00\x00\x00\x00\x0e"+"\x00\x00\x00\x00\x00\x08"), suffix: "-30x20.jpg", sizes: 1},
		"several chunks":    {content: asPNG(t, noise), suffix: "-160x160.png", sizes: 1},
		"a hairline":        {content: asPNG(t, marked(3000, 1, color.White)), suffix: "-1280x1.jpg", sizes: 4},
		"gif":               {content: drawing.Bytes(), suffix: "-30x20.jpg", sizes: 1},
		"webp":              {content: dot, suffix: "-3x2.jpg", sizes: 1},
	} {
		if stored, sizes := upload(t, d, c.content); !strings.HasSuffix(stored.Name, c.suffix) || len(sizes) != c.sizes {
			t.Errorf("%s gave %s in %d sizes", name, stored.Name, len(sizes))
		}
	}
}

func TestTransparencyIsKept(t *testing.T) {
	t.Parallel()
	_, sizes := upload(t, dbtest.Open(t), asPNG(t, marked(300, 300, color.Transparent)))
	for _, picture := range sizes {
		_, _, _, mark := picture.At(10, 10).RGBA()
		if _, _, _, ground := picture.At(190, 190).RGBA(); ground != 0 || mark != 0xffff {
			t.Errorf("at %v the ground's alpha is %d and the mark's %d", picture.Bounds(), ground, mark)
		}
	}
}

func TestRefusalsSayWhy(t *testing.T) {
	t.Parallel()
	good := asPNG(t, marked(40, 40, color.White))
	// Only its header is this large, so decoding it would call it damaged.
	huge := bytes.Clone(good)
	binary.BigEndian.PutUint64(huge[16:], 9000<<32|6000)
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	for want, content := range map[string]string{
		"HEIC":          "\x00\x00\x00\x18ftypheic\x00\x00\x00\x00mif1heic",
		"AVIF":          "\x00\x00\x00\x18ftypavif\x00\x00\x00\x00mif1avif",
		"PDF":           "%PDF-1.7",
		"video":         "\x00\x00\x00\x14ftypqt  ",
		"TIFF":          "II*\x00\x08\x00\x00\x00",
		"SVG":           `<?xml version="1.0"?><svg/>`,
		"animated":      "RIFF\x16\x00\x00\x00WEBPVP8X\x0a\x00\x00\x00\x02\x00\x00\x00\x09\x00\x00\x09\x00\x00",
		"not a picture": "",
		"damaged":       string(good[:len(good)/2]),
		"9000 × 6000":   string(huge),
		"20 MB":         string(good) + strings.Repeat("\x00", images.MaxFileBytes),
	} {
		if _, err := images.PreparePhoto(t.Context(), strings.NewReader(content)); fault.As(err) == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want a fault that says %q, got %v", want, err)
		}
	}
}
