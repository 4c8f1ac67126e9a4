// Package search scores short texts against what a person typed. It needs no
// dictionary of words: a Chinese word is matched in the pieces that a text has.
package search

import (
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// What a query holds past these limits is ignored.
const (
	maxLength = 200
	maxWords  = 8
)

// Fields is the text of one thing that can be found, from the most telling to the least.
type Fields struct {
	Name     string
	Category string
	Variants []string
	// Codes and Description are matched only as written, never by sound or in pieces.
	Codes       []string
	Description string
}

// Document is Fields, prepared for matching. It never changes.
type Document struct {
	headings    [3]heading // The name, the category and the variants.
	codes       string     // Each between two line breaks, with and without its punctuation.
	description string
	pairs       pairSet // Of all the fields.
	openings    pairSet // Of the headings' spellings.
}

// A heading is a short field that can also be matched by sound.
type heading struct {
	text   string
	units  []*unit
	starts uint64 // Those of all its units.
	weight Score
}

func newHeading(text string, weight Score) heading {
	h := heading{text: fold(text), weight: weight}
	h.units = unitsOf(h.text)
	for _, u := range h.units {
		h.starts |= u.starts
	}
	return h
}

// NewDocument prepares fields for matching.
func NewDocument(fields Fields) *Document {
	var codes []string
	for _, code := range fields.Codes {
		codes = appendNew(codes, fold(code), lettersOf(fold(code)))
	}
	d := &Document{
		headings: [...]heading{
			newHeading(fields.Name, nameWeight),
			newHeading(fields.Category, categoryWeight),
			newHeading(strings.Join(fields.Variants, "\n"), variantWeight),
		},
		codes:       "\n" + strings.Join(codes, "\n") + "\n",
		description: fold(fields.Description),
	}
	for _, h := range d.headings {
		d.pairs.add(h.text)
		d.openings.addOpenings(h.units)
	}
	d.pairs.add(d.codes)
	d.pairs.add(d.description)
	return d
}

// Query is what a person typed, prepared for matching.
type Query struct {
	words []*word
	// joined is the letters of all the words, if there are several.
	joined string
}

type word struct {
	text    string   // Without the punctuation around it, unless that is all it has.
	code    string   // As Document.codes would hold it.
	letters string   // Without any punctuation.
	sound   string   // The pinyin of a word of several Chinese characters.
	pairs   []uint32 // Of text.
	chinese bool
}

// Parse prepares a query.
func Parse(text string) Query {
	runes := []rune(text) // Also makes it valid UTF-8.
	runes = []rune(fold(string(runes[:min(len(runes), maxLength)])))
	typed := strings.FieldsFunc(string(runes[:min(len(runes), maxLength)]), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	})
	var words, symbols []*word
	var joined strings.Builder
	for _, text := range typed[:min(len(typed), maxWords)] {
		w := &word{text: text, code: "\n" + text + "\n", letters: lettersOf(text)}
		if w.letters == "" {
			symbols = append(symbols, w)
			continue
		}
		w.text, w.sound, w.chinese = strings.TrimFunc(text, isSeparator), soundOf(w.letters), strings.ContainsFunc(text, isHan)
		w.pairs = pairsOf(w.text)
		words = append(words, w)
		joined.WriteString(w.letters)
	}
	switch len(words) {
	case 0:
		return Query{words: symbols}
	case 1:
		return Query{words: words}
	default:
		return Query{words: words, joined: joined.String()}
	}
}

// Empty reports whether nothing but spaces was typed.
func (q Query) Empty() bool { return len(q.words) == 0 }

// fold removes the differences of width, case and accent, and invisible characters.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if !isHan(r) && unicode.In(r, unicode.Mn, unicode.Cf) {
			return -1
		}
		return r
	}, cases.Fold().String(norm.NFKD.String(text)))
}

func lettersOf(text string) string { return strings.Join(strings.FieldsFunc(text, isSeparator), "") }

func isHan(r rune) bool {
	const firstCommon, lastCommon = '\u4e00', '\u9fff' // These need no search of the table.
	return firstCommon <= r && r <= lastCommon || r > unicode.MaxLatin1 && unicode.Is(unicode.Han, r)
}

func isSeparator(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) }
