package ledger

import (
	"cmp"
	"crypto/rand"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/db"
	"xiaopu/internal/fault"
	"xiaopu/internal/orders"
	"xiaopu/internal/random"
	"xiaopu/models"
)

// applyRefundNews books what Alipay reports as refunded and the books do not
// explain. The figure is cumulative, so a repeated or stale one adds nothing.
func applyRefundNews(tx *gorm.DB, f facts, reported models.Fen, now time.Time) error {
	unexplained := min(reported, f.payment.Received) - f.payment.Refunded
	if unexplained <= 0 {
		return nil
	}
	return bookRefund(tx, f, models.Refund{Origin: models.RefundOutside, Amount: unexplained}, now)
}

// refundByHand records a refund that the owner made in her Alipay account.
func refundByHand(tx *gorm.DB, f facts, amount models.Fen, reason, key string, now time.Time) error {
	refund := models.Refund{Origin: models.RefundByHand, Amount: amount, Reason: reason, RequestKey: new(cmp.Or(key, rand.Text()))}
	done, err := db.Find[models.Refund](tx.Where("request_key = ?", refund.RequestKey))
	if done != nil && (done.PaymentID != f.payment.ID || done.Amount != amount) {
		return errItemChanged() // She went back to a used form. That is no double tap.
	} else if err != nil || done != nil {
		return err
	}
	// Alipay may have reported this very refund before she came to record it.
	reported, err := db.Find[models.Refund](tx.Where(models.Refund{PaymentID: f.payment.ID, Origin: models.RefundOutside, Amount: amount}))
	switch {
	case err != nil:
		return err
	case reported != nil:
		return db.One(tx.Model(reported).Updates(refund))
	case amount > f.payment.Held():
		var form fault.Form
		form.Add("amount", "ledger.refund_too_much", "Max", f.payment.Held())
		return form.Err()
	}
	return bookRefund(tx, f, refund, now)
}

func bookRefund(tx *gorm.DB, f facts, refund models.Refund, now time.Time) error {
	refund.PaymentID, refund.Number, refund.CreatedAt = f.payment.ID, f.order.Number+"T"+random.Digits(8), now
	if err := tx.Create(&refund).Error; err != nil {
		return err
	}
	err := db.One(tx.Model(f.payment).Where("refunded = ?", f.payment.Refunded).Update("refunded", f.payment.Refunded+refund.Amount))
	if err != nil {
		return err
	}
	if err := orders.Log(tx, f.order.ID, models.EventRefunded, refund.Amount.String(), now); err != nil || f.payment.Held() > 0 {
		return err
	}

	decision := models.DecisionRefund
	if refund.Origin == models.RefundOutside {
		decision = models.DecisionAnswered
	}
	answered := append(slices.Clone(surpluses), models.AttentionClosedAfterPaid)
	if err := closeItems(tx, f.payment.ID, answered, decision, now); err != nil {
		return err
	}
	if f.order.PaymentID == nil || *f.order.PaymentID != f.payment.ID {
		return nil
	}
	return orders.MarkRefunded(tx, f.order)
}

// RefundsOf gives the refunds of an order's payments, oldest first.
func RefundsOf(conn *gorm.DB, orderID int64) ([]models.Refund, error) {
	var found []models.Refund
	err := conn.Where("payment_id IN (SELECT id FROM payments WHERE order_id = ?)", orderID).Order("id").Find(&found).Error
	return found, err
}
