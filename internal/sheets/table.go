package sheets

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"xiaopu/internal/catalog"
	"xiaopu/internal/fault"
	"xiaopu/internal/i18n"
)

// maxTitleRows is how many rows may stand above the header.
const maxTitleRows = 20

// table turns the records below a header into catalog rows.
type table struct {
	headings []string
	columns  []*column // For each heading; nil if it is not understood.
	ignored  []string

	rows     []catalog.Row
	problems []Problem
	// rowWidth is the cells in the first row, which may have more separators than the header.
	rowWidth int
}

// headerRecord skips to the first record that names the SKU and another column.
func headerRecord(records *csvRecords) (record, error) {
	for range maxTitleRows + 1 {
		r, err := records.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return record{}, err
		}
		var hasSKU, hasOther bool
		for _, cell := range r.cells {
			if c := columnNamed(cell); c != nil {
				hasSKU, hasOther = hasSKU || c.field == catalog.FieldSKU, hasOther || c.field != catalog.FieldSKU
			}
		}
		if hasSKU && hasOther {
			return r, nil
		}
	}
	return record{}, fault.New(fault.Invalid, "sheets.no_header")
}

func findHeader(records *csvRecords) (*table, error) {
	header, err := headerRecord(records)
	if err != nil {
		return nil, err
	}
	t := &table{headings: header.cells}
	for _, heading := range header.cells {
		c := columnNamed(heading)
		if c == nil && heading != "" {
			t.ignored = append(t.ignored, heading)
		} else if c != nil && slices.Contains(t.columns, c) {
			return nil, fault.New(fault.Invalid, "sheets.column_twice", "First", t.heading(c.field), "Second", heading)
		}
		t.columns = append(t.columns, c)
	}
	return t, nil
}

func (t *table) add(r record) {
	if slices.Equal(r.cells, t.headings) {
		return // Two sheets were pasted together.
	}
	if !t.linesUp(r.cells) {
		t.problems = append(t.problems, Problem{
			Row: r.number, Cause: i18n.M("sheets.cell_count", "Cells", len(r.cells), "Columns", len(t.columns)),
		})
		return
	}
	row := catalog.Row{Number: r.number, Cells: map[catalog.Field]string{}}
	for i, c := range t.columns {
		if c == nil {
			continue
		}
		cell := r.cells[i]
		if c.kind != text && scientific.MatchString(cell) {
			t.problems = append(t.problems, Problem{Row: r.number, Column: t.headings[i], Cause: i18n.M("sheets.scientific", "Value", cell)})
		}
		row.Cells[c.field] = unprotect(cell)
	}
	t.rows = append(t.rows, row)
}

// linesUp is false for a row whose cells may have slid into other columns, as
// after an unquoted 1,280.00: its stock would be read from half of its price.
func (t *table) linesUp(cells []string) bool {
	t.rowWidth = cmp.Or(t.rowWidth, len(cells))
	for i, cell := range cells {
		if cell != "" && i >= len(t.columns) {
			return false
		}
	}
	if len(cells) > len(t.columns) {
		return len(cells) == t.rowWidth
	}
	return !slices.ContainsFunc(t.columns[len(cells):], func(c *column) bool { return c != nil })
}

// heading is the file's own name for a field, if it has the column.
func (t *table) heading(field catalog.Field) string {
	if at := slices.IndexFunc(t.columns, func(c *column) bool { return c != nil && c.field == field }); at >= 0 {
		return t.headings[at]
	}
	return string(field)
}

// refusal joins the catalog's problems to the table's own. It is nil if there are none.
func (t *table) refusal(more []catalog.Problem) error {
	type place struct {
		row    int
		column string
	}
	problems, explained := slices.Clone(t.problems), map[place]bool{}
	for _, p := range problems {
		explained[place{p.Row, p.Column}] = true
	}
	for _, p := range more {
		if column := t.heading(p.Field); !explained[place{p.Row, column}] {
			problems = append(problems, Problem{Row: p.Row, Column: column, Cause: p.Cause})
		}
	}
	if len(problems) == 0 {
		return nil
	}
	slices.SortStableFunc(problems, func(a, b Problem) int { return cmp.Compare(a.Row, b.Row) })
	return &RowsError{Problems: problems}
}
