package sheets

import (
	"cmp"
	"io"
	"slices"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/memory"
	"xiaopu/internal/platform/spreadsheet"
)

const (
	maxRows = 30_000
	// maxTitleRows is how many rows may stand above the header.
	maxTitleRows = 20
)

// sheetSpec is the layouts that a sort of sheet may have.
type sheetSpec struct {
	kind uploadKind
	// foreign are other programs' exports, which are told by their headings alone.
	foreign []*layout
	// layouts take any other sheet. The first has every column that the others have.
	layouts []*layout
	// looseNames are normalized headings that stand for a field only if no other column does.
	looseNames map[string]field
	// needs are the fields that are asked for when no layout fits.
	needs    []field
	noHeader error

	// chosen is the owner's choice for this file, and remembered has the earlier ones by headingsKey.
	chosen     *ColumnChoice
	remembered map[string]headedChoice
	meter      *memory.Meter
}

// table is the rows below a header, with the mistakes found in them so far.
type table struct {
	layout   *layout
	headings []string
	columns  []*column       // For each heading; nil if it is not understood.
	hints    map[*column]int // Where each stands among the headings.

	offered    *layout       // Has the fields that the owner can choose from.
	named      []field       // What each heading means by itself.
	choice     *ColumnChoice // Nil if the columns go by their headings.
	remembered bool
	samples    [][]string
	// refusal says why the columns cannot be used. If it is set, there are no lines.
	refusal error
	// missing lists the fields for which a column is still needed.
	missing i18n.Message

	lines    []line
	problems []Problem
	notes    []i18n.Message
	// rowWidth is the cells in the first row, which may have more separators than the header.
	rowWidth int

	// meter counts all that is made of the file, and linesCost is the share of lines.
	meter     *memory.Meter
	linesCost int
}

// line is the understood cells of one row.
type line struct {
	number int
	cells  map[field]string
}

// readTable reads the first sheet that has a header, and notes the others that have one.
// If no header is recognised it takes the likeliest row, so that the owner can choose the columns.
func readTable(file *io.SectionReader, spec sheetSpec) (t *table, err error) {
	search := &headerSearch{spec: spec}
	isHeader := func(r spreadsheet.Row) bool { return spec.isHeader(r.Cells) }
	read := func(sheet spreadsheet.Sheet) (err error) {
		if t, err = spec.read(sheet.Rows, isHeader); err != nil {
			return err
		}
		if len(sheet.Others) > 0 {
			t.notes = append(t.notes, i18n.M("sheets.note.other_sheets", "Read", sheet.Name, "Others", quoteAll(sheet.Others)))
		}
		return nil
	}
	err = spreadsheet.Read(file, spec.meter, search.hasHeader, read)
	if t == nil && !search.found && search.likeliest.Cells != nil {
		isHeader = func(r spreadsheet.Row) bool { return r.Number == search.likeliest.Number }
		err = spreadsheet.Read(file, spec.meter, search.hasLikeliest, read)
	}
	return t, err
}

func (p sheetSpec) read(rows spreadsheet.Rows, isHeader func(spreadsheet.Row) bool) (*table, error) {
	var t *table
	var titles, count int
	for r, err := range rows {
		switch {
		case err != nil:
			return nil, err
		case titles > maxTitleRows:
			return nil, p.noHeader
		case t == nil && isHeader(r):
			t = p.newTable(r.Cells)
		case t == nil:
			titles++
		case count == maxRows:
			return nil, fault.New(fault.TooLarge, "sheets.too_many_rows", "Max", maxRows)
		default:
			if count++; count <= maxSampleRows {
				t.addSamples(r)
			}
			if t.refusal == nil {
				t.add(r)
			}
		}
		if err := p.meter.Err(); err != nil {
			return nil, err
		}
	}
	if t == nil {
		return nil, p.noHeader
	}
	return t, nil
}

func (t *table) add(r spreadsheet.Row) {
	if slices.Equal(r.Cells, t.headings) {
		return // Two sheets were pasted together.
	}
	if r.Delimited() && !t.isAligned(r.Cells) {
		t.keepProblem(Problem{Row: r.Number, Cause: i18n.M("sheets.cell_count", "Cells", len(r.Cells), "Columns", len(t.columns))})
		return
	}
	l := line{number: r.Number, cells: map[field]string{}}
	for i, c := range t.columns {
		if c == nil {
			continue
		}
		value, err := r.Value(i, c.kind)
		if spoiled := fault.As(err); spoiled != nil {
			t.addProblem(l, c.field, spoiled.Message)
		}
		if value != "" || !t.isForeign() { // Their exports have scores of columns, most of them empty.
			l.cells[c.field] = value
		}
	}
	for hint, i := range t.hints {
		if value, spoiled := r.Value(i, hint.kind); spoiled == nil {
			l.cells[hint.field] = value
		}
	}
	t.lines, t.linesCost = append(t.lines, l), t.linesCost+l.cost()
	t.hold(l.cost())
}

// isAligned is false for a row whose cells may have slid into other columns, as
// after an unquoted 1,280.00: its stock would be read from half of its price.
func (t *table) isAligned(cells []string) bool {
	t.rowWidth = cmp.Or(t.rowWidth, len(cells))
	for i, cell := range cells {
		if cell != "" && i >= len(t.columns) {
			return false
		}
	}
	if len(cells) > len(t.columns) {
		return len(cells) == t.rowWidth
	}
	if t.layout == wooCommerce && len(cells) >= t.rowWidth && lacksOnlyAttributes(t.columns[len(cells):]) {
		return true
	}
	return !slices.ContainsFunc(t.columns[len(cells):], func(c *column) bool { return c != nil })
}

func (t *table) index(f field) int {
	return slices.IndexFunc(t.columns, func(c *column) bool { return c != nil && c.field == f })
}

func (t *table) has(f field) bool { return t.index(f) >= 0 }

// heading returns the file's own name for a field, if it has the column.
func (t *table) heading(f field) string {
	if at := t.index(f); at >= 0 {
		return t.headings[at]
	}
	return string(f)
}

func (t *table) addProblem(l line, f field, cause i18n.Message) {
	t.keepProblem(Problem{Row: l.number, Column: t.heading(f), Cause: cause})
}

func (t *table) keepProblem(p Problem) {
	t.problems = append(t.problems, p)
	t.hold(problemCost)
}

func (t *table) isForeign() bool { return t.layout == shopify || t.layout == wooCommerce }

// rowsError joins more problems to the table's own, one for each cell. It returns nil if there are none.
func (t *table) rowsError(more []Problem) error {
	type place struct {
		row    int
		column string
	}
	var problems []Problem
	explained := map[place]bool{}
	for _, p := range slices.Concat(t.problems, more) {
		if at := (place{p.Row, p.Column}); !explained[at] {
			problems, explained[at] = append(problems, p), true
		}
	}
	if len(problems) == 0 {
		return nil
	}
	slices.SortStableFunc(problems, func(a, b Problem) int { return cmp.Compare(a.Row, b.Row) })
	return &RowsError{Problems: problems}
}
