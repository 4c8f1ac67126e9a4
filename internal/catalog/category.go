package catalog

import (
	"fmt"
	"slices"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"xiaopu/internal/db"
	"xiaopu/models"
)

// categoryIDs finds categories by name and creates the new ones, in the order
// given. The empty name is no category, and its id is nil.
func categoryIDs(tx *gorm.DB, names ...string) (map[string]*int64, error) {
	// A round ends by looking again, since another instance may have taken a name or a slug first.
	for range maxAttempts {
		known, err := AllCategories(tx)
		if err != nil {
			return nil, err
		}
		ids, taken, position := map[string]*int64{"": nil}, slugs{}, 0
		for _, category := range known {
			ids[category.Name], taken[category.Slug], position = &category.ID, 1, category.Position
		}
		var missing []models.Category
		for _, name := range names {
			if _, seen := ids[name]; !seen {
				ids[name] = nil
				position++
				missing = append(missing, models.Category{Name: name, Slug: taken.claim(stem(name)), Position: position})
			}
		}
		if len(missing) == 0 {
			return ids, nil
		}
		for batch := range slices.Chunk(missing, batchSize) {
			if err := tx.Clauses(clause.OnConflict{DoNothing: true}).Create(&batch).Error; err != nil {
				return nil, err
			}
		}
	}
	return nil, fmt.Errorf("create categories: %w", db.ErrChanged)
}

func categoryName(product *models.Product) string {
	if product.Category == nil {
		return ""
	}
	return product.Category.Name
}
