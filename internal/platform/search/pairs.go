package search

import "unicode/utf8"

const pairBits = 11

// A pairSet is a Bloom filter of the neighbouring characters in a text. It
// tells that most words are not in a long description without reading it.
type pairSet [1 << pairBits / 64]uint64

// pairsOf returns a hash of each two neighbouring characters.
func pairsOf(text string) []uint32 {
	var pairs []uint32
	var previous rune
	for i, r := range text {
		if i > 0 {
			pairs = append(pairs, hashPair(previous, r))
		}
		previous = r
	}
	return pairs
}

func hashPair(first, second rune) uint32 {
	const goldenRatio = 0x9E3779B1                                   // Multiplying by it mixes every bit into the top ones.
	return uint32(first<<15^second) * goldenRatio >> (32 - pairBits) //nolint:gosec // A hash may wrap.
}

func (s *pairSet) set(pair uint32)      { s[pair/64] |= 1 << (pair % 64) }
func (s *pairSet) has(pair uint32) bool { return s[pair/64]&(1<<(pair%64)) != 0 }

func (s *pairSet) add(text string) {
	for _, pair := range pairsOf(text) {
		s.set(pair)
	}
}

// mayHave reports false only if a pair is in none of the texts.
func (s *pairSet) mayHave(pairs []uint32) bool {
	for _, pair := range pairs {
		if !s.has(pair) {
			return false
		}
	}
	return true
}

// firstTwo returns the first two characters of a text, with zero for one that is missing.
func firstTwo(text string) (first, second rune) {
	first, size := utf8.DecodeRuneInString(text)
	if size < len(text) {
		second, _ = utf8.DecodeRuneInString(text[size:])
	}
	return first, second
}

// addOpenings adds each way in which a spelling of the units can begin: with
// two characters of one unit, with a unit of one character, or with two initials.
func (s *pairSet) addOpenings(units []*unit) {
	for i, u := range units {
		for _, spelling := range u.spellings {
			s.set(hashPair(firstTwo(spelling)))
		}
		if i == 0 {
			continue
		}
		for _, before := range units[i-1].initials {
			for _, initial := range u.initials {
				s.set(hashPair(firstTwo(before + initial)))
			}
		}
	}
}

// mayOpen reports false only if no spelling of the units begins as typed does.
func (s *pairSet) mayOpen(typed string) bool {
	first, second := firstTwo(typed)
	return s.has(hashPair(first, 0)) || s.has(hashPair(first, second))
}
