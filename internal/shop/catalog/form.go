package catalog

import (
	"crypto/rand"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gorm.io/gorm"

	"xiaopu/internal/platform/revision"
	"xiaopu/models"
)

// Field names a part of a product, in a form's errors and as a column of a Row.
type Field string

// The fields of a product, and then those of each of its variants.
const (
	FieldName        Field = "name"
	FieldDescription Field = "description"
	FieldCategory    Field = "category"
	FieldStatus      Field = "status"
	FieldOrderLimit  Field = "order_limit"
	FieldHandle      Field = "handle"   // In a Row only: the slug, which groups a product's rows.
	fieldWays        Field = "ways"     // In a form only.
	fieldVariants    Field = "variants" // In a form only: the list as a whole.

	FieldSKU       Field = "sku"
	FieldVariant   Field = "variant" // The variant's name.
	FieldPrice     Field = "price"
	FieldListPrice Field = "list_price"
	FieldStock     Field = "stock"
	FieldGrams     Field = "grams" // The weight, a whole number.
)

// OptionName is the product's field that names an option, counted from 0: "option1_name".
func OptionName(option int) Field { return Field("option" + strconv.Itoa(option+1) + "_name") }

// OptionValue is the field for an option's value, counted from 0: "option1_value".
func OptionValue(option int) Field { return Field("option" + strconv.Itoa(option+1) + "_value") }

// At names the field in ProductForm.Variants[row], such as "variants.0.price".
func (f Field) At(row int) string { return fmt.Sprintf("%s.%d.%s", fieldVariants, row, f) }

// ProductForm is a product as the owner typed it.
type ProductForm struct {
	ID int64 // Zero for a new product.
	// Stamp says when the form was opened. Hidden.
	Stamp string

	Name        string               `label:"admin.product.name"`
	Description string               `label:"catalog.label.description"`
	Category    string               `label:"admin.products.category"` // A name. A new one makes a category.
	Status      models.ProductStatus `label:"admin.orders.status"`
	OrderLimit  string               `label:"catalog.label.order_limit"` // Blank if there is none.
	Ways        models.Ways          `label:"admin.delivery.product_ways"`
	// SetsWays is false for a form without that field, which leaves the product's ways as they are.
	SetsWays   bool
	Prompt     string            `label:"prompt.label"` // Blank if the shopper is asked nothing.
	AnswerKind models.AnswerKind `label:"prompt.kind"`
	// SetsPrompt is false for a form without those two fields, which leaves them as they are.
	SetsPrompt bool
	// Photos names the stored pictures that a new product's gallery starts with.
	Photos []string
	// Options is what Regrid lays the Variants out from. Save takes only the names and the values' order from it.
	Options [models.MaxOptions]OptionForm
	// Answers holds the answers to Questions, by their Field.
	Answers  map[string]string
	Variants []VariantForm

	// gallery bears on deleting the product, but not on saving it. Only Edit sets it.
	gallery revision.Fact
}

// VariantForm is one row of a ProductForm. A new row that is wholly blank is ignored.
type VariantForm struct {
	ID        int64          // Zero for a new variant. Hidden.
	SKU       string         // Generated if blank.
	Choices   models.Options // Hidden.
	Grams     string
	Price     string
	ListPrice string
	Stock     string // Blank if it is not counted.
	// ShownStock is the Stock that the form was opened with. Hidden. Only the
	// difference is saved, so that the sales made meanwhile stand.
	ShownStock string
	Remove     bool
	// Dropped marks a row whose value was taken out of the options. Hidden. Saving removes it.
	Dropped bool

	// stocked is the sum of the changes that staff have made to the stock. Only Edit sets it.
	stocked int
}

func (v VariantForm) blank() bool { return isBlank(v.SKU + v.Price + v.ListPrice + v.Stock + v.Grams) }

func (v VariantForm) unused() bool { return v.ID == 0 && v.Choices.Len() == 0 && v.blank() }

func (v VariantForm) isRemoved() bool { return v.Remove || v.Dropped }

// NewForm returns the form for a new product, with one blank variant.
func NewForm() ProductForm {
	return ProductForm{Stamp: stamp{}.encode(), Status: models.ProductActive, Variants: []VariantForm{{}}}
}

// Edit returns the form of a product, whether it is on sale or not.
func Edit(conn *gorm.DB, id int64) (ProductForm, error) {
	product, err := ByID(conn, id)
	if err != nil {
		return ProductForm{}, err
	}
	opened := stamp{revision: product.Revision}
	if err := conn.Model(&models.StockMovement{}).Select("coalesce(max(id), 0)").Scan(&opened.movement).Error; err != nil {
		return ProductForm{}, fmt.Errorf("find the newest stock movement: %w", err)
	}
	stocked, err := sumStaffMovements(conn, id)
	if err != nil {
		return ProductForm{}, err
	}
	form := ProductForm{
		ID: id, Stamp: opened.encode(), Name: product.Name, Description: product.Description,
		Category: categoryName(&product), Status: product.Status, OrderLimit: countText(product.OrderLimit), gallery: GalleryFact(product),
		Ways: product.Ways, Prompt: product.Prompt, AnswerKind: product.AnswerKind,
	}
	for _, v := range product.Variants {
		form.Variants = append(form.Variants, VariantForm{
			ID: v.ID, SKU: v.SKU, Choices: v.Choices, Price: v.Price.String(), ListPrice: listPriceText(v.ListPrice),
			Stock: stockText(v.Stock), ShownStock: stockText(v.Stock), Grams: countText(v.Grams), stocked: stocked[v.ID],
		})
	}
	for i, name := range product.Options {
		form.Options[i].Name = name
	}
	form.listValues(product.ValueOrder)
	return form, nil
}

// sumStaffMovements returns what edits and imports have added to the stock of each of a product's variants.
func sumStaffMovements(conn *gorm.DB, productID int64) (map[int64]int, error) {
	var sums []struct {
		VariantID int64
		Units     int
	}
	err := conn.Raw(`SELECT variant_id, sum(delta) AS units FROM stock_movements
		WHERE variant_id IN (SELECT id FROM variants WHERE product_id = ?) AND reason IN ? GROUP BY variant_id`,
		productID, []models.StockReason{models.StockEdited, models.StockImported}).Scan(&sums).Error
	if err != nil {
		return nil, fmt.Errorf("add up the stock changes of product %d: %w", productID, err)
	}
	byVariant := make(map[int64]int, len(sums))
	for _, sum := range sums {
		byVariant[sum.VariantID] = sum.Units
	}
	return byVariant, nil
}

// AsNew returns the form of a product that has been deleted, ready to be saved as a new one.
func (f ProductForm) AsNew() ProductForm {
	f.ID, f.Variants = 0, slices.Clone(f.Variants)
	for i := range f.Variants {
		f.Variants[i].ID, f.Variants[i].ShownStock = 0, ""
	}
	return f
}

// stamp is the moment at which a form was opened.
type stamp struct {
	revision int   // The product's, which stands in for the revision that a script does not send.
	movement int64 // The newest stock movement, after which Merge looks for sales.
}

// encode adds a random part, which tells two forms of the same moment apart.
func (s stamp) encode() string { return fmt.Sprintf("%d-%d-%s", s.revision, s.movement, rand.Text()) }

// parseStamp returns a revision that no product has if the text is not a stamp.
func parseStamp(text string) (s stamp) {
	if _, err := fmt.Sscanf(text, "%d-%d-", &s.revision, &s.movement); err != nil {
		return stamp{revision: -1, movement: math.MaxInt64}
	}
	return s
}
