package catalog

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// ByID returns a product, on sale or not, with its category, pictures and unarchived variants.
func ByID(conn *gorm.DB, id int64) (models.Product, error) {
	return findProduct(conn.Where("id = ?", id))
}

// BySlug returns a product that is on sale, with its variants and pictures.
func BySlug(conn *gorm.DB, slug string) (models.Product, error) {
	if !isStorable(slug) {
		return models.Product{}, errNoProduct()
	}
	product, err := db.SelectOne[models.Product](conn, "SELECT * FROM products WHERE slug = ? AND status = ?", slug, models.ProductActive)
	if err != nil {
		return models.Product{}, fmt.Errorf("find a product by its slug: %w", err)
	}
	if product == nil {
		return models.Product{}, errNoProduct()
	}
	product.Variants, err = db.Select[models.Variant](conn, "SELECT * FROM variants WHERE product_id = ? AND NOT archived ORDER BY position, id", product.ID)
	if err != nil {
		return models.Product{}, fmt.Errorf("load the variants of product %d: %w", product.ID, err)
	}
	product.Pictures, err = db.Select[models.Picture](conn, "SELECT * FROM pictures WHERE product_id = ? ORDER BY position, id", product.ID)
	if err != nil {
		return models.Product{}, fmt.Errorf("load the pictures of product %d: %w", product.ID, err)
	}
	return *product, nil
}

// Variants returns those of the variants that are on sale, each with its product
// and those of the product's pictures that can be a variant's cover.
func Variants(conn *gorm.DB, ids []int64) (map[int64]models.Variant, error) {
	byID := make(map[int64]models.Variant, len(ids))
	if len(ids) == 0 {
		return byID, nil
	}
	list, args := db.In(ids)
	variants, err := variantsOnSale(conn, "id IN "+list, args...)
	if err != nil {
		return nil, err
	}
	for _, variant := range variants {
		byID[variant.ID] = variant
	}
	return byID, nil
}

// VariantBySKU returns a variant that is on sale, loaded as by Variants.
func VariantBySKU(conn *gorm.DB, sku string) (models.Variant, error) {
	if !isStorable(sku) {
		return models.Variant{}, errNoProduct()
	}
	variants, err := variantsOnSale(conn, "sku = ?", sku)
	if err != nil {
		return models.Variant{}, err
	}
	if len(variants) == 0 {
		return models.Variant{}, errNoProduct()
	}
	return variants[0], nil
}

// Categories returns the categories that have something on sale.
func Categories(conn *gorm.DB) ([]models.Category, error) {
	return AllCategories(conn.Where(
		"EXISTS (SELECT 1 FROM products WHERE category_id = categories.id AND status = ?)", models.ProductActive))
}

// AllCategories returns every category, empty ones too.
func AllCategories(conn *gorm.DB) ([]models.Category, error) {
	var categories []models.Category
	if err := conn.Scopes(inOrder).Find(&categories).Error; err != nil {
		return nil, fmt.Errorf("list the categories: %w", err)
	}
	return categories, nil
}

func inOrder(query *gorm.DB) *gorm.DB { return query.Order("position, id") }

func unarchived(query *gorm.DB) *gorm.DB { return inOrder(query.Where("NOT archived")) }

func withParts(query *gorm.DB) *gorm.DB {
	return query.Preload("Category").Preload("Variants", unarchived).Preload("Pictures", inOrder)
}

func productsOnSale(query *gorm.DB) *gorm.DB { return query.Where("status = ?", models.ProductActive) }

// variantsOnSale puts the parts together itself: Preload would take a tenth of a checkout's time.
func variantsOnSale(conn *gorm.DB, where string, args ...any) ([]models.Variant, error) {
	variants, err := db.Select[models.Variant](conn, "SELECT * FROM variants WHERE NOT archived AND "+where, args...)
	if err != nil {
		return nil, fmt.Errorf("find variants: %w", err)
	}
	if len(variants) == 0 {
		return nil, nil
	}
	ids := make([]int64, len(variants))
	for i, variant := range variants {
		ids[i] = variant.ProductID
	}
	list, args := db.In(ids)
	products, err := db.Select[models.Product](conn, "SELECT * FROM products WHERE id IN "+list, args...)
	if err != nil {
		return nil, fmt.Errorf("load products %v: %w", ids, err)
	}
	pictures, err := db.Select[models.Picture](conn, `SELECT * FROM pictures p WHERE product_id IN `+list+` AND (option_value <> ''
		OR id = (SELECT id FROM pictures WHERE product_id = p.product_id ORDER BY position, id LIMIT 1)) ORDER BY product_id, position, id`, args...)
	if err != nil {
		return nil, fmt.Errorf("load the pictures of products %v: %w", ids, err)
	}
	byID := make(map[int64]*models.Product, len(products))
	for i := range products {
		byID[products[i].ID] = &products[i]
	}
	for _, picture := range pictures {
		if product := byID[picture.ProductID]; product != nil {
			product.Pictures = append(product.Pictures, picture)
		}
	}
	for i := range variants {
		variants[i].Product = byID[variants[i].ProductID]
	}
	return slices.DeleteFunc(variants, func(v models.Variant) bool { return v.Product == nil || v.Product.Status != models.ProductActive }), nil
}

// findProduct returns the product that a query selects, with its parts, or a NotFound fault.
func findProduct(query *gorm.DB) (models.Product, error) {
	product, err := db.Find[models.Product](query.Scopes(withParts))
	if err != nil {
		return models.Product{}, fmt.Errorf("find a product: %w", err)
	}
	if product == nil {
		return models.Product{}, errNoProduct()
	}
	return *product, nil
}

func errNoProduct() error { return fault.New(fault.NotFound, "catalog.not_found") }

// isStorable is false for text that no row can hold and that PostgreSQL refuses even to compare.
func isStorable(text string) bool { return utf8.ValidString(text) && !strings.ContainsRune(text, 0) }
