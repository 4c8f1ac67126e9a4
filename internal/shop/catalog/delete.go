package catalog

import (
	"fmt"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// WasOrdered reports whether any order names a product. A cancelled one counts,
// since a late payment can revive it.
func WasOrdered(conn *gorm.DB, productID int64) (ordered bool, err error) {
	err = conn.Raw(`SELECT EXISTS (SELECT 1 FROM variants v JOIN order_lines l ON l.variant_id = v.id WHERE v.product_id = ?)`,
		productID).Scan(&ordered).Error
	if err != nil {
		return false, fmt.Errorf("find the orders of product %d: %w", productID, err)
	}
	return ordered, nil
}

// Delete deletes a locked product that no order names, with its variants, stock history
// and gallery. The pictures' files are left to images.Sweeper.
// Ids are never reused, so a cart that holds one of the variants just loses it.
func Delete(tx *gorm.DB, id int64) error {
	ordered, err := WasOrdered(tx, id)
	if err != nil {
		return err
	}
	if ordered {
		return fault.New(fault.Conflict, "catalog.ordered")
	}
	if err := refuseLosingKeys(tx, "product_id", id); err != nil {
		return err
	}
	for _, statement := range []string{
		"DELETE FROM stock_movements WHERE variant_id IN (SELECT id FROM variants WHERE product_id = ?)",
		"DELETE FROM variants WHERE product_id = ?",
		"DELETE FROM pictures WHERE product_id = ?",
		"DELETE FROM products WHERE id = ?",
	} {
		if err := tx.Exec(statement, id).Error; err != nil {
			return fmt.Errorf("delete product %d: %w", id, err)
		}
	}
	return removeFromScopes(tx, models.ScopeProduct, id)
}
