package sheets_test

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"strings"
	"testing"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/images"
)

func TestAnImportNamesTheRowsWhosePicturesAreGone(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	var content bytes.Buffer
	s.ok(png.Encode(&content, image.NewGray(image.Rect(0, 0, 8, 8))))
	kept, err := images.Store(t.Context(), s.db, bytes.NewReader(content.Bytes()))
	s.ok(err)
	gone := images.Prefix + strings.Repeat("0", 32) + "-8x8.jpg"
	file := fmt.Sprintf("sku,name,price,stock,description\nA,Tea,1,1,![](%s)\nB,Cup,1,1,![](%[1]s) ![](%s)\nC,Pot,1,1,\n", kept.URL(), gone)

	preview, err := s.service.PreviewProducts(t.Context(), owner, strings.NewReader(file))
	s.ok(err)
	want := i18n.M("sheets.note.missing_pictures", "Rows", "3").In(i18n.English)
	for _, notes := range [][]i18n.Message{preview.Notes, s.importFile(file).Notes} {
		if len(notes) != 1 || notes[0].In(i18n.English) != want {
			t.Errorf("got %v, want %q", notes, want)
		}
	}
}
