package orders

import (
	"time"

	"gorm.io/gorm"

	"xiaopu/models"
)

// MarkConfirming records that money may have moved for a pending order.
func MarkConfirming(tx *gorm.DB, order *models.Order, now time.Time) error {
	if err := move(tx, order, models.OrderConfirming); err != nil {
		return err
	}
	return Log(tx, order.ID, models.EventConfirming, "", now)
}

// MarkPaid records which payment paid the order. Only the ledger calls it. A
// cancelled order takes its stock again, or fails with catalog.ErrShort.
func MarkPaid(tx *gorm.DB, order *models.Order, paymentID int64, now time.Time) error {
	if order.Status == models.OrderCancelled {
		if err := takeStock(tx, order, now); err != nil {
			return err
		}
	}
	order.PaymentID, order.PaidAt, order.CancelReason = &paymentID, &now, ""
	if err := move(tx, order, models.OrderPaid, "payment_id", "paid_at", "cancel_reason"); err != nil {
		return err
	}
	return Log(tx, order.ID, models.EventPaid, "", now)
}

// MarkRefunded records that the payment which paid the order has all gone back.
func MarkRefunded(tx *gorm.DB, order *models.Order) error {
	return move(tx, order, models.OrderRefunded)
}

// Cancel ends an unpaid order and gives its stock back.
func Cancel(tx *gorm.DB, order *models.Order, reason models.CancelReason, now time.Time) error {
	order.CancelReason = reason
	if err := move(tx, order, models.OrderCancelled, "cancel_reason"); err != nil {
		return err
	}
	if err := ReturnStock(tx, order, models.StockReleased, now); err != nil {
		return err
	}
	return Log(tx, order.ID, models.EventCancelled, string(reason), now)
}
