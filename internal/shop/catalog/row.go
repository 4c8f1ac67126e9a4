package catalog

import (
	"fmt"
	"strings"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// Row is one variant and its product, as the text of a spreadsheet's row.
type Row struct {
	Number int // Where the owner finds it in the file.
	// Cells holds the columns that the file has. Any other field is left alone.
	Cells map[Field]string
}

// EachRow streams the unarchived variants of every product, in the shop's order.
// Importing the rows changes nothing.
func EachRow(conn *gorm.DB, yield func(Row) error) error {
	rows, err := conn.Raw(`SELECT v.sku, v.name, v.price, v.list_price, v.stock, v.grams, v.choices, p.options, p.order_limit,
			v.sale_price, v.sale_starts, v.sale_ends, p.opens_at, p.closes_at, p.ships_on,
			p.slug, p.name, p.description, p.status, coalesce(c.name, '')
		FROM products p JOIN variants v ON v.product_id = p.id LEFT JOIN categories c ON c.id = p.category_id
		WHERE NOT v.archived ORDER BY p.position, p.id, v.position, v.id`).Rows()
	if err != nil {
		return fmt.Errorf("list the variants: %w", err)
	}
	defer rows.Close()
	for number := 1; rows.Next(); number++ {
		var v models.Variant
		var p models.Product
		var category string
		err := rows.Scan(&v.SKU, &v.Name, &v.Price, &v.ListPrice, &v.Stock, &v.Grams, &v.Choices, &p.Options, &p.OrderLimit,
			&v.Sale.Price, &v.Sale.Starts, &v.Sale.Ends, &p.PreSale.OpensAt, &p.PreSale.ClosesAt, &p.PreSale.ShipsOn,
			&p.Slug, &p.Name, &p.Description, &p.Status, &category)
		if err != nil {
			return fmt.Errorf("read a variant: %w", err)
		}
		if err := yield(Row{Number: number, Cells: productFields{product: p, category: category}.cells(v)}); err != nil {
			return err
		}
	}
	return rows.Err()
}

// productFields is a product with its category's name, as a Row holds it.
type productFields struct {
	product  models.Product
	category string
}

// cells returns a variant's row.
func (s productFields) cells(v models.Variant) map[Field]string {
	cells := make(map[Field]string, 2+len(sharedFields)+len(variantFields))
	cells[FieldSKU], cells[FieldHandle] = v.SKU, s.product.Slug
	for i, text := range s.sharedTexts() {
		cells[sharedFields[i]] = text
	}
	for i, text := range variantTexts(v) {
		cells[variantFields[i]] = text
	}
	return cells
}

// sharedTexts returns the text of each of the sharedFields.
func (s productFields) sharedTexts() []string {
	p := s.product
	return []string{
		p.Name, p.Description, s.category, string(p.Status), countText(p.OrderLimit), p.Options[0], p.Options[1], p.Options[2],
		timeText(p.PreSale.OpensAt), timeText(p.PreSale.ClosesAt), p.PreSale.ShipsOn,
	}
}

// variantFields belong to one row, as sharedFields belong to all the rows of a product.
var variantFields = []Field{
	FieldPrice, FieldStock, FieldVariant, FieldListPrice, FieldGrams, OptionValue(0), OptionValue(1), OptionValue(2),
	FieldSalePrice, FieldSaleStarts, FieldSaleEnds,
}

// variantTexts returns the text of each of the variantFields.
func variantTexts(v models.Variant) []string {
	return []string{
		v.Price.String(), stockText(v.Stock), v.Name, listPriceText(v.ListPrice), countText(v.Grams), v.Choices[0], v.Choices[1], v.Choices[2],
		listPriceText(v.Sale.Price), timeText(v.Sale.Starts), timeText(v.Sale.Ends),
	}
}

// entry is a Row that has been read, with the mistakes found in it so far.
type entry struct {
	Row
	check   fault.Form
	variant models.Variant
	handle  string
	byName  bool // The variant came with a name in place of its option values.
	// shared is what the row says of its product, cleaned.
	shared [len(sharedFields)]string
}

// sharedFields belong to the product, so the rows of one product must agree on them.
var sharedFields = [...]Field{
	FieldName, FieldDescription, FieldCategory, FieldStatus, FieldOrderLimit, OptionName(0), OptionName(1), OptionName(2),
	FieldOpensAt, FieldClosesAt, FieldShipsOn,
}

func (e *entry) name() string { return e.shared[0] }

func (e *entry) description() string { return e.shared[1] }

func (e *entry) has(field Field) bool {
	_, ok := e.Cells[field]
	return ok
}

func readRow(row Row) *entry {
	e := &entry{Row: row}
	check, cells := &e.check, row.Cells
	e.variant = models.Variant{
		SKU:       check.Required(string(FieldSKU), cells[FieldSKU], maxSKU),
		Name:      check.Line(string(FieldVariant), cells[FieldVariant], models.MaxOptions*(maxVariantName+len(models.OptionSeparator))),
		ListPrice: readListPrice(check, string(FieldListPrice), cells[FieldListPrice]),
		Stock:     readStock(check, string(FieldStock), cells[FieldStock]),
		Grams:     readGrams(check, string(FieldGrams), cells[FieldGrams]),
	}
	var options models.Options
	for i := range options {
		name, value := OptionName(i), OptionValue(i)
		options[i] = check.Line(string(name), cells[name], maxOptionName)
		e.variant.Choices[i] = check.Line(string(value), cells[value], maxVariantName)
	}
	if e.has(FieldPrice) {
		e.variant.Price = check.Amount(string(FieldPrice), cells[FieldPrice])
	}
	e.handle = slugify(check.Line(string(FieldHandle), cells[FieldHandle], maxSlug))
	if len(e.handle) > maxSlug || e.handle == "" && !isBlank(cells[FieldHandle]) {
		check.Add(string(FieldHandle), "catalog.handle", "Max", maxSlug)
	}
	e.shared = [...]string{
		check.Line(string(FieldName), cells[FieldName], maxName),
		check.Text(string(FieldDescription), cells[FieldDescription], maxDescription),
		check.Line(string(FieldCategory), cells[FieldCategory], maxCategory),
		string(readStatus(check, cells[FieldStatus])),
		countText(readOrderLimit(check, cells[FieldOrderLimit])),
		options[0], options[1], options[2],
		timeText(readStart(check, FieldOpensAt, cells[FieldOpensAt])),
		timeText(readEnd(check, FieldClosesAt, cells[FieldClosesAt])),
		readDay(check, FieldShipsOn, cells[FieldShipsOn]),
	}
	return e
}

// readStatus returns the empty status for an empty cell.
func readStatus(check *fault.Form, typed string) models.ProductStatus {
	switch strings.ToLower(strings.TrimSpace(typed)) {
	case "active", "on sale", "yes", "true", "1", "上架", "已上架", "在售", "出售中", "是":
		return models.ProductActive
	case "draft", "草稿":
		return models.ProductDraft
	case "archived", "归档", "已归档", "no", "false", "0", "下架", "已下架", "停售", "否":
		return models.ProductArchived
	case "":
	default:
		check.Add(string(FieldStatus), "catalog.status")
	}
	return ""
}
