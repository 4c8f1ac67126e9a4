package sheets

import (
	"bytes"
	"encoding/csv"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"xiaopu/internal/fault"
)

const (
	// No product needs a longer line, and splitting one could take gigabytes.
	maxLineBytes = 1 << 20
	// The separator is told from this much of the file's start.
	sampleBytes = 64 << 10
)

// record is a row that is not empty, numbered as a spreadsheet shows it.
type record struct {
	number int
	cells  []string
}

// csvRecords reads the records of a CSV file.
type csvRecords struct {
	reader *csv.Reader
	// The last row read, and the line on which it ended: a cell may span lines.
	row, line int
}

// openCSV finds the separator with which the file has a header.
func openCSV(data []byte) (*csvRecords, error) {
	data, err := asUTF8(data)
	if err != nil {
		return nil, err
	}
	if !bytes.Contains(data, []byte("\n")) { // Excel's "Macintosh" CSV.
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	for line := range bytes.Lines(data) {
		if len(line) > maxLineBytes {
			return nil, fault.New(fault.TooLarge, "sheets.long_line")
		}
	}
	for _, separator := range ",;\t" {
		if _, err := headerRecord(newCSVRecords(data[:min(len(data), sampleBytes)], separator)); err == nil {
			return newCSVRecords(data, separator), nil
		}
	}
	return newCSVRecords(data, ','), nil
}

// asUTF8 gives a file's text without a byte order mark. A zero byte at the start gives UTF-16 away.
func asUTF8(data []byte) ([]byte, error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, fault.New(fault.Invalid, "sheets.workbook")
	case !utf8.Valid(data), bytes.IndexByte(data[:min(len(data), 2)], 0) >= 0:
		return nil, fault.New(fault.Invalid, "sheets.not_utf8")
	}
	return bytes.TrimLeft(data, "\ufeff"), nil
}

func newCSVRecords(data []byte, separator rune) *csvRecords {
	reader := csv.NewReader(bytes.NewReader(data))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.TrimLeadingSpace = separator != '\t'
	return &csvRecords{reader: reader}
}

// next returns io.EOF after the last record.
func (c *csvRecords) next() (record, error) {
	for {
		cells, err := c.reader.Read()
		if broken, ok := errors.AsType[*csv.ParseError](err); ok {
			return record{}, fault.New(fault.Invalid, "sheets.quotes", "Row", c.row+broken.StartLine-c.line)
		} else if err != nil {
			return record{}, err
		}
		last := len(cells) - 1
		firstLine, _ := c.reader.FieldPos(0)
		lastLine, _ := c.reader.FieldPos(last)
		c.row += firstLine - c.line // The reader skips empty lines, which are rows too.
		c.line = lastLine + strings.Count(cells[last], "\n")
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		if slices.ContainsFunc(cells, isFilled) {
			return record{number: c.row, cells: cells}, nil
		}
	}
}

func isFilled(cell string) bool { return cell != "" }
