package spreadsheet

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/runes"
	"golang.org/x/text/transform"

	"xiaopu/internal/platform/charset"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/memory"
)

const (
	// The separator is told from this much of the file's start.
	sampleBytes = 64 << 10
	// readAheadBytes is more than encoding/csv reads past the end of a row.
	readAheadBytes = 8 << 10
	// splitCost is the memory that encoding/csv takes for each byte of a row of nothing but separators.
	splitCost = 48
	// endOfFile is what DOS programs put last.
	endOfFile = '\x1a'
)

// readCSV reads with the separator that makes the wanted rows.
func readCSV(file *io.SectionReader, meter *memory.Meter, wanted func(Rows) bool, read func(Sheet) error) error {
	text, err := surveyText(file)
	if err != nil {
		return err
	}
	splitting := splitCost * int(min(text.size, maxRowBytes))
	if err := meter.Add(splitting); err != nil {
		return err
	}
	defer meter.Drop(splitting)
	for _, separator := range ",;\t|" {
		if wanted(text.rows(sampleBytes, separator)) {
			return read(Sheet{Rows: text.rows(text.size, separator)})
		}
	}
	return read(Sheet{Rows: text.rows(text.size, ',')})
}

// textFile is a file that decodes, and has no line that is too long.
type textFile struct {
	file   *io.SectionReader
	isUTF8 bool
	// size is in bytes of UTF-8.
	size int64
	// endsLinesWithCR is set for Excel's "Macintosh" CSV.
	endsLinesWithCR bool
}

func surveyText(file *io.SectionReader) (text textFile, err error) {
	text.file = file
	if text.isUTF8, err = charset.IsUTF8(fromStart(file)); err != nil {
		return text, fmt.Errorf("read the sheet: %w", err)
	}
	var (
		previous       rune
		lineBytes      int
		hasCR, hasCRLF bool
	)
	for decoded := bufio.NewReader(charset.NewReader(fromStart(file), text.isUTF8)); ; {
		r, size, err := decoded.ReadRune()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return text, fmt.Errorf("read the sheet: %w", err)
		}
		text.size, lineBytes = text.size+int64(size), lineBytes+size
		switch {
		case r == utf8.RuneError && !text.isUTF8:
			return text, fault.New(fault.Invalid, "sheets.encoding")
		case lineBytes > maxRowBytes:
			return text, errLongRow
		case r == '\r':
			lineBytes, hasCR = 0, true
		case r == '\n':
			lineBytes, hasCRLF = 0, hasCRLF || previous == '\r'
		}
		previous = r
	}
	if previous == endOfFile {
		text.size--
	}
	text.endsLinesWithCR = hasCR && !hasCRLF
	return text, nil
}

// open returns at most limit bytes of the text.
func (t textFile) open(limit int64) io.Reader {
	text := io.LimitReader(charset.NewReader(fromStart(t.file), t.isUTF8), min(limit, t.size))
	if !t.endsLinesWithCR {
		return text
	}
	return transform.NewReader(text, runes.Map(func(r rune) rune {
		if r == '\r' {
			return '\n'
		}
		return r
	}))
}

// rows splits at most limit bytes of the text.
func (t textFile) rows(limit int64, separator rune) Rows {
	return func(yield func(Row, error) bool) {
		reader := newCSVReader(t.open(limit), separator)
		for {
			r, err := reader.read()
			if errors.Is(err, io.EOF) {
				return
			}
			if err != nil {
				yield(Row{}, err)
				return
			}
			if r.trim() && !yield(r, nil) {
				return
			}
		}
	}
}

// csvReader numbers rows as a spreadsheet does, and bounds those whose quoted cells span lines.
type csvReader struct {
	csv  *csv.Reader
	room *io.LimitedReader
	// The last row read, and the line on which it ended.
	row, line int
}

func newCSVReader(text io.Reader, separator rune) *csvReader {
	room := &io.LimitedReader{R: text}
	reader := csv.NewReader(room)
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = separator, -1, separator != '\t'
	return &csvReader{csv: reader, room: room}
}

func (r *csvReader) read() (Row, error) {
	r.room.N = maxRowBytes + readAheadBytes
	cells, err := r.csv.Read()
	if broken, ok := errors.AsType[*csv.ParseError](err); ok {
		return Row{}, fault.New(fault.Invalid, "sheets.quotes", "Row", r.row+broken.StartLine-r.line)
	}
	if r.room.N <= 0 {
		return Row{}, errLongRow
	}
	if err != nil {
		return Row{}, err
	}
	if len(cells) > maxColumns {
		return Row{}, fault.New(fault.TooLarge, "sheets.too_many_columns", "Max", maxColumns)
	}
	last := len(cells) - 1
	firstLine, _ := r.csv.FieldPos(0)
	lastLine, _ := r.csv.FieldPos(last)
	r.row += firstLine - r.line // The reader skips empty lines, which are rows too.
	r.line = lastLine + strings.Count(cells[last], "\n")
	return Row{Number: r.row, Cells: cells}, nil
}
