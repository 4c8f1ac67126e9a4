package catalog

import (
	"crypto/rand"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// MaxStock is the most that a variant can have in stock.
const MaxStock = 999_999_999

// MaxVariants is the most that one product can have on sale.
const MaxVariants = 100

// The limits of a form and a file alike. Lengths are in characters.
const (
	maxName        = 200
	maxDescription = 10_000
	maxCategory    = 60
	maxVariantName = 100
	maxOptionName  = 40
	maxGrams       = 10_000_000
	maxOrderLimit  = 999
	maxSKU         = 64
	maxSlug        = 100
)

// Spreadsheets may write a count as "1,200" or "12.00".
var wholeNumber = regexp.MustCompile(`^(\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.00?)?$`)

// readStock reads a typed stock figure. An empty one is nil: not counted.
func readStock(check *fault.Form, field, typed string) *int {
	if isBlank(typed) {
		return nil
	}
	stock, ok := parseCount(typed, MaxStock)
	if !ok {
		check.Add(field, "catalog.stock", "Max", MaxStock)
		return nil
	}
	return &stock
}

// readGrams reads a typed weight. An empty one is zero.
func readGrams(check *fault.Form, field, typed string) int {
	grams, ok := parseCount(strings.TrimRight(typed, "克gG "), maxGrams)
	if !ok && !isBlank(typed) {
		check.Add(field, "catalog.grams", "Max", maxGrams)
	}
	return grams
}

// readOrderLimit reads a typed limit. An empty one is zero: there is none.
func readOrderLimit(check *fault.Form, typed string) int {
	limit, ok := parseCount(typed, maxOrderLimit)
	if !ok && !isBlank(typed) {
		check.Add(string(FieldOrderLimit), "catalog.order_limit", "Max", maxOrderLimit)
	}
	return limit
}

func parseCount(typed string, most int) (count int, ok bool) {
	match := wholeNumber.FindStringSubmatch(strings.TrimSpace(width.Fold.String(typed)))
	if match == nil {
		return 0, false
	}
	count, err := strconv.Atoi(strings.ReplaceAll(match[1], ",", ""))
	return count, err == nil && count <= most
}

// countText leaves zero blank.
func countText(count int) string {
	if count == 0 {
		return ""
	}
	return strconv.Itoa(count)
}

// readListPrice reads a typed list price. An empty one is zero: there is none.
func readListPrice(check *fault.Form, field, typed string) models.Fen {
	if isBlank(typed) {
		return 0
	}
	amount, err := models.ParseTypedYuan(typed)
	if err != nil {
		return check.Amount(field, typed) // It names the mistake.
	}
	return amount
}

func stockText(stock *int) string {
	if stock == nil {
		return ""
	}
	return strconv.Itoa(*stock)
}

func listPriceText(price models.Fen) string {
	if price == 0 {
		return ""
	}
	return price.String()
}

func equalStock(a, b *int) bool { return (a == nil) == (b == nil) && stockOrZero(a) == stockOrZero(b) }

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// newSKU starts with a letter, so that no spreadsheet takes it for a number.
func newSKU() string { return "P-" + rand.Text()[:8] }

// variantNames finds the variants of one product that a shopper could not tell apart.
type variantNames map[string]bool

// add notes the name of one of several variants, and reports what is wrong with it.
func (seen variantNames) add(check *fault.Form, field, name string) {
	key := strings.ToLower(width.Fold.String(name))
	if name == "" {
		check.Add(field, "catalog.variant_unnamed")
	} else if seen[key] {
		check.Add(field, "catalog.variant_repeated")
	}
	seen[key] = true
}
