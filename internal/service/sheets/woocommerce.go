package sheets

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/catalog"
	"xiaopu/models"
)

const (
	postID     field = "id"
	postType   field = "type"
	parent     field = "parent"
	summary    field = "short_description"
	visibility field = "visibility"
	inStock    field = "in_stock"
	salePrice  field = "sale_price"
	saleStart  field = "sale_start"
	saleEnd    field = "sale_end"
	kilograms  field = "kg"
	pounds     field = "lbs"
	ounces     field = "oz"

	// Attributes also describe products, so there may be more of them than options.
	maxAttributes = 30

	// pendingReview is a value of the Published column.
	pendingReview = "2"
)

var gramsIn = map[field]float64{grams: 1, kilograms: 1000, pounds: 453.59237, ounces: 28.349523125}

var wooCommerce = &layout{marks: []field{postType, price}, columns: append([]column{
	{postID, identifier, []string{"id"}},
	{postType, text, []string{"type", "类型"}},
	{sku, identifier, []string{"sku"}},
	{name, text, []string{"name", "名称"}},
	{published, text, []string{"published", "已发布"}},
	{visibility, text, []string{"visibilityincatalog", "在列表页可见", "目录可见性"}},
	{summary, text, []string{"shortdescription", "简短描述"}},
	{description, text, []string{"description", "描述"}},
	{saleStart, date, []string{"datesalepricestarts", "促销开始日期"}},
	{saleEnd, date, []string{"datesalepriceends", "促销截止日期"}},
	{inStock, text, []string{"instock", "有货"}},
	{stock, number, []string{"stock", "库存"}},
	{grams, number, []string{"weightg", "重量g", "重量克"}},
	{kilograms, number, []string{"weightkg", "重量kg", "重量公斤", "重量千克"}},
	{pounds, number, []string{"weightlbs", "weightlb", "重量磅", "重量lbs"}},
	{ounces, number, []string{"weightoz", "重量盎司", "重量oz"}},
	{salePrice, amount, []string{"saleprice", "促销价格"}},
	{price, amount, []string{"regularprice", "常规售价"}},
	{category, text, []string{"categories", "分类"}},
	{pictures, text, []string{"images", "图片"}},
	{parent, identifier, []string{"parent", "父级"}},
}, optionColumns(maxAttributes, []string{"attribute%dname", "属性%d名称"}, []string{"attribute%dvalues", "属性%d值"})...)}

// isType looks in a list such as "simple, downloadable, virtual".
func isType(l line, wanted string) bool {
	return slices.ContainsFunc(strings.Split(l.cells[postType], ","), func(one string) bool {
		return strings.EqualFold(strings.TrimSpace(one), wanted)
	})
}

// fromWooCommerce reads products and their variations, which may stand anywhere in the file.
func (t *translation) fromWooCommerce(now time.Time) {
	variations := t.variationsByParent()
	t.source[listPrice], t.source[catalog.FieldSalePrice] = price, salePrice
	t.source[catalog.FieldSaleStarts], t.source[catalog.FieldSaleEnds] = saleStart, saleEnd
	for _, l := range t.lines {
		if len(t.out) > maxRows {
			return // The caller refuses the file.
		}
		switch {
		case isType(l, "variation"):
		case isType(l, "variable") && len(variations[l.number]) == 0:
			t.noteRow("sheets.note.no_variations", l)
		case isType(l, "variable"):
			t.addVariations(l, variations[l.number], now)
		case isType(l, "simple"), l.cells[postType] == "":
			t.addVariant(t.wooVariant(l, l, now), t.wooProduct(l))
		default:
			t.noteRow("sheets.note.other_type", l)
		}
	}
}

// variationsByParent finds each variation's product, by its SKU or "id:N", and keys it by that row.
func (t *translation) variationsByParent() map[int][]line {
	parents, variations := map[string]line{}, map[int][]line{}
	for _, l := range t.lines {
		if isType(l, "variable") {
			parents[l.cells[sku]], parents["id:"+l.cells[postID]] = l, l
		}
	}
	delete(parents, "")
	for _, l := range t.lines {
		switch head, found := parents[l.cells[parent]]; {
		case !isType(l, "variation"):
		case !found:
			t.addProblem(l, parent, i18n.M("sheets.no_parent"))
		case isNo(l.cells[published]) && !isNo(head.cells[published]):
			t.noteRow("sheets.note.disabled", l)
		default:
			variations[head.number] = append(variations[head.number], l)
		}
	}
	return variations
}

func (t *translation) wooProduct(head line) line {
	p := line{number: head.number, cells: map[field]string{}}
	t.copyFields(p, head, name)
	if t.has(description) {
		html := cmp.Or(head.cells[description], head.cells[summary])
		p.cells[description] = t.asMarkdown(head, strings.NewReplacer(`\\n`, `\n`, `\n`, "\n").Replace(html))
	}
	if t.has(category) { // Of "Tea > Green, Gifts" the shop keeps Green.
		first, _, _ := strings.Cut(strings.ReplaceAll(head.cells[category], `\,`, "，"), ",")
		p.cells[category] = first[strings.LastIndex(first, ">")+1:]
	}
	p.cells[status], t.source[status] = head.cells[published], published
	if isNo(head.cells[published]) {
		p.cells[status] = string(models.ProductDraft)
	} else if head.cells[published] == pendingReview || strings.EqualFold(head.cells[visibility], "hidden") {
		p.cells[status] = string(models.ProductDraft)
		t.noteRow("sheets.note.hidden", head)
	}
	return p
}

func (t *translation) wooVariant(l, head line, now time.Time) line {
	v := line{number: l.number, cells: map[field]string{sku: l.cells[sku], spareSKU: madeWooSKU(l)}}
	t.setWooPrices(v, l, now)
	for unit, factor := range gramsIn {
		if t.has(unit) {
			v.setGrams(wooWeight(cmp.Or(l.cells[unit], head.cells[unit]), unit), factor)
			t.source[grams] = unit
		}
	}
	switch count := l.cells[stock]; {
	case count != "" && count != "parent":
		t.setStock(v, count)
	case isNo(l.cells[inStock]):
		v.cells[stock] = "0"
	case t.has(stock):
		v.cells[stock] = ""
		if count != "" || head.cells[stock] != "" {
			t.noteRow("sheets.note.shared_stock", l)
		}
	}
	return v
}

// wooWeight reads a comma as the decimal mark, except in a count of grams such as 1,200.
func wooWeight(cell string, unit field) string {
	if unit == grams && !decimalComma.MatchString(cell) {
		return cell
	}
	return strings.Replace(cell, ",", ".", 1)
}

func madeWooSKU(l line) string {
	if l.cells[postID] != "" {
		return "W-" + fingerprint(l.cells[postID])
	}
	return "W-" + fingerprint(l.cells[parent], l.cells[name], l.cells[optionValue(0)], l.cells[optionValue(1)], l.cells[optionValue(2)])
}
