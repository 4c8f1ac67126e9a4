package sheets

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"xiaopu/internal/shop/catalog"
	"xiaopu/models"
)

// spareSKU holds the SKU that a translated line gets if its own cannot be used.
const spareSKU field = "spare_sku"

// dropControlCharacters removes what word processors leave in pasted text.
// In the shop's own layout only a description is cleaned: elsewhere they are a sign of damage.
func (t *translation) dropControlCharacters() {
	for _, l := range t.lines {
		for f, cell := range l.cells {
			if f == description || t.isForeign() {
				l.cells[f] = t.withoutControls(l, cell)
			}
		}
	}
}

var lineBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\v", "\n", "\f", "\n", "\u0085", "\n")

func (t *translation) withoutControls(from line, cell string) string {
	if !strings.ContainsFunc(cell, isControl) {
		return cell
	}
	if strings.ContainsFunc(strings.ReplaceAll(cell, "\r", ""), isControl) {
		t.noteRow("sheets.note.controls", from)
	}
	return strings.Join(strings.FieldsFunc(lineBreaks.Replace(cell), isControl), "")
}

func isControl(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }

// fitToCatalog changes or skips what another shop allows and this one does not, and notes each row.
func (t *translation) fitToCatalog() {
	t.replaceUnusableSKUs() // Before any row is skipped, so that no SKU depends on a price.
	t.out = slices.DeleteFunc(t.out, t.skipsForPrice)
	variants := map[int]int{}
	for _, l := range t.out {
		variants[t.productRow[l.number]]++
	}
	t.out = slices.DeleteFunc(t.out, func(l line) bool {
		product := line{number: t.productRow[l.number]}
		if variants[product.number] <= catalog.MaxVariants {
			return false
		}
		t.noteRow("sheets.note.too_many_variants", product)
		return true
	})
	described := map[int]bool{}
	for _, l := range t.out {
		if product := t.productRow[l.number]; !described[product] {
			described[product] = true
		} else if t.has(description) {
			l.cells[description] = "" // One row is enough, and each would make its own copy.
		}
		t.shorten(l)
	}
}

// replaceUnusableSKUs replaces a shared SKU in all of its rows, so that their order does not matter.
func (t *translation) replaceUnusableSKUs() {
	uses := map[string]int{}
	for _, l := range t.out {
		uses[l.cells[sku]]++
	}
	for _, l := range t.out {
		switch own := l.cells[sku]; {
		case own == "":
			l.cells[sku] = l.cells[spareSKU]
			t.noteRow("sheets.note.sku_missing", l)
		case uses[own] > 1, utf8.RuneCountInString(own) > catalog.MaxLength(sku):
			l.cells[sku] = l.cells[spareSKU]
			t.noteRow("sheets.note.sku_replaced", l)
		}
		delete(l.cells, spareSKU)
	}
}

// skipsForPrice reports whether nobody could pay a line's price. What is no amount is left for the catalog to refuse.
func (t *translation) skipsForPrice(l line) bool {
	yuan, err := models.ParseTypedYuan(l.cells[price])
	switch {
	case errors.Is(err, models.ErrAmountRange):
		t.noteRow("sheets.note.price_too_high", l)
	case err == nil && yuan == 0, l.cells[price] == "" && t.layout == wooCommerce:
		t.noteRow("sheets.note.no_price", l)
	default:
		return false
	}
	return true
}

// shorten cuts the texts that are longer than the catalog takes.
func (t *translation) shorten(l line) {
	for f, cell := range l.cells {
		most := catalog.MaxLength(f)
		if most == 0 || f == sku || utf8.RuneCountInString(cell) <= most {
			continue
		}
		l.cells[f] = string([]rune(cell)[:most-1]) + "…"
		t.noteRow("sheets.note.shortened", line{number: t.rowOf(f, l.number)})
	}
}
