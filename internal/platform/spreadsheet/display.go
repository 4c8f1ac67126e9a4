package spreadsheet

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

var (
	storedNumber = regexp.MustCompile(`^\d+(\.\d+)?([Ee]-?\d+)?$`)
	// A format that only groups, rounds or shortens a number adds nothing to a name.
	bareFormat = regexp.MustCompile(`^(0|[1-9][\d,]*)(\.\d+)?(E[+-]\d+)?$`)
	// A spreadsheet keeps fifteen digits of a number, and makes the rest zeros.
	perhapsRounded = regexp.MustCompile(`^[1-9]\d{14}0+$`)
	// A spreadsheet stores a date of our times as five digits, a count of days.
	perhapsDate = regexp.MustCompile(`^\d{5}(\.\d+)?$`)
	shownAsDate = regexp.MustCompile(`\d[-/]\d|[年月]|\d-[A-Z][a-z]{2}|[A-Z][a-z]{2}-\d`)
)

// storage is how a workbook stores a cell's value.
type storage int

const (
	asText storage = iota
	asNumber
	asBoolean
)

// look is what decides how a spreadsheet shows a stored value.
type look struct {
	stored storage
	style  int
}

// workbookCell is a stored value with all that is needed to show it.
type workbookCell struct {
	look

	value   string
	formats *numberFormats
}

// read returns what the owner meant by the value, in a column of this kind.
func (c workbookCell) read(kind Kind) string {
	switch kind {
	case Text, Identifier:
		return c.readText()
	case Date:
		return c.readDate()
	default:
		return c.readNumber()
	}
}

// shown returns the cell as a spreadsheet shows it.
func (c workbookCell) shown() string {
	switch {
	case c.stored == asNumber:
		return strings.TrimSpace(c.formats.show(c.value, c.style))
	case c.stored == asBoolean && c.value == "1":
		return "TRUE"
	case c.stored == asBoolean && c.value == "0":
		return "FALSE"
	default:
		return c.value
	}
}

// readText returns what the owner sees in a cell that should hold text and may have
// become a number: 007 is stored as 7, 50% as 0.5, and 12345678 as 1.2345678E7.
func (c workbookCell) readText() string {
	if c.stored == asText || !storedNumber.MatchString(c.value) {
		return c.value
	}
	digits := c.value
	switch shown := c.shown(); {
	case shown == "" || shown == digits:
	case bareFormat.MatchString(shown):
		digits = roundTo15Digits(digits)
	default:
		return shown
	}
	if perhapsRounded.MatchString(digits) {
		return digits[:1] + "." + digits[1:3] + "E+" + strconv.Itoa(len(digits)-1) // Which Row.Value refuses.
	}
	return digits
}

// readNumber returns what a cell that should hold a number holds, unless that has
// become a date: 3-1 is stored as 46082, which would pass for a price.
func (c workbookCell) readNumber() string {
	if !perhapsDate.MatchString(c.value) {
		return c.value
	}
	if shown := c.shown(); shownAsDate.MatchString(shown) {
		return shown // Which is refused as no number.
	}
	return c.value
}

// readDate writes out a count of days, which some workbooks start in 1904 and the rest in 1900.
// It leaves out a time of midnight that the cell does not show.
func (c workbookCell) readDate() string {
	if !perhapsDate.MatchString(c.value) {
		return c.value
	}
	days, _ := strconv.ParseFloat(c.value, 64) // Neither call fails on five digits.
	whole, fraction := math.Modf(days)
	day, _ := excelize.ExcelDateToTime(whole, c.formats.from1904)
	if fraction == 0 && !strings.ContainsAny(c.shown(), ":时") {
		return day.Format(time.DateOnly)
	}
	return day.Add(time.Duration(fraction * float64(24*time.Hour)).Round(time.Second)).Format(time.DateTime)
}
