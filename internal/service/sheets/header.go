package sheets

import (
	"regexp"
	"slices"

	"xiaopu/internal/platform/spreadsheet"
)

// headerSearch looks for a header in each sheet of a workbook, or with each separator of a CSV file.
type headerSearch struct {
	spec  sheetSpec
	found bool
	// likeliest is the row that looks most like a header, for when none is recognised.
	likeliest spreadsheet.Row
	score     headerScore
}

// headerScore is compared by its recognised headings, and then by its distinct words.
type headerScore struct{ recognised, words int }

func (s headerScore) beats(other headerScore) bool {
	if s.recognised != other.recognised {
		return s.recognised > other.recognised
	}
	return s.words > other.words
}

var figure = regexp.MustCompile(`^[\d\s.,:/¥￥+-]+$`)

// hasHeader reports whether a recognised header comes early enough among the rows.
func (h *headerSearch) hasHeader(rows spreadsheet.Rows) bool {
	for _, r := range firstRowsOf(rows) {
		if h.spec.isHeader(r.Cells) {
			h.found = true
			return true
		}
		h.consider(r)
	}
	return false
}

func (h *headerSearch) consider(r spreadsheet.Row) {
	_, fields := h.spec.recognise(r.Cells)
	words := map[string]bool{}
	for _, cell := range r.Cells {
		if cell != "" && !figure.MatchString(cell) {
			words[cell] = true
		}
	}
	score := headerScore{recognised: countFields(fields), words: len(words)}
	isData := score.recognised == 0 && slices.ContainsFunc(r.Cells, figure.MatchString)
	if score.words > 1 && !isData && score.beats(h.score) {
		h.likeliest, h.score = r, score
	}
}

// hasLikeliest tells the sheet, or the separator, that gave the likeliest header.
func (h *headerSearch) hasLikeliest(rows spreadsheet.Rows) bool {
	return slices.ContainsFunc(firstRowsOf(rows), func(r spreadsheet.Row) bool { return slices.Equal(r.Cells, h.likeliest.Cells) })
}

// firstRowsOf returns the rows that may be a header. It leaves an error for the reading proper to report.
func firstRowsOf(rows spreadsheet.Rows) (first []spreadsheet.Row) {
	for r, err := range rows {
		if err != nil {
			break
		}
		first = append(first, spreadsheet.Row{Number: r.Number, Cells: slices.Clone(r.Cells)})
		if len(first) > maxTitleRows {
			break
		}
	}
	return first
}

// isHeader reports whether the owner has chosen columns for the headings, or they name enough by themselves.
func (p sheetSpec) isHeader(headings []string) bool {
	if _, known := p.remembered[headingsKey(headings)]; known {
		return true
	}
	layouts, fields := p.recognise(headings)
	return fittingLayout(layouts, fields) != nil
}

// recognise returns the layouts that a header may have, and the field that each heading names, if any.
func (p sheetSpec) recognise(headings []string) ([]*layout, []field) {
	simple := make([]string, len(headings))
	for i, heading := range headings {
		simple[i] = normalizeHeading(heading)
	}
	for _, l := range p.foreign {
		if fields := l.fieldsOf(simple); l.fits(fields) {
			return []*layout{l}, fields
		}
	}
	fields := p.layouts[0].fieldsOf(simple)
	for i, heading := range simple {
		if f := p.looseNames[heading]; fields[i] == "" && !slices.Contains(fields, f) {
			fields[i] = f
		}
	}
	return p.layouts, fields
}

func fittingLayout(layouts []*layout, fields []field) *layout {
	for _, l := range layouts {
		if l.fits(fields) {
			return l
		}
	}
	return nil
}

func countFields(fields []field) int {
	distinct := map[field]bool{}
	for _, f := range fields {
		if f != "" {
			distinct[f] = true
		}
	}
	return len(distinct)
}
