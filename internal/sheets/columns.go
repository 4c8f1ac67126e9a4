package sheets

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"xiaopu/internal/catalog"
)

type cellKind int

const (
	text cellKind = iota
	identifier
	number
)

// column is one that the shop understands. The export names it by its field.
type column struct {
	field catalog.Field
	kind  cellKind
	names []string // As simplify leaves them.
}

// columns are in the order of the export.
var columns = []column{
	{catalog.FieldSKU, identifier, []string{"sku", "商品编码", "货号", "商品货号", "sku编码", "商家编码", "编码"}},
	{catalog.FieldName, text, []string{"name", "productname", "商品名称", "商品名", "名称", "品名"}},
	{catalog.FieldPrice, number, []string{"price", "价格", "售价", "单价", "销售价", "商品价格"}},
	{catalog.FieldStock, number, []string{"stock", "库存", "库存数量", "商品库存"}},
	{catalog.FieldVariant, text, []string{"variant", "variantname", "规格", "规格名称", "商品规格"}},
	{catalog.FieldListPrice, number, []string{"listprice", "划线价", "原价"}},
	{catalog.FieldCategory, text, []string{"category", "分类", "商品分类", "类别"}},
	{catalog.FieldStatus, text, []string{"status", "状态", "商品状态"}},
	{catalog.FieldHandle, identifier, []string{"handle", "slug", "商品标识"}},
	{catalog.FieldDescription, text, []string{"description", "描述", "商品描述", "介绍", "商品介绍", "商品详情"}},
}

// columnNamed gives nil for a heading that the shop does not know.
func columnNamed(heading string) *column {
	name := simplify(heading)
	at := slices.IndexFunc(columns, func(c column) bool { return slices.Contains(c.names, name) })
	if at < 0 {
		return nil
	}
	return &columns[at]
}

// Only notes that cannot change the meaning: a price headed "(分)" or "(USD)" is not in yuan.
var harmlessNote = regexp.MustCompile(`[(\[]\s*(元|¥|yuan|cny|rmb|件|个|必填|选填)\s*[)\]]`)

// simplify drops a heading's case, spacing, punctuation and unit.
func simplify(heading string) string {
	heading = harmlessNote.ReplaceAllString(strings.ToLower(width.Fold.String(heading)), "")
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsSymbol(r) {
			return r
		}
		return -1
	}, heading)
}
