package orders

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/coupons"
	"xiaopu/internal/shop/digital"
	"xiaopu/models"
)

// CanRevive reports whether all that a cancelled order held could be taken again.
func CanRevive(conn *gorm.DB, order *models.Order) (bool, error) {
	if order.PaymentLinkID != nil {
		return linkStillWants(conn, order)
	}
	var short int64
	err := conn.Model(&models.OrderLine{}).
		Joins("JOIN variants ON variants.id = order_lines.variant_id").
		Where("order_lines.order_id = ?", order.ID).
		// A line keeps the keys that it has shown, and neither keys nor other goods stand in for each other.
		Where(`(variants.stock < order_lines.quantity - CASE order_lines.digital WHEN 'keys' THEN order_lines.sent ELSE 0 END
			OR (variants.digital = 'keys') <> (order_lines.digital = 'keys'))`).
		Count(&short).Error
	if err != nil {
		return false, fmt.Errorf("check the stock for order %s: %w", order.Number, err)
	}
	if short > 0 {
		return false, nil
	}
	return coupons.IsFree(conn, order)
}

func takeStock(tx *gorm.DB, order *models.Order, now time.Time) error {
	for _, line := range inLockOrder(order) {
		var err error
		switch {
		case line.VariantID == 0:
		case line.Digital != models.DigitalKeys:
			err = takeLine(tx, line, line.Quantity, now)
		case !order.Test: // A test order shows samples.
			err = digital.SetAside(tx, *line, now)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// retakeStock takes again the units that a refund put back and that are
// neither withdrawn nor returned, or returns catalog.ErrShort.
func retakeStock(tx *gorm.DB, order *models.Order, now time.Time) error {
	for _, line := range inLockOrder(order) {
		if err := retakeUnits(tx, line, line.Quantity, now); err != nil {
			return err
		}
	}
	return nil
}

// retakeUnits takes at most quantity of the units that a line needs and has put back.
func retakeUnits(tx *gorm.DB, line *models.OrderLine, quantity int, now time.Time) error {
	quantity = min(quantity, line.Unsent()+line.Kept()-line.StockHeld)
	if quantity <= 0 || line.Digital == models.DigitalKeys {
		return nil
	}
	putBack, err := db.Find[models.StockMovement](
		tx.Where("variant_id = ? AND order_id = ? AND reason = 'refunded'", line.VariantID, line.OrderID))
	if err != nil {
		return fmt.Errorf("load the stock movements of order %d: %w", line.OrderID, err)
	}
	if putBack == nil {
		return nil
	}
	return takeLine(tx, line, quantity, now)
}

// restockUnits puts back units that have just been withdrawn or returned, unless they are in stock already.
func restockUnits(tx *gorm.DB, line *models.OrderLine, quantity int, now time.Time) error {
	quantity = min(quantity, line.StockHeld-line.Unsent()-line.Kept())
	if quantity <= 0 {
		return nil
	}
	if err := catalog.GiveBack(tx, line.VariantID, quantity, models.StockRefunded, line.OrderID, now); err != nil {
		return err
	}
	return setHeld(tx, line, line.StockHeld-quantity)
}

func takeLine(tx *gorm.DB, line *models.OrderLine, quantity int, now time.Time) error {
	held, err := catalog.Take(tx, line.VariantID, quantity, line.OrderID, now)
	if err != nil {
		return err
	}
	return setHeld(tx, line, line.StockHeld+held)
}

// ReturnStock puts back what the order holds. A second call finds nothing left.
func ReturnStock(tx *gorm.DB, order *models.Order, reason models.StockReason, now time.Time) error {
	for _, line := range inLockOrder(order) {
		if line.Digital == models.DigitalKeys {
			if err := digital.Release(tx, *line, reason, now); err != nil {
				return err
			}
		}
		if line.StockHeld == 0 {
			continue
		}
		if err := catalog.GiveBack(tx, line.VariantID, line.StockHeld, reason, order.ID, now); err != nil {
			return err
		}
		if err := setHeld(tx, line, 0); err != nil {
			return err
		}
	}
	return nil
}

func setHeld(tx *gorm.DB, line *models.OrderLine, held int) error {
	before := line.StockHeld
	line.StockHeld = held
	return db.ExecOne(tx, "UPDATE order_lines SET stock_held = ? WHERE id = ? AND stock_held = ?", held, line.ID, before)
}

// inLockOrder sorts the lines by variant, so that two orders never wait for each other.
func inLockOrder(order *models.Order) []*models.OrderLine {
	lines := make([]*models.OrderLine, len(order.Lines))
	for i := range order.Lines {
		lines[i] = &order.Lines[i]
	}
	slices.SortFunc(lines, func(a, b *models.OrderLine) int { return cmp.Compare(a.VariantID, b.VariantID) })
	return lines
}
