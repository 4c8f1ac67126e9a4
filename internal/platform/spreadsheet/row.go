package spreadsheet

import (
	"iter"
	"slices"
	"strings"

	"xiaopu/internal/platform/fault"
)

// Row is a row that is not empty, numbered as a spreadsheet shows it.
type Row struct {
	Number int
	// Cells are as the file stores them, trimmed.
	Cells []string
	// These two are nil in CSV, whose cells have no format.
	looks   []look
	formats *numberFormats
}

// Rows yields the rows of one sheet, and stops at the first error.
type Rows = iter.Seq2[Row, error]

// Delimited reports whether the row is CSV, in which a stray separator moves cells into other columns.
func (r Row) Delimited() bool { return r.formats == nil }

// Value returns what was typed into a cell, and a fault too if a spreadsheet has
// spoiled it. Keeping the value keeps nothing else of the row in memory.
func (r Row) Value(column int, kind Kind) (string, error) {
	cell := r.cell(column)
	if cell == "" {
		return "", nil
	}
	if r.Delimited() {
		cell = strings.Clone(cell)
	} else {
		cell = workbookCell{look: r.looks[column], value: cell, formats: r.formats}.read(kind)
	}
	var spoiled error
	if kind != Text && scientific.MatchString(cell) {
		spoiled = fault.New(fault.Invalid, "sheets.scientific", "Value", cell)
	} else if failedFormula.MatchString(cell) {
		spoiled = fault.New(fault.Invalid, "sheets.failed_formula", "Value", cell)
	}
	return kind.clean(cell), spoiled
}

// cell returns the empty string past the end of the row.
func (r Row) cell(column int) string {
	if column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// set widens a workbook's row as far as it must.
func (r *Row) set(column int, value string, l look) {
	if more := column + 1 - len(r.Cells); more > 0 {
		r.Cells, r.looks = append(r.Cells, make([]string, more)...), append(r.looks, make([]look, more)...)
	}
	r.Cells[column], r.looks[column] = value, l
}

// trim strips the cells, and reports whether anything is left.
func (r Row) trim() bool {
	for i, cell := range r.Cells {
		r.Cells[i] = strings.Trim(strings.TrimSpace(cell), "\u200b\ufeff")
	}
	return slices.ContainsFunc(r.Cells, func(cell string) bool { return cell != "" })
}
