package spreadsheet

import (
	"archive/zip"
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"xiaopu/internal/platform/memory"
)

// readWorkbook reads the first visible sheet that is wanted.
func readWorkbook(file *io.SectionReader, meter *memory.Meter, wanted func(Rows) bool, read func(Sheet) error) error {
	parts, err := openParts(file)
	if err != nil {
		return err
	}
	book := &workbook{parts: parts, meter: meter}
	defer book.close()
	if err := book.load(); err != nil {
		return err
	}
	var first *listedSheet
	var others []string
	for _, sheet := range book.sheets {
		switch {
		case !wanted(book.rows(sheet.part)):
		case first == nil:
			first = &sheet
		default:
			others = append(others, sheet.name)
		}
	}
	if first == nil {
		return read(Sheet{Rows: func(func(Row, error) bool) {}})
	}
	merged, err := book.readMerges(first.part)
	if err != nil {
		return err
	}
	return read(Sheet{Rows: merged.fill(book.rows(first.part)), Name: first.name, Others: others})
}

// rows yields what cells hold, not what they show: a format may hide a third decimal.
func (b *workbook) rows(sheet *zip.File) Rows {
	return func(yield func(Row, error) bool) {
		err := scanPart(sheet, func(s *scanner) error {
			number := 0
			for t := range s.tags(wholePart) {
				if t.name != "row" {
					continue
				}
				number = cmp.Or(t.number("r"), number+1)
				r, err := b.readRow(s, number)
				if err != nil {
					return err
				}
				if r.trim() && !yield(r, nil) {
					break
				}
			}
			return nil
		})
		if err != nil {
			yield(Row{}, err)
		}
	}
}

func (b *workbook) readRow(s *scanner, number int) (Row, error) {
	if number < 1 || number > excelize.TotalRows {
		return Row{}, errDamaged
	}
	r := Row{Number: number, formats: &b.formats}
	var column, size int
	for t := range s.tags("row") {
		if t.name != "c" {
			continue
		}
		if column = columnOf(t, column+1); column < 1 || column > maxColumns {
			return Row{}, errDamaged
		}
		value, err := b.readCell(s, t)
		if err != nil {
			return Row{}, err
		}
		if size += len(value); size > maxRowBytes {
			return Row{}, errLongRow
		}
		if value != "" { // An empty one far to the right must not widen the row.
			r.set(column-1, value, lookOf(t))
		}
	}
	return r, s.err
}

// columnOf counts from 1. It returns next for a cell that does not state its name, and less than 1 for a bad name.
func columnOf(cell tag, next int) int {
	name := cell.attribute("r")
	if name == "" {
		return next
	}
	column, _, _ := excelize.CellNameToCoordinates(name)
	return column
}

func (b *workbook) readCell(s *scanner, cell tag) (value string, err error) {
	for t := range s.tags(cell.name) {
		switch t.name {
		case "v":
			value = cmp.Or(value, string(s.appendText(nil, t.name)))
		case "is":
			value = s.richText(t.name)
		}
	}
	if cell.attribute("t") != "s" || value == "" {
		return value, nil
	}
	index, err := strconv.Atoi(strings.TrimSpace(value))
	if err != nil {
		return "", errDamaged
	}
	if index < 0 || index >= len(b.strings) {
		return "", errDamaged
	}
	return b.strings[index], nil
}

func lookOf(cell tag) look {
	switch cell.attribute("t") {
	case "", "n":
		return look{stored: asNumber, style: cell.number("s")}
	case "b":
		return look{stored: asBoolean}
	default:
		return look{stored: asText}
	}
}
