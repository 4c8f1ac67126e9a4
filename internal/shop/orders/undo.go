package orders

import (
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/models"
)

// These move an order backwards. They are for the ledger alone to call, when the
// owner's word about money is taken back.

// UndoRefunded returns a refunded order to the status that it had before.
func UndoRefunded(tx *gorm.DB, order *models.Order) error {
	completed, err := db.Find[models.OrderEvent](tx.Where("order_id = ? AND kind = ?", order.ID, models.EventCompleted))
	switch {
	case err != nil:
		return fmt.Errorf("load the timeline of order %s: %w", order.Number, err)
	case order.Unsent() > 0:
		return moveBackToPaid(tx, order)
	case completed != nil:
		return forceStatus(tx, order, models.OrderCompleted)
	case order.ShippedAt != nil:
		return forceStatus(tx, order, models.OrderShipped)
	default:
		return moveBackToPaid(tx, order)
	}
}

func moveBackToPaid(tx *gorm.DB, order *models.Order) error {
	order.ShippedAt = nil
	return forceStatus(tx, order, models.OrderPaid, "shipped_at")
}

// UndoGrant opens again a request that a refund had answered.
func UndoGrant(tx *gorm.DB, order *models.Order) error {
	order.Request.State = models.RequestOpen
	return saveColumns(tx, order, "request_state")
}

// UndoPaid makes an order from which nothing has been sent confirming again. If
// another order has paid its payment link, it is cancelled.
func UndoPaid(tx *gorm.DB, order *models.Order, now time.Time) error {
	if order.GoodsLeft() {
		return fmt.Errorf("order %s cannot be unpaid again: some of its goods have left", order.Number)
	}
	order.PaymentID, order.PaidAt, order.Request.State = nil, nil, "" // With no money, there is none to ask back.
	if err := forceStatus(tx, order, models.OrderConfirming, "payment_id", "paid_at", "request_state"); err != nil {
		return err
	}
	for i, line := range order.Lines { // The payment sent those that need no parcel.
		if err := changeUnits(tx, &order.Lines[i], unitChange{sent: -line.Sent, returned: -line.Returned}); err != nil {
			return err
		}
	}
	if err := Log(tx, order.ID, models.EventPaymentTakenBack, "", now); err != nil {
		return err
	}
	if order.PaymentLinkID == nil {
		return nil
	}
	var link models.PaymentLink
	err := tx.Raw(`UPDATE payment_links SET paid_order_id = (
			SELECT id FROM orders WHERE payment_link_id = payment_links.id AND payment_id IS NOT NULL ORDER BY paid_at, id LIMIT 1)
		WHERE id = ? RETURNING paid_order_id`, *order.PaymentLinkID).Scan(&link).Error
	if err != nil {
		return fmt.Errorf("reopen the payment link of order %s: %w", order.Number, err)
	}
	if link.PaidOrderID != nil {
		return Cancel(tx, order, models.CancelLinkPaid, now)
	}
	return nil
}

// UndoConfirming makes a confirming order pending again, and reports whether it did. It
// does not if the order has expired, was ever cancelled, or has a payment link that is closed.
func UndoConfirming(tx *gorm.DB, order *models.Order, now time.Time) (bool, error) {
	if !now.Before(order.ExpiresAt) {
		return false, nil
	}
	cancelled, err := db.Find[models.OrderEvent](tx.Where("order_id = ? AND kind = ?", order.ID, models.EventCancelled))
	if err != nil {
		return false, fmt.Errorf("load the timeline of order %s: %w", order.Number, err)
	}
	wanted := cancelled == nil
	if wanted && order.PaymentLinkID != nil {
		if wanted, err = linkStillWants(tx, order); err != nil {
			return false, err
		}
	}
	if !wanted {
		return false, nil
	}
	return true, forceStatus(tx, order, models.OrderPending)
}
