package spreadsheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// wideWorkbook has 100 rows with a formatted cell in the last column. Its first column
// is merged over two rows, and its second holds sixteen digits, as text in the first row.
func wideWorkbook(t *testing.T) []byte {
	t.Helper()
	sheet := `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>` +
		`<row r="1"><c t="str"><v>tea</v></c><c t="str"><v>1234567890123450</v></c></row>`
	var rows strings.Builder
	for row := 2; row <= 100; row++ {
		fmt.Fprintf(&rows, `<row r="%[1]d"><c r="B%[1]d"><v>1234567890123450</v></c><c r="XFD%[1]d" s="0"/></row>`, row)
	}
	sheet += rows.String() + `</sheetData><mergeCells><mergeCell ref="A1:A2"/></mergeCells></worksheet>`

	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	blank, err := excelize.NewFile().WriteToBuffer()
	check(err)
	parts, err := zip.NewReader(bytes.NewReader(blank.Bytes()), int64(blank.Len()))
	check(err)
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for _, part := range parts.File {
		content, readErr := fs.ReadFile(parts, part.Name)
		if part.Name == "xl/worksheets/sheet1.xml" {
			content = []byte(sheet)
		}
		entry, err := archive.Create(part.Name)
		check(errors.Join(readErr, err))
		_, err = entry.Write(content)
		check(err)
	}
	check(archive.Close())
	return file.Bytes()
}

// It is not parallel, since it counts all that the process allocates.
func TestEmptyCellsFarToTheRightTakeNoMemory(t *testing.T) {
	file := wideWorkbook(t)
	var before, after runtime.MemStats
	var got []string
	runtime.ReadMemStats(&before)
	err := Read(io.NewSectionReader(bytes.NewReader(file), 0, int64(len(file))), nil, func(Rows) bool { return true }, func(sheet Sheet) error {
		for row, err := range sheet.Rows {
			if err != nil {
				return err
			}
			_, spoiled := row.Value(1, Identifier)
			got = append(got, fmt.Sprint(row.cell(0), " ", spoiled != nil))
		}
		return nil
	})
	runtime.ReadMemStats(&after)
	if err != nil || len(got) != 100 || !slices.Equal(got[:3], []string{"tea false", "tea true", " true"}) {
		t.Errorf("got %q, %v", got, err)
	}
	allocated := (after.TotalAlloc - before.TotalAlloc) >> 20
	if t.Logf("allocated %d MiB", allocated); allocated > 32 {
		t.Error("that is over 32 MiB")
	}
}
