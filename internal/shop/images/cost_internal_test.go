package images

import (
	"bytes"
	"image"
	"image/color/palette"
	"image/gif"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/memory"
)

const (
	subsampled = "\x22\x11\x11"
	unsampled  = "\x11\x11\x11"
	sideways   = exifPrefix + "II*\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00\x06\x00\x00\x00"
)

func mustInspect(t *testing.T, file string) source {
	t.Helper()
	s, err := inspect(strings.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// wantCost checks that work allocates no more than its cost, and at least a share of it.
// It counts the whole process, so the tests that call it are not parallel.
func wantCost(t *testing.T, what string, cost int64, leastShare float64, work func() error) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	if err := work(); err != nil {
		t.Fatalf("%s: %v", what, err)
	}
	runtime.ReadMemStats(&after)
	if share := float64(after.TotalAlloc-before.TotalAlloc) / float64(cost); share > 1 || share < leastShare {
		t.Errorf("%s allocated %.2f times its cost of %d bytes", what, share, cost)
	}
}

func TestTheHeaderTellsWhatDecodingAllocates(t *testing.T) { //nolint:paralleltest // See wantCost.
	size := image.Pt(1024, 1024)
	adobe := segment(markerAdobe, "Adobe\x00\x64\x00\x00\x00\x00\x00")
	var animation strings.Builder
	frame := image.NewPaletted(image.Rectangle{Max: size}, palette.Plan9[:2])
	if err := gif.EncodeAll(&animation, &gif.GIF{Image: []*image.Paletted{frame, frame}, Delay: []int{1, 1}}); err != nil {
		t.Fatal(err)
	}
	frameStart := "\x2c\x00\x00\x00\x00\x00\x04\x00\x04"
	files := map[string]string{
		"JPEG 4:2:0":             blankJPEG(size, markerBaseline, subsampled),
		"JPEG 4:4:4":             blankJPEG(size, markerBaseline, unsampled),
		"JPEG grey":              blankJPEG(size, markerExtended, "\x22"),
		"JPEG oddly subsampled":  blankJPEG(size, markerBaseline, "\x22\x21\x11"),
		"JPEG RGB, said late":    blankJPEG(size, markerBaseline, unsampled, adobe),
		"JPEG CMYK":              blankJPEG(size, markerBaseline, unsampled+"\x11", adobe),
		"JPEG progressive":       blankJPEG(size, markerProgressive, subsampled),
		"JPEG progressive 4:4:4": blankJPEG(size, markerProgressive, unsampled),
		"PNG grey":               blankPNG(size, 1, 0, 0),
		"PNG grey, see-through":  blankPNG(size, 8, 0, 0, pngChunk("tRNS", "\x00\x00")),
		"PNG grey, 16 bits":      blankPNG(size, 16, 0, 0),
		"PNG with a palette":     blankPNG(size, 8, 3, 0, pngChunk("PLTE", "abc"), pngChunk("tRNS", "\x00")),
		"PNG RGB":                blankPNG(size, 8, 2, 0),
		"PNG RGBA, 16 bits":      blankPNG(size, 16, 6, 0),
		"PNG interlaced":         blankPNG(size, 8, 4, 1),
		"GIF animated":           animation.String(),
		"GIF interlaced":         strings.Replace(strings.Replace(animation.String(), frameStart+"\x00", frameStart+"\x40", 1), frameStart+"\x80", frameStart+"\xc0", 1),
	}
	for _, name := range []string{"large-lossy.webp", "large-lossy-alpha.webp", "large-lossless.webp"} {
		content, err := os.ReadFile(filepath.Clean("testdata/" + name))
		if err != nil {
			t.Fatal(err)
		}
		files[name] = string(content)
	}
	for name, file := range files {
		s, leastShare := mustInspect(t, file), 0.65
		if strings.Contains(name, "lossless") || strings.Contains(name, "alpha") {
			leastShare = 0.3 // Their headers tell little.
		}
		wantCost(t, name, decoderTableBytes+s.decoderBytes, leastShare, func() error {
			_, err := s.format.decode(s.open())
			return err
		})
	}
}

func TestEachStageStaysWithinItsCost(t *testing.T) { //nolint:paralleltest // See wantCost.
	profile := segment(markerProfile, "ICC_PROFILE\x00\x01\x01"+string(swappedProfile()))
	for name, file := range map[string]string{
		"shrunk":                 blankJPEG(image.Pt(2000, 400), markerBaseline, subsampled),
		"turned, with a profile": blankJPEG(image.Pt(1200, 480), markerBaseline, subsampled, segment(markerEXIF, sideways), profile),
		"a hairline":             blankPNG(image.Pt(40000, 8), 8, 0, 0),
		"noise":                  blankPNG(image.Pt(480, 800), 16, 6, 0),
	} {
		s := mustInspect(t, file)
		var picture *image.NRGBA
		wantCost(t, name+": shrinking", s.cost(encodeCost).shrinking, 0.6, func() (err error) {
			picture, err = s.shrink()
			return err
		})
		if name == "noise" {
			_, _ = rand.NewChaCha8([32]byte{}).Read(picture.Pix)
		}
		wantCost(t, name+": encoding", s.cost(encodeCost).finishing, 0, func() error {
			_, err := encode(s.turn(picture))
			return err
		})
		wantCost(t, name+": encoding a photo", s.cost(photoCost).finishing, 0, func() error {
			_, err := encodePhoto(s.turn(picture))
			return err
		})
	}
}

// These are the figures in docs/limits.md. Each file is a header alone.
func TestWhatFitsInMemory(t *testing.T) {
	t.Parallel()
	jpegOf := func(width, height int, frame byte, sampling string) string {
		return strings.Replace(blankJPEG(image.Pt(8, 8), frame, sampling), "\x08"+be16(8)+be16(8), "\x08"+be16(height)+be16(width), 1)
	}
	pngOf := func(width, height int, depth, interlaced byte) string {
		return strings.Replace(blankPNG(image.Pt(8, 8), depth, 6, interlaced), be32(8)+be32(8), be32(width)+be32(height), 1)
	}
	for name, c := range map[string]struct {
		file string
		fits bool
	}{
		"a camera's 50 MP":       {file: jpegOf(8192, 6144, markerBaseline, unsampled), fits: true},
		"the longest strip":      {file: jpegOf(1280, 16000, markerBaseline, unsampled), fits: true},
		"progressive, 30 MP":     {file: jpegOf(6400, 4800, markerProgressive, subsampled), fits: true},
		"progressive, 50 MP":     {file: jpegOf(8192, 6144, markerProgressive, subsampled)},
		"progressive, 4:4:4":     {file: jpegOf(4600, 3450, markerProgressive, unsampled), fits: true},
		"PNG, 50 MP":             {file: pngOf(8192, 6144, 8, 0), fits: true},
		"interlaced PNG, 28 MP":  {file: pngOf(6120, 4590, 8, 1), fits: true},
		"PNG of 16 bits, 50 MP":  {file: pngOf(8192, 6144, 16, 0)},
		"a hairline of 50 MP":    {file: pngOf(50_000_000, 1, 8, 0)},
		"a very long wide strip": {file: pngOf(1500, 20000, 8, 0)},
	} {
		if peak := mustInspect(t, c.file).cost(encodeCost).peak(); (peak <= memory.Budget) != c.fits {
			t.Errorf("%s costs %d MiB", name, peak>>20)
		}
		if c.fits {
			continue
		}
		if _, err := Store(t.Context(), nil, strings.NewReader(c.file)); !fault.Is(err, fault.TooLarge) || !strings.Contains(err.Error(), "screenshot") {
			t.Errorf("%s: got %v, want a refusal that says what to do", name, err)
		}
	}
}

func TestAProfileIsAppliedUnlessItIsDamaged(t *testing.T) { //nolint:paralleltest // See wantCost.
	sound := swappedProfile()
	for name, c := range map[string]struct {
		profile []byte
		swaps   bool
	}{
		"sound":          {profile: sound, swaps: true},
		"too many tags":  {profile: bytes.Replace(sound, []byte(be32(7)+"gXYZ"), []byte(be32(1<<26)+"gXYZ"), 1)},
		"a long curve":   {profile: bytes.Replace(sound, []byte(be32(1)+"\x02\x33"), []byte(be32(1<<28)+"\x02\x33"), 1)},
		"packed tightly": {profile: make([]byte, 16<<20)},
	} {
		file := blankPNG(image.Pt(8, 8), 8, 3, 0, pngChunk("iCCP", "name\x00\x00"+deflate(c.profile)), pngChunk("PLTE", "\xff\x00\x00"))
		var picture *image.NRGBA
		wantCost(t, name, 8<<20, 0, func() (err error) {
			picture, err = mustInspect(t, file).shrink()
			return err
		})
		if got := picture.NRGBAAt(0, 0); (got.G > got.R) != c.swaps {
			t.Errorf("with a profile that is %s, red became %v", name, got)
		}
	}
}
