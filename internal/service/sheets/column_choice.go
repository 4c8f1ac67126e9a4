package sheets

import (
	"cmp"
	"slices"
	"strings"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/spreadsheet"
	"xiaopu/internal/shop/catalog"
)

const (
	// MaxChosenColumns is how many of a sheet's columns the owner can choose for. The rest go by their headings.
	MaxChosenColumns = 300
	maxSamples       = 3
	maxSampleRows    = 100
)

// ColumnChoice is what the owner says of a sheet's columns.
type ColumnChoice struct {
	// Fields is by position, from 0. An empty field leaves its column out, and an absent one goes by its heading.
	Fields map[int]catalog.Field
	// Carrier is that of every row of a tracking sheet that has no such column.
	Carrier string
}

// ChooseColumnsCommand is the form that changes the columns of a preview.
type ChooseColumnsCommand struct {
	ColumnChoice

	// Token is that of the preview's Columns.
	Token string
}

// Columns shows which column of a sheet was taken for what.
type Columns struct {
	// Token names the stored file. It is empty if there is nothing to choose.
	Token string
	List  []Column
	// NeedsCarrier is set for a tracking sheet that has no such column, whose rows all get Carrier.
	NeedsCarrier bool
	Carrier      string
}

// Column is one column of a sheet.
type Column struct {
	Position int
	Heading  string
	Samples  []string
	// Field is empty if the column is left out.
	Field   catalog.Field
	Options []FieldOption
}

// FieldOption is something that a column can be taken for.
type FieldOption struct {
	Field catalog.Field
	Label i18n.Message
}

// newTable arranges a header's columns by the owner's choice, or else by their headings.
func (p sheetSpec) newTable(headings []string) *table {
	layouts, named := p.recognise(headings)
	t := &table{headings: headings, named: named, offered: layouts[0], samples: make([][]string, min(len(headings), MaxChosenColumns))}
	t.choice, t.meter = p.chosen, p.meter
	if remembered, known := p.remembered[headingsKey(headings)]; known && t.choice == nil {
		t.choice, t.remembered = remembered.appliedTo(headings), true
	}
	fields := slices.Clone(named)
	if t.choice != nil {
		for i := range fields {
			if f, chosen := t.choice.Fields[i]; chosen {
				fields[i] = f
			}
		}
	}
	fitting := fittingLayout(layouts, fields)
	t.layout = cmp.Or(fitting, t.offered)
	t.hints = t.layout.findHints(headings)
	for _, f := range fields {
		t.columns = append(t.columns, t.layout.column(f))
	}
	if fitting == nil {
		t.refusal = p.missingColumns(t)
	} else {
		t.refusal = t.repeatedColumn()
	}
	return t
}

func (p sheetSpec) missingColumns(t *table) error {
	needs := p.needs
	if slices.Contains(p.foreign, t.layout) {
		needs = t.layout.marks
	}
	for _, f := range needs {
		switch {
		case t.has(f):
		case t.missing.ID == "":
			t.missing = t.label(f)
		default:
			t.missing = i18n.M("sheets.columns.list", "Earlier", t.missing, "Last", t.label(f))
		}
	}
	const mostHeadings = 30
	var found []string
	for _, heading := range t.headings {
		if heading != "" {
			found = append(found, quoteAll([]string{heading}))
		}
	}
	return fault.New(fault.Invalid, "sheets.columns.missing", "Missing", t.missing, "Found", listSome(found, mostHeadings))
}

// askForMissing rewords the refusal for a page, which lists the headings itself.
func (t *table) askForMissing() {
	if t.missing.ID != "" {
		t.refusal = fault.New(fault.Invalid, "sheets.columns.ask", "Missing", t.missing)
	}
}

func (t *table) repeatedColumn() error {
	for i, c := range t.columns {
		if c != nil && slices.Contains(t.columns[:i], c) {
			return fault.New(fault.Invalid, "sheets.column_twice", "First", t.heading(c.field), "Second", t.headings[i])
		}
	}
	return nil
}

// label names a field. One that only another shop's export has goes by its heading there.
func (t *table) label(f field) i18n.Message {
	switch {
	case ownLayout.column(f) != nil:
		return i18n.M("sheets.field." + string(f))
	case trackingSheet.layouts[0].column(f) != nil:
		return i18n.M("sheets.columns.field." + string(f))
	default:
		return i18n.M("sheets.columns.as_headed", "Heading", t.headings[slices.Index(t.named, f)])
	}
}

// addSamples keeps each column's first distinct values.
func (t *table) addSamples(r spreadsheet.Row) {
	const mostRunes = 24
	for i, samples := range t.samples {
		if len(samples) == maxSamples {
			continue
		}
		value, _ := r.Value(i, text) // A spoiled value is shown as it is.
		if letters := []rune(strings.Join(strings.Fields(value), " ")); len(letters) > mostRunes {
			value = string(letters[:mostRunes]) + "…"
		}
		if value != "" && !slices.Contains(samples, value) {
			t.samples[i] = append(samples, strings.Clone(value))
		}
	}
}

// shownColumns leaves out a column that has neither a heading nor a value.
func (t *table) shownColumns() Columns {
	var options []FieldOption
	for _, c := range t.offered.columns {
		if ownLayout.column(c.field) != nil || trackingSheet.layouts[0].column(c.field) != nil || slices.Contains(t.named, c.field) {
			options = append(options, FieldOption{Field: c.field, Label: t.label(c.field)})
		}
	}
	var shown Columns
	for i, samples := range t.samples {
		c := Column{Position: i, Heading: t.headings[i], Samples: samples, Options: options}
		if t.columns[i] != nil {
			c.Field = t.columns[i].field
		}
		if c.Heading != "" || len(samples) > 0 {
			shown.List = append(shown.List, c)
		}
	}
	return shown
}

// isPlain reports whether every column went by its heading.
func (t *table) isPlain() bool { return t.choice == nil && !slices.Contains(t.columns, nil) }
