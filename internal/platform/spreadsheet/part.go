package spreadsheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	htmlcharset "golang.org/x/net/html/charset"
)

// findPart returns nil if there is none. It ignores case and the direction of slashes, as spreadsheets do.
func findPart(parts *zip.Reader, name string) *zip.File {
	for _, part := range parts.File {
		if strings.EqualFold(strings.ReplaceAll(part.Name, `\`, "/"), name) {
			return part
		}
	}
	return nil
}

// scanner reads the XML of one part, and holds no more of it than one tag or text.
// After an error it yields nothing more.
type scanner struct {
	decoder *xml.Decoder
	room    io.LimitedReader
	err     error
}

// scanPart calls scan with a part's XML, and returns the first error of either.
func scanPart(part *zip.File, scan func(*scanner) error) error {
	if part == nil {
		return errDamaged
	}
	content, err := part.Open()
	if err != nil {
		return errDamaged
	}
	defer content.Close()
	s := &scanner{room: io.LimitedReader{R: content}}
	s.decoder = xml.NewDecoder(&s.room)
	s.decoder.CharsetReader = htmlcharset.NewReaderLabel
	err = scan(s)
	return cmp.Or(s.err, err)
}

// wholePart stands for an element's name where the rest of the part is meant.
const wholePart = ""

// next returns the next token within the open element of that name, or nil at its end.
func (s *scanner) next(within string) xml.Token {
	if s.err != nil {
		return nil
	}
	s.room.N = maxRowBytes
	token, err := s.decoder.RawToken() // Token would keep a stack as deep as the file likes.
	switch end, isEnd := token.(xml.EndElement); {
	case s.room.N == 0:
		s.err = errLongRow
	case errors.Is(err, io.EOF) && within == wholePart, isEnd && end.Name.Local == within:
	case err != nil:
		s.err = errDamaged
	default:
		return token
	}
	return nil
}

// tag is the start of an element.
type tag struct {
	name       string
	attributes []xml.Attr
}

func (t tag) attribute(name string) string {
	for _, attribute := range t.attributes {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// number returns 0 for an attribute that is absent or no number.
func (t tag) number(name string) int {
	number, _ := strconv.Atoi(t.attribute(name))
	return number
}

// tags yields the tags within the open element of that name, at any depth.
func (s *scanner) tags(within string) iter.Seq[tag] {
	return func(yield func(tag) bool) {
		for token := s.next(within); token != nil; token = s.next(within) {
			if start, ok := token.(xml.StartElement); ok && !yield(tag{name: start.Name.Local, attributes: start.Attr}) {
				return
			}
		}
	}
}

// appendText appends the text within the open element of that name.
func (s *scanner) appendText(text []byte, within string) []byte {
	for token := s.next(within); token != nil; token = s.next(within) {
		if more, ok := token.(xml.CharData); ok {
			text = append(text, more...)
		}
		if len(text) > maxRowBytes {
			s.err = errLongRow
		}
	}
	return text
}

// A workbook writes what XML cannot hold as _x000D_, in units of UTF-16.
var escapes = regexp.MustCompile(`(_x[[:xdigit:]]{4}_)+`)

// richText joins the runs of a string, without the reading aids above them.
func (s *scanner) richText(within string) string {
	var text []byte
	for run := range s.tags(within) {
		switch run.name {
		case "t":
			text = s.appendText(text, run.name)
		case "rPh":
			s.appendText(nil, run.name)
		}
	}
	if !bytes.Contains(text, []byte("_x")) {
		return string(text)
	}
	return string(escapes.ReplaceAllFunc(text, unescape))
}

func unescape(escaped []byte) []byte {
	var units []uint16
	for one := range slices.Chunk(escaped, len("_x000D_")) {
		unit, _ := strconv.ParseUint(string(one[2:6]), 16, 16) // The pattern allows nothing else.
		units = append(units, uint16(unit))
	}
	return []byte(string(utf16.Decode(units)))
}
