package sheets

import (
	"regexp"
	"strings"
)

var (
	formula = regexp.MustCompile(`^[\s\p{Z}]*[=+\-@＝＋－＠]`)
	// A spreadsheet rewrites what looks like a number or a date, unless it is a short whole number.
	numberLike  = regexp.MustCompile(`^\d[\d.,:/+\-Ee]*$`)
	shortNumber = regexp.MustCompile(`^(0|[1-9]\d{0,10})$`)
	// How a spreadsheet shortens a number, or an identifier that it takes for one. It rounds.
	scientific = regexp.MustCompile(`^\d([.,]\d+)?[Ee]\+\d+$`)
)

// protect puts an apostrophe before text that a spreadsheet would run or rewrite.
func protect(cell string) string {
	if needsApostrophe(cell) {
		return "'" + cell
	}
	return cell
}

// unprotect undoes protect.
func unprotect(cell string) string {
	if rest, ok := strings.CutPrefix(cell, "'"); ok && needsApostrophe(rest) {
		return rest
	}
	return cell
}

// needsApostrophe looks past the text's own apostrophes, so that they survive a round trip.
func needsApostrophe(cell string) bool {
	cell = strings.TrimLeft(cell, "'")
	return formula.MatchString(cell) || numberLike.MatchString(cell) && !shortNumber.MatchString(cell)
}
