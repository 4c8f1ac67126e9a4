package catalog

import (
	"fmt"

	"gorm.io/gorm"

	"xiaopu/internal/platform/search"
	"xiaopu/models"
)

const pageSize = 24

// Query picks a page of products. The zero value is the first page of them all.
type Query struct {
	// Text is what to search for. The best matches then come first.
	Text string
	// Index saves a search from reading every product. It may be nil.
	Index    *SearchIndex
	Category string               // A slug.
	Status   models.ProductStatus // Any, if it is not one that exists.
	Page     int                  // From 1. One that is out of range means the nearest that is not.
}

// Listing is one page of products, each with its category, pictures and unarchived variants.
type Listing struct {
	Products []models.Product
	Paging
}

// Paging says which page of how many a listing is.
type Paging struct {
	// Page and Pages are at least 1. Total counts the products on all pages.
	Page, Pages, Total int
	// Similar is set if nothing matched the text, and these products only come near it.
	Similar bool
}

// Browse returns the products that are on sale, in the shop's order.
func Browse(conn *gorm.DB, query Query) (Listing, error) {
	return listProducts(productsOnSale(conn), query, "position, id")
}

// BrowseAll returns products for the owner: drafts and archived ones too, and the newest first.
func BrowseAll(conn *gorm.DB, query Query) (Listing, error) {
	return listProducts(conn, query, "id DESC")
}

func listProducts(conn *gorm.DB, query Query, order string) (Listing, error) {
	if !isStorable(query.Category) {
		return Listing{Paging: Paging{Page: 1, Pages: 1}}, nil
	}
	matches := conn.Model(&models.Product{})
	if query.Category != "" {
		matches = matches.Where("category_id = (SELECT id FROM categories WHERE slug = ?)", query.Category)
	}
	if knownStatus(query.Status) {
		matches = matches.Where("status = ?", query.Status)
	}
	matches = matches.Session(&gorm.Session{})
	if typed := search.Parse(query.Text); !typed.Empty() {
		return searchProducts(matches, query, typed, order)
	}
	var total int64
	if err := matches.Count(&total).Error; err != nil {
		return Listing{}, fmt.Errorf("count products: %w", err)
	}
	paging, skipped := clampPage(int(total), query.Page)
	listing := Listing{Paging: paging}
	if err := matches.Scopes(withParts).Order(order).Limit(pageSize).Offset(skipped).Find(&listing.Products).Error; err != nil {
		return Listing{}, fmt.Errorf("list products: %w", err)
	}
	return listing, nil
}

// clampPage returns the nearest page that exists, and how many products come before it.
func clampPage(total, page int) (paging Paging, skipped int) {
	paging = Paging{Total: total, Pages: max(1, (total+pageSize-1)/pageSize)}
	paging.Page = min(max(1, page), paging.Pages)
	return paging, (paging.Page - 1) * pageSize
}

// pageOf returns the nearest page of ids that exists.
func pageOf(ids []int64, page int, similar bool) (Paging, []int64) {
	paging, skipped := clampPage(len(ids), page)
	paging.Similar = similar
	return paging, ids[skipped:min(skipped+pageSize, len(ids))]
}
