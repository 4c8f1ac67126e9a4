package spreadsheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"iter"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"

	"xiaopu/internal/platform/fault"
)

const (
	firstSheet                   = "Sheet1" // The one that a new workbook has.
	sheetPartPrefix              = "xl/worksheets/sheet"
	columnWidth, wideColumnWidth = 12, 24
)

// Table is one sheet of a workbook that is written.
type Table struct {
	Name    string
	Columns []Column
	Rows    iter.Seq2[[]string, error]
}

// WriteWorkbook lets excelize make an empty workbook, and streams the rows into
// its sheets. Excelize's StreamWriter holds the zipped file in memory: exporting
// 100,000 orders peaked at 113 MiB with it, over the aim of 100, and at 71 MiB without.
func WriteWorkbook(w io.Writer, sheets ...Table) error {
	frame, styles, err := emptyWorkbook(sheets)
	if err != nil {
		return fmt.Errorf("make an empty workbook: %w", err)
	}
	out := zip.NewWriter(w)
	for _, part := range frame.File {
		if strings.HasPrefix(part.Name, sheetPartPrefix) {
			continue
		}
		if err := out.Copy(part); err != nil {
			return err
		}
	}
	for i, sheet := range sheets {
		part, err := out.Create(fmt.Sprintf("%s%d.xml", sheetPartPrefix, i+1))
		if err != nil {
			return err
		}
		if err := (&sheetWriter{out: part, styles: styles}).write(sheet.Columns, sheet.Rows); err != nil {
			return err
		}
	}
	return out.Close()
}

// emptyWorkbook returns a workbook with the sheets' names, and a style for each kind of cell.
func emptyWorkbook(sheets []Table) (*zip.Reader, map[Kind]int, error) {
	const general, twoDecimals, plainText = 0, 2, 49 // The built-in number formats.
	book, styles := excelize.NewFile(), map[Kind]int{}
	defer book.Close()
	if err := book.SetSheetName(firstSheet, sheets[0].Name); err != nil {
		return nil, nil, err
	}
	for _, sheet := range sheets[1:] {
		if _, err := book.NewSheet(sheet.Name); err != nil {
			return nil, nil, err
		}
	}
	for kind, format := range []int{Text: plainText, Identifier: plainText, Number: general, Amount: twoDecimals} {
		style, err := book.NewStyle(&excelize.Style{NumFmt: format})
		if err != nil {
			return nil, nil, err
		}
		styles[Kind(kind)] = style
	}
	file, err := book.WriteToBuffer()
	if err != nil {
		return nil, nil, err
	}
	frame, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	return frame, styles, err
}

type sheetWriter struct {
	out     io.Writer
	styles  map[Kind]int
	pending bytes.Buffer
	row     int
}

func (s *sheetWriter) write(columns []Column, rows iter.Seq2[[]string, error]) error {
	s.pending.WriteString(xml.Header + `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">` +
		`<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>` +
		`</sheetView></sheetViews><cols>`)
	for i, h := range columns {
		width := wideColumnWidth
		if h.Kind == Number || h.Kind == Amount || h.Kind == Date {
			width = columnWidth
		}
		// The column's style keeps a long number that is typed into it later from being rounded.
		fmt.Fprintf(&s.pending, `<col min="%d" max="%[1]d" width="%d" style="%d" customWidth="1"/>`, i+1, width, s.styles[h.Kind])
	}
	s.pending.WriteString(`</cols><sheetData>`)
	if err := s.writeRow(make([]Column, len(columns)), names(columns)); err != nil {
		return err
	}
	for cells, err := range rows {
		if err != nil {
			return err
		}
		if err := s.writeRow(columns, cells); err != nil {
			return err
		}
	}
	_, err := io.WriteString(s.out, `</sheetData></worksheet>`)
	return err
}

// A workbook reads _x0041_ as the letter A.
var escapeLike = regexp.MustCompile(`_(x[[:xdigit:]]{4})`)

func (s *sheetWriter) writeRow(columns []Column, cells []string) error {
	if s.row++; s.row > excelize.TotalRows {
		return fault.New(fault.TooLarge, "sheets.workbook_full", "Max", excelize.TotalRows)
	}
	fmt.Fprintf(&s.pending, `<row r="%d">`, s.row)
	for i, cell := range cells {
		if cell == "" {
			continue
		}
		name, err := excelize.CoordinatesToCellName(i+1, s.row)
		if err != nil {
			return err
		}
		kind := columns[i].Kind
		if kind == Number || kind == Amount {
			fmt.Fprintf(&s.pending, `<c r="%s" s="%d"><v>%s</v></c>`, name, s.styles[kind], cell)
			continue
		}
		// A text cell is never run, so only what an import would change needs its apostrophe.
		if strings.HasPrefix(cell, "'") || strings.HasPrefix(cell, `="`) || failedFormula.MatchString(cell) || scientific.MatchString(cell) {
			cell = addApostrophe(cell)
		}
		fmt.Fprintf(&s.pending, `<c r="%s" s="%d" t="inlineStr"><is><t xml:space="preserve">`, name, s.styles[kind])
		if err := xml.EscapeText(&s.pending, []byte(escapeLike.ReplaceAllString(cell, "_x005F_$1"))); err != nil {
			return err
		}
		s.pending.WriteString(`</t></is></c>`)
	}
	s.pending.WriteString(`</row>`)
	_, err := s.pending.WriteTo(s.out)
	return err
}
