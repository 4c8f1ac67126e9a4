package sheets

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"xiaopu/internal/platform/i18n"
	"xiaopu/models"
)

const (
	tracker        field = "tracker"
	variantPicture field = "variant_picture"
)

// shopify has the headings of the older template first, then those of the newer.
var shopify = &layout{marks: []field{handle, name}, columns: append([]column{
	{handle, text, []string{"handle", "urlhandle"}},
	{name, text, []string{"title"}},
	{description, text, []string{"bodyhtml", "description"}},
	{category, text, []string{"type"}},
	{published, text, []string{"published", "publishedononlinestore"}},
	{status, text, []string{"status"}},
	{sku, identifier, []string{"variantsku", "sku"}},
	{grams, number, []string{"variantgrams", "weightvaluegrams"}},
	{tracker, text, []string{"variantinventorytracker", "inventorytracker"}},
	{stock, number, []string{"variantinventoryqty", "inventoryquantity"}},
	{price, amount, []string{"variantprice", "price"}},
	{listPrice, amount, []string{"variantcompareatprice", "compareatprice"}},
	{pictures, text, []string{"imagesrc", "productimageurl"}},
	{variantPicture, text, []string{"variantimage", "variantimageurl"}},
}, optionColumns(models.MaxOptions, []string{"option%dname"}, []string{"option%dvalue"})...)}

var plainHandle = regexp.MustCompile(`^[a-z0-9][a-z0-9-]{0,99}$`)

// fromShopify reads rows that group by handle, of which the one with the title describes the product.
func (t *translation) fromShopify() {
	heads := map[string]line{}
	for _, l := range t.lines {
		if head, seen := heads[l.cells[handle]]; !seen || head.cells[name] == "" && l.cells[name] != "" {
			heads[l.cells[handle]] = l
		}
	}
	products := map[string]line{}
	for _, l := range t.lines {
		key := l.cells[handle]
		if key == "" {
			t.addProblem(l, handle, i18n.M("input.required"))
			continue
		} else if cmp.Or(l.cells[name], l.cells[sku], l.cells[price], l.cells[optionValue(0)]) == "" {
			continue // It holds only a picture.
		}
		if _, read := products[key]; !read {
			products[key] = t.shopifyProduct(heads[key])
		}
		t.addVariant(t.shopifyVariant(l), products[key])
	}
}

func (t *translation) shopifyProduct(head line) line {
	p := line{number: head.number, cells: map[field]string{}}
	t.copyFields(p, head, handle, name, category, status, optionName(0), optionName(1), optionName(2))
	if key := head.cells[handle]; !plainHandle.MatchString(key) {
		p.cells[handle] = generateHandle(key, key)
	}
	if isDefaultTitle(head) && t.has(optionName(0)) {
		p.cells[optionName(0)] = ""
	}
	if t.has(description) {
		p.cells[description] = t.asMarkdown(head, head.cells[description])
	}
	switch written := strings.ToLower(head.cells[status]); {
	case written == "unlisted":
		p.cells[status] = string(models.ProductDraft)
		t.noteRow("sheets.note.hidden", head)
	case written != string(models.ProductArchived) && isNo(head.cells[published]):
		p.cells[status] = string(models.ProductDraft)
	case written == "" && t.has(published):
		p.cells[status], t.source[status] = head.cells[published], published
	}
	return p
}

func (t *translation) shopifyVariant(l line) line {
	v := line{number: l.number, cells: map[field]string{}}
	t.copyFields(v, l, price, listPrice, optionValue(0), optionValue(1), optionValue(2))
	if isDefaultTitle(l) {
		v.cells[optionValue(0)] = ""
	}
	// Shopify puts an apostrophe before a SKU of digits.
	v.cells[sku] = strings.TrimPrefix(l.cells[sku], "'")
	v.cells[spareSKU] = "S-" + fingerprint(l.cells[handle], v.cells[optionValue(0)], v.cells[optionValue(1)], v.cells[optionValue(2)])
	if t.has(grams) {
		v.setGrams(l.cells[grams], 1)
	}
	// Shopify writes 0 or less for what it does not count, and names no tracker.
	if t.has(tracker) && l.cells[tracker] == "" && isZeroOrLess(l.cells[stock]) {
		v.cells[stock] = ""
	} else if t.has(stock) {
		t.setStock(v, l.cells[stock])
	}
	return v
}

func isZeroOrLess(count string) bool {
	n, err := strconv.ParseFloat(count, 64)
	if err != nil {
		return false
	}
	return n <= 0
}

// isDefaultTitle is how Shopify says that a product has no variants.
func isDefaultTitle(l line) bool { return strings.EqualFold(l.cells[optionValue(0)], "Default Title") }
