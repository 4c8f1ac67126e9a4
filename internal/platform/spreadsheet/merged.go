package spreadsheet

import (
	"archive/zip"
	"bufio"
	"errors"
	"io"
	"maps"
	"regexp"

	"github.com/xuri/excelize/v2"
)

// merges holds, for the first row of each merged cell, the columns that it fills
// below. Price lists write a name or a category once for all the rows that it spans.
type merges map[int][]span

type span struct{ column, lastRow int }

var mergeTag = regexp.MustCompile(`mergeCell\s+ref=["']([$A-Z]+\d+):([$A-Z]+\d+)["']`)

// readMerges looks at each tag with a pattern, since a decoder would parse every cell once more.
// It reads to the sheet's end, and so checks its checksum.
func (b *workbook) readMerges(sheet *zip.File) (merges, error) {
	content, err := sheet.Open()
	if err != nil {
		return nil, errDamaged
	}
	defer content.Close()
	all := merges{}
	for tags := bufio.NewReader(content); ; {
		tag, err := tags.ReadSlice('>')
		if errors.Is(err, io.EOF) {
			return all, nil
		}
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return nil, errDamaged
		}
		corners := mergeTag.FindSubmatch(tag)
		if corners == nil {
			continue
		}
		if err := b.hold(itemCost); err != nil {
			return nil, err
		}
		if err := all.add(string(corners[1]), string(corners[2])); err != nil {
			return nil, errDamaged
		}
	}
}

// add leaves out a cell that spans only columns, as a title does.
func (m merges) add(start, end string) error {
	column, firstRow, startErr := excelize.CellNameToCoordinates(start)
	_, lastRow, endErr := excelize.CellNameToCoordinates(end)
	if err := errors.Join(startErr, endErr); err != nil {
		return err
	}
	if lastRow > firstRow {
		m[firstRow] = append(m[firstRow], span{column - 1, lastRow})
	}
	return nil
}

// fill repeats each merged cell in the rows that it spans.
func (m merges) fill(rows Rows) Rows {
	type carried struct {
		value   string
		look    look
		lastRow int
	}
	return func(yield func(Row, error) bool) {
		above := map[int]carried{}
		for r, err := range rows {
			maps.DeleteFunc(above, func(_ int, cell carried) bool { return r.Number > cell.lastRow })
			size := 0
			for column, cell := range above {
				if size += len(cell.value); cell.value != r.cell(column) { // An empty one far to the right must not widen the row.
					r.set(column, cell.value, cell.look)
				}
			}
			if size > maxRowBytes {
				yield(Row{}, errLongRow)
				return
			}
			for _, s := range m[r.Number] {
				cell := carried{value: r.cell(s.column), lastRow: s.lastRow}
				if cell.value != "" {
					cell.look = r.looks[s.column]
				}
				above[s.column] = cell
			}
			if !yield(r, err) {
				return
			}
		}
	}
}
