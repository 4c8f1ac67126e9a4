package sheets

import (
	"archive/zip"
	"bytes"
	"regexp"
	"strconv"

	"github.com/xuri/excelize/v2"

	"xiaopu/internal/fault"
	"xiaopu/internal/i18n"
)

const (
	// A few megabytes of zip can unpack to gigabytes.
	maxUnpackedBytes = 200 << 20
	// A part that is larger waits in a temporary file.
	partInMemoryBytes = 16 << 20
)

// readWorkbook reads the first visible sheet that has a header, and names the others that have one.
func readWorkbook(data []byte, want purpose) (*table, error) {
	if err := checkUnpackedSize(data); err != nil {
		return nil, err
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{
		UnzipSizeLimit: maxUnpackedBytes, UnzipXMLSizeLimit: partInMemoryBytes,
	})
	if err != nil {
		return nil, errDamaged
	}
	defer book.Close()
	var fitting []string
	for _, sheet := range book.GetSheetList() {
		if visible, err := book.GetSheetVisible(sheet); err == nil && visible && want.fits(sheetRecords(book, sheet)) {
			fitting = append(fitting, sheet)
		}
	}
	if len(book.GetSheetList()) == 0 {
		return nil, errDamaged
	} else if len(fitting) == 0 {
		return nil, want.noHeader
	}
	t, err := want.read(sheetRecords(book, fitting[0]))
	if err == nil && len(fitting) > 1 {
		t.notes = append(t.notes, i18n.M("sheets.note.other_sheets", "Read", fitting[0], "Others", quoteAll(fitting[1:])))
	}
	return t, err
}

var errDamaged = fault.New(fault.Invalid, "sheets.damaged")

func checkUnpackedSize(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return errDamaged
	}
	room := uint64(maxUnpackedBytes)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return fault.New(fault.TooLarge, "sheets.unpacks_too_large", "Max", maxUnpackedBytes>>20)
		}
		room -= part.UncompressedSize64
	}
	return nil
}

// sheetRecords yields what cells hold, not what they show: a format may hide a third decimal.
func sheetRecords(book *excelize.File, sheet string) records {
	return func(yield func(record, error) bool) {
		rows, err := book.Rows(sheet)
		if err != nil {
			yield(record{}, errDamaged)
			return
		}
		defer rows.Close()
		for number := 1; rows.Next(); number++ {
			cells, err := rows.Columns(excelize.Options{RawCellValue: true})
			if err != nil || number > excelize.TotalRows {
				yield(record{}, errDamaged)
				return
			}
			r := record{number: number, cells: cells, placed: true}
			exposeRounding(book, sheet, r)
			if r.trim() && !yield(r, nil) {
				return
			}
		}
		if rows.Error() != nil {
			yield(record{}, errDamaged)
		}
	}
}

// A spreadsheet keeps fifteen digits of a number, and makes the rest zeros.
var perhapsRounded = regexp.MustCompile(`^[1-9]\d{14}0+$`)

// exposeRounding writes a number that may have lost digits as the spreadsheet shows it: 1.23E+17.
func exposeRounding(book *excelize.File, sheet string, r record) {
	for i, cell := range r.cells {
		if len(cell) <= 15 || !perhapsRounded.MatchString(cell) {
			continue
		}
		name, _ := excelize.CoordinatesToCellName(i+1, r.number) // The cell was just read from there.
		if kind, err := book.GetCellType(sheet, name); err != nil || kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber {
			r.cells[i] = cell[:1] + "." + cell[1:3] + "E+" + strconv.Itoa(len(cell)-1)
		}
	}
}
