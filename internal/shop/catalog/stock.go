// Package catalog holds what the shop sells: finding products, editing them and
// moving their stock.
//
// Its functions run on the connection or transaction that they are given. Every
// change of a stock figure is recorded as a movement in the same transaction.
package catalog

import (
	"errors"
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/alerts"
	"xiaopu/models"
)

// ErrShort means that a variant has less stock than was asked for.
var ErrShort = errors.New("not enough stock")

// Take removes stock for an order, or returns ErrShort. It returns how much the
// order now holds, which is nothing if the variant is not counted.
func Take(tx *gorm.DB, variantID int64, quantity int, orderID int64, now time.Time) (held int, err error) {
	if quantity < 1 {
		return 0, fmt.Errorf("cannot take %d of variant %d", quantity, variantID)
	}
	counted, err := applyMovement(tx, models.StockMovement{
		VariantID: variantID, Delta: -quantity, Reason: models.StockSold, OrderID: &orderID, CreatedAt: now.UTC(),
	})
	if err != nil {
		return 0, fmt.Errorf("take %d of variant %d: %w", quantity, variantID, err)
	}
	if !counted {
		return 0, nil
	}
	return quantity, nil
}

// GiveBack returns stock that an order held. Nothing happens if it held none,
// or if the variant is no longer counted, or now delivers keys.
func GiveBack(tx *gorm.DB, variantID int64, quantity int, reason models.StockReason, orderID int64, now time.Time) error {
	if quantity < 0 {
		return fmt.Errorf("cannot give back %d of variant %d", quantity, variantID)
	}
	if quantity == 0 {
		return nil
	}
	_, err := applyMovement(tx, models.StockMovement{
		VariantID: variantID, Delta: quantity, Reason: reason, OrderID: &orderID, CreatedAt: now.UTC(),
	})
	if errors.Is(err, ErrShort) { // Only a stock of keys refuses more.
		return nil
	}
	if err != nil {
		return fmt.Errorf("give back %d of variant %d: %w", quantity, variantID, err)
	}
	return nil
}

// applyMovement changes the stock and records a movement, unless the variant is not counted. One
// statement decides, so counting cannot be switched between the check and the change.
func applyMovement(tx *gorm.DB, movement models.StockMovement) (counted bool, err error) {
	after, err := db.SelectColumn[*int](tx, `UPDATE variants SET stock = stock + ? WHERE id = ? AND digital <> 'keys' AND (stock IS NULL OR stock + ? >= 0) RETURNING stock`,
		movement.Delta, movement.VariantID, movement.Delta)
	switch {
	case err != nil:
		return false, err
	case len(after) == 0:
		return false, ErrShort
	case after[0] == nil:
		return false, nil
	}
	if movement.Reason == models.StockSold {
		if err := alerts.Sold(tx, movement, *after[0]); err != nil {
			return false, err
		}
	}
	return true, db.Insert(tx, &movement)
}

// newMovement returns the record of a stock figure that staff set, or nil if it is as before.
func newMovement(variantID int64, before, after *int, reason models.StockReason, now time.Time) *models.StockMovement {
	if equalStock(before, after) {
		return nil
	}
	return &models.StockMovement{
		VariantID: variantID, Delta: stockOrZero(after) - stockOrZero(before), Uncounted: after == nil, Reason: reason, CreatedAt: now.UTC(),
	}
}

// stockOrZero returns a stock figure as the sum of its movements.
func stockOrZero(stock *int) int {
	if stock == nil {
		return 0
	}
	return *stock
}
