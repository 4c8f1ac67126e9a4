package images_test

import (
	"bytes"
	"image/color"
	"image/jpeg"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"xiaopu/internal/shop/images"
)

func sample(t *testing.T, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Clean("testdata/" + name))
	must(t, err)
	return content
}

func TestALossyWebPKeepsItsColours(t *testing.T) {
	t.Parallel()
	photo, err := images.PreparePhoto(t.Context(), bytes.NewReader(sample(t, "lossy-colours.webp")))
	must(t, err)
	picture, err := jpeg.Decode(bytes.NewReader(photo.Content))
	must(t, err)
	size := picture.Bounds().Size()
	near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= 4 }
	for bar, want := range []color.RGBA{{R: 0xff, G: 0xff, B: 0xff}, {}, {R: 0xc0, G: 0x31, B: 0x1f}, {R: 0x1f, G: 0xa0, B: 0x60}} {
		got, _ := color.RGBAModel.Convert(picture.At(size.X*(2*bar+1)/8, size.Y/2)).(color.RGBA)
		if !near(got.R, want.R) || !near(got.G, want.G) || !near(got.B, want.B) {
			t.Errorf("bar %d is %v, want %v", bar, got, want)
		}
	}
}

func TestOnlyAJPEGThatLacksPixelsIsDamaged(t *testing.T) {
	t.Parallel()
	unended := sample(t, "no-end-marker.jpg")
	_, err := images.PreparePhoto(t.Context(), bytes.NewReader(unended))
	must(t, err)
	for want, content := range map[string][]byte{"damaged": unended[:len(unended)*3/4], "not supported": sample(t, "cmyk-subsampled.jpg")} {
		if _, err := images.PreparePhoto(t.Context(), bytes.NewReader(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
