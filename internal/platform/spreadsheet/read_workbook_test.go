package spreadsheet

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"

	"xiaopu/internal/platform/fault"
)

// bareWorkbook has only the parts that are read, under other names than Excel's, and a hidden sheet first.
func bareWorkbook(t *testing.T, sheet string) *io.SectionReader {
	t.Helper()
	var file bytes.Buffer
	parts := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"_rels/.rels": `<Relationships><Relationship Type="a/officeDocument" Target="/b/book.xml"/></Relationships>`,
		"b/_rels/book.xml.rels": `<Relationships><Relationship Id="1" Target="hidden.xml"/><Relationship Id="2" Target="../Sheet.xml"/>` +
			`<Relationship Type="a/sharedStrings" Target="words.xml"/><Relationship Type="a/styles" Target="looks.xml"/></Relationships>`,
		"b/book.xml":   `<workbook><sheet name="A" state="hidden" r:id="1"/><sheet name="B" r:id="2"/></workbook>`,
		"b/hidden.xml": `<row><c><v>9</v></c></row>`,
		"b/words.xml":  `<sst><si><r><t>绿</t></r><r><t>茶</t></r><rPh><t>lv</t></rPh></si><si><t>a_x000A_b_xD83C__xDF75__x005F_x0041_</t></si></sst>`,
		"b/looks.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs>` +
			`<cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`,
		"sheet.xml": sheet,
	} {
		part, err := parts.Create(name)
		if err == nil {
			_, err = io.WriteString(part, content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := parts.Close(); err != nil {
		t.Fatal(err)
	}
	return io.NewSectionReader(bytes.NewReader(file.Bytes()), 0, int64(file.Len()))
}

func TestCellsAreReadAsOtherProgramsWriteThem(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ sheet, want string }{
		"runs and escapes": {sheet: `<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>`, want: "绿茶|a\nb🍵_x0041_|"},
		"prefixes":         {sheet: `<x:row><x:c r="B1" t="inlineStr"><x:is><x:t>a&amp;b</x:t></x:is></x:c></x:row>`, want: "|a&b|"},
		"formulas":         {sheet: `<row><c t="b"><f>1=1</f><v>1</v></c><c><f>1+1</f><v>2</v></c></row>`, want: "TRUE|2|"},
		"a merged code":    {sheet: `<row><c s="1"><v>7</v></c></row><row><c/><c><v>1</v></c></row><mergeCell ref="A1:A2"/>`, want: "007|007|1|"},
		"a missing string": {sheet: `<row><c t="s"><v>2</v></c></row>`, want: "sheets.damaged"},
		"cut short":        {sheet: `<sheetData><row><c><v>1</v></c></row><row><c><v>1`, want: "1|sheets.damaged"},
		"a huge cell":      {sheet: `<row><c t="str"><v>` + strings.Repeat("x", 2*maxRowBytes) + `</v></c></row>`, want: "sheets.long_line"},
	} {
		var got strings.Builder
		err := Read(bareWorkbook(t, c.sheet), nil, func(Rows) bool { return true }, func(sheet Sheet) error {
			for row, err := range sheet.Rows {
				if err != nil {
					return err
				}
				for column := range row.Cells {
					value, _ := row.Value(column, Text)
					got.WriteString(value + "|")
				}
			}
			return nil
		})
		if refusal := fault.As(err); refusal != nil {
			got.WriteString(refusal.Message.ID)
		}
		if got.String() != c.want {
			t.Errorf("%s: got %q (%v), want %q", name, got.String(), err, c.want)
		}
	}
}

// The part's content is no deflate stream, so reading any of it would report damage.
func TestAWorkbookThatUnpacksTooLargeIsRefusedByItsDirectory(t *testing.T) {
	t.Parallel()
	for size, want := range map[uint64]string{maxUnpackedBytes: "sheets.damaged", maxUnpackedBytes + 1: "sheets.unpacks_too_large"} {
		var file bytes.Buffer
		parts := zip.NewWriter(&file)
		if _, err := parts.CreateRaw(&zip.FileHeader{Name: "_rels/.rels", Method: zip.Deflate, UncompressedSize64: size}); err != nil {
			t.Fatal(err)
		}
		if err := parts.Close(); err != nil {
			t.Fatal(err)
		}
		content := io.NewSectionReader(bytes.NewReader(file.Bytes()), 0, int64(file.Len()))
		err := Read(content, nil, func(Rows) bool { return true }, func(Sheet) error { return nil })
		if refusal := fault.As(err); refusal == nil || refusal.Message.ID != want {
			t.Errorf("%d bytes: got %v, want %s", size, err, want)
		}
	}
}
