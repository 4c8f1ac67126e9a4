package search

import (
	"strings"
	"unicode/utf8"
)

// Score says how well a document matches. Zero is no match.
type Score int

// A word scores the weight of the field that has it, times how surely it is there.
const (
	codeWeight        Score = 13 // For a whole code. Part of one weighs as a variant does.
	nameWeight        Score = 10
	categoryWeight    Score = 7
	variantWeight     Score = 5
	descriptionWeight Score = 2

	asWholeField Score = 120
	asWritten    Score = 100
	asSpelt      Score = 80
	asPieces     Score = 70
	asInitials   Score = 50
	asSounded    Score = 50
)

// Match scores a document that has every word of the query: as written, in
// pinyin, or in pieces, as 宜兴紫砂西施壶 has 紫砂壶.
func (q Query) Match(d *Document) Score {
	for _, w := range q.words {
		// A word that is not there as written must at least begin as a heading is spelt. Most documents end here.
		if !d.pairs.mayHave(w.pairs) && !d.openings.mayOpen(w.letters) {
			return 0
		}
	}
	var total Score
	for _, w := range q.words {
		score := d.whole(w)
		if score < nameWeight*asPieces {
			if found := d.pieces(w, w.mayLack()); found.convincing(w) {
				score = max(score, found.score)
			}
		}
		if score == 0 {
			return 0
		}
		total += score
	}
	if d.openings.mayOpen(q.joined) && d.headings[0].spellsAll(q.joined, unfinished) {
		total += nameWeight * asSpelt
	}
	return total
}

// Resemble scores a document that has some of the query, or characters that sound
// like it. It is for when nothing matches: the query has extra words, or a slip.
func (q Query) Resemble(d *Document) Score {
	var total Score
	for _, w := range q.words {
		score := d.whole(w)
		if found := d.pieces(w, maxLength); found.phrase || found.missing == 0 {
			score = max(score, found.score)
		}
		// Speech adds 子 to a noun that names leave bare: a 品茗杯 is a 杯子.
		if noun, spoken := strings.CutSuffix(w.letters, "子"); spoken && noun != "" && strings.Contains(d.headings[0].text, noun) {
			score = max(score, nameWeight*asSounded)
		}
		for i := range d.headings {
			h := &d.headings[i]
			if d.openings.mayOpen(w.sound) && h.spellsAll(w.sound, inFull) {
				score = max(score, h.weight*asSounded)
			}
		}
		total += score
	}
	return total
}

// whole scores the best field that has the word in one piece.
func (d *Document) whole(w *word) (best Score) {
	mayBeWritten, mayBeSpelt := d.pairs.mayHave(w.pairs), d.openings.mayOpen(w.letters)
	if !mayBeWritten && !mayBeSpelt {
		return 0
	}
	if mayBeWritten && strings.Contains(d.codes, w.code) {
		return codeWeight * asWritten
	}
	for i := range d.headings {
		h := &d.headings[i]
		best = max(best, h.weight*h.has(w, mayBeWritten, mayBeSpelt))
	}
	if !mayBeWritten {
		return best
	}
	if strings.Contains(d.codes, w.text) {
		best = max(best, variantWeight*asWritten)
	}
	if best == 0 && strings.Contains(d.description, w.text) {
		return descriptionWeight * asWritten
	}
	return best
}

func (h *heading) has(w *word, mayBeWritten, mayBeSpelt bool) Score {
	switch {
	case h.text == w.text:
		return asWholeField
	case mayBeWritten && strings.Contains(h.text, w.text):
		return asWritten
	case !mayBeSpelt:
		return 0
	case h.spellsAll(w.letters, unfinished):
		return asSpelt
	case !w.chinese && h.spellsAll(w.letters, byInitials):
		return asInitials
	default:
		return 0
	}
}

// shortWordBytes is the length of one Chinese character, or of a word such as "the".
const shortWordBytes = 3

// A cover is the pieces of a word that a document's headings have.
type cover struct {
	score   Score
	missing int // Characters that are in no piece.
	// phrase is set if a piece means something by itself: several units, or a longer word.
	phrase bool
	// leads is set if the word starts with a phrase of the name or the category.
	leads bool
	// endsName is set if the last piece is in the name.
	endsName bool
}

// pieces takes the longest piece that a heading has, again and again, from the start of
// the word. It stops early once more than mostMissing characters are in no piece.
func (d *Document) pieces(w *word, mostMissing int) (c cover) {
	for rest := w.letters; rest != ""; {
		if c.missing > mostMissing {
			return cover{missing: c.missing}
		}
		holder, length, count := d.longestPiece(rest)
		c.endsName = length > 0 && holder.weight == nameWeight
		if length == 0 {
			length = len(firstUnit(rest))
			c.missing += utf8.RuneCountInString(rest[:length])
			rest = rest[length:]
			continue
		}
		if count > 1 || length > shortWordBytes && strings.Contains(holder.text, rest[:length]) {
			c.phrase = true
			c.leads = c.leads || rest == w.letters && holder.weight >= categoryWeight
		}
		c.score += holder.weight * asPieces * Score(length) / Score(len(w.letters))
		rest = rest[length:]
	}
	return c
}

// longestPiece returns the heading that spells most of the start of typed: so many bytes, with so many units.
func (d *Document) longestPiece(typed string) (holder *heading, length, count int) {
	if !d.openings.mayOpen(typed) {
		return nil, 0, 0
	}
	for i := range d.headings {
		h := &d.headings[i]
		if l, n := h.spell(typed, inFull); l > length {
			holder, length, count = h, l, n
		}
	}
	return holder, length, count
}

// convincing reports whether the pieces amount to the word. In Chinese the last
// character names the kind of thing, so 西施壶 among 茶具 is a 茶壶, and 西湖龙井
// is 龙井茶 without saying so. 大红袍 among 乌龙茶 is no 红茶.
func (c cover) convincing(w *word) bool {
	if c.missing > 0 {
		return c.missing <= w.mayLack() && c.leads
	}
	return c.phrase || c.endsName && w.sound != ""
}

// mayLack returns how many of the word's characters a match can do without.
func (w *word) mayLack() int {
	if w.sound == "" {
		return 0
	}
	return 1
}
