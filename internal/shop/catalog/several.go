package catalog

import (
	"fmt"
	"slices"

	"gorm.io/gorm"

	"xiaopu/models"
)

// Several returns those of the products that exist, with their parts, in the shop's order.
func Several(conn *gorm.DB, ids []int64) ([]models.Product, error) {
	var products []models.Product
	if err := conn.Scopes(withParts, inOrder).Where("id IN ?", ids).Find(&products).Error; err != nil {
		return nil, fmt.Errorf("load products %v: %w", ids, err)
	}
	return products, nil
}

// OnSale returns those of some products that are on sale, with their parts, in the order of ids.
func OnSale(conn *gorm.DB, ids []int64) ([]models.Product, error) {
	return loadInOrder(conn.Scopes(productsOnSale), ids)
}

func loadInOrder(conn *gorm.DB, ids []int64) ([]models.Product, error) {
	if len(ids) == 0 {
		return nil, nil
	}
	var products []models.Product
	if err := conn.Scopes(withParts).Where("id IN ?", ids).Find(&products).Error; err != nil {
		return nil, fmt.Errorf("load products %v: %w", ids, err)
	}
	slices.SortFunc(products, func(a, b models.Product) int { return slices.Index(ids, a.ID) - slices.Index(ids, b.ID) })
	return products, nil
}

// NewestNames returns the ids and names of the newest products on sale, at most limit of them.
func NewestNames(conn *gorm.DB, limit int) ([]models.Product, error) {
	var products []models.Product
	if err := conn.Scopes(productsOnSale).Select("id", "name").Order("id DESC").Limit(limit).Find(&products).Error; err != nil {
		return nil, fmt.Errorf("list the newest products: %w", err)
	}
	return products, nil
}
