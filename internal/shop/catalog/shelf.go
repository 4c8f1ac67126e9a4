package catalog

import (
	"fmt"
	"slices"
	"sync"

	"gorm.io/gorm"

	"xiaopu/internal/platform/search"
	"xiaopu/models"
)

// Shelf is the order of the products on sale at one moment. It pages and searches them without the database.
type Shelf struct {
	// Categories holds those that have something on sale.
	Categories []models.Category

	ids        []int64
	byCategory map[string][]int64 // By slug.

	mu    sync.Mutex
	texts searchTexts // Nil until the first search.
}

// LoadShelf reads what is on sale.
func LoadShelf(conn *gorm.DB) (*Shelf, error) {
	categories, err := AllCategories(conn)
	if err != nil {
		return nil, err
	}
	var products []struct{ ID, CategoryID int64 }
	err = conn.Table("products").Scopes(productsOnSale, inOrder).Select("id, coalesce(category_id, 0) AS category_id").Scan(&products).Error
	if err != nil {
		return nil, fmt.Errorf("list the products on sale: %w", err)
	}
	shelf, members := &Shelf{ids: make([]int64, len(products)), byCategory: map[string][]int64{}}, map[int64][]int64{}
	for i, product := range products {
		shelf.ids[i] = product.ID
		members[product.CategoryID] = append(members[product.CategoryID], product.ID)
	}
	for _, category := range categories {
		if ids := members[category.ID]; len(ids) > 0 {
			shelf.Categories, shelf.byCategory[category.Slug] = append(shelf.Categories, category), ids
		}
	}
	return shelf, nil
}

// Browse returns the ids of the products that the function Browse would load.
func (s *Shelf) Browse(conn *gorm.DB, query Query) (Paging, []int64, error) {
	ids, similar := s.ids, false
	if query.Category != "" {
		ids = s.byCategory[query.Category]
	}
	if typed := search.Parse(query.Text); !typed.Empty() {
		texts, err := s.searchTexts(conn, query.Index)
		if err != nil {
			return Paging{}, nil, err
		}
		ids, similar = texts.find(ids, typed)
	}
	paging, ids := pageOf(ids, query.Page, similar)
	return paging, slices.Clone(ids), nil
}

func (s *Shelf) searchTexts(conn *gorm.DB, index *SearchIndex) (texts searchTexts, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.texts == nil {
		s.texts, err = index.current(conn)
	}
	return s.texts, err
}

// LowStockByVariant returns the stock of each variant that is running out.
func LowStockByVariant(conn *gorm.DB) (map[int64]int, error) {
	// The figure is written out, since only then is the partial index used.
	rows, err := conn.Raw(fmt.Sprintf("SELECT id, stock FROM variants WHERE stock <= %d AND NOT archived", models.LowStock)).Rows()
	if err != nil {
		return nil, fmt.Errorf("list the low stock: %w", err)
	}
	defer rows.Close()
	low := map[int64]int{}
	var id int64
	var stock int
	for rows.Next() {
		if err := rows.Scan(&id, &stock); err != nil {
			return nil, fmt.Errorf("read the low stock: %w", err)
		}
		low[id] = stock
	}
	return low, rows.Err()
}
