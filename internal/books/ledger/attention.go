package ledger

import (
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/alerts"
	"xiaopu/models"
)

var (
	// doubtKinds ask whether a trade was paid. Paid or closed evidence answers them.
	doubtKinds = []models.AttentionKind{models.AttentionUnconfirmed, models.AttentionSellerFrozen, models.AttentionUnknownStatus, models.AttentionUnreadable}
	// surplusKinds are money that came in and paid no order. A whole refund answers them.
	surplusKinds = []models.AttentionKind{models.AttentionAmountMismatch, models.AttentionDuplicatePayment, models.AttentionLatePayment}
	// confirmingKinds are the items that keep an order confirming.
	confirmingKinds = []models.AttentionKind{
		models.AttentionUnconfirmed, models.AttentionSellerFrozen, models.AttentionAmountMismatch, models.AttentionDuplicatePayment,
	}
	// failedRefundKinds can tell of a refund that was not made. Another refund answers them.
	failedRefundKinds = []models.AttentionKind{models.AttentionRefundRefused, models.AttentionRefundStopped}
)

// HoldsMoney reports whether an item of this kind is about money on the books, which dismissing it keeps.
func HoldsMoney(kind models.AttentionKind) bool { return slices.Contains(surplusKinds, kind) }

// subjectOf says which messages are the same matter, and so make one item.
func subjectOf(kind models.AttentionKind, m message) string {
	switch {
	case kind == models.AttentionUnreadable && m.OutTradeNo == "":
		return sanitizeText(m.Text[:min(len(m.Text), 500)])
	case kind == models.AttentionRefundRefused, kind == models.AttentionRefundAbnormal:
		return sanitizeText(m.RefundNumber)
	case m.Paid(), kind == models.AttentionSellerFrozen, kind == models.AttentionClosedAfterPaid:
		return sanitizeText(m.OutTradeNo)
	default:
		// Dismissing this must not silence the payment that may follow it.
		return sanitizeText(m.OutTradeNo + " " + string(m.source) + " " + string(m.Status))
	}
}

// raiseItem tells the owner, once.
func raiseItem(tx *gorm.DB, kind models.AttentionKind, subject string, p *models.Payment, evidenceID int64, test bool, now time.Time) error {
	item := models.AttentionItem{Kind: kind, Subject: subject, EvidenceID: evidenceID, Test: test, CreatedAt: now}
	if p != nil {
		item.OrderID, item.PaymentID = &p.OrderID, &p.ID
	}
	created := tx.Clauses(clause.OnConflict{DoNothing: true}).Create(&item)
	if created.Error != nil {
		return fmt.Errorf("raise a %s item: %w", kind, created.Error)
	}
	if created.RowsAffected == 0 {
		return nil
	}
	return alerts.Attention(tx, item)
}

// raiseAboutMoney raises an item that cites the evidence for a payment's money.
func raiseAboutMoney(tx *gorm.DB, kind models.AttentionKind, subject string, p *models.Payment, now time.Time) error {
	var paid models.Evidence
	if err := tx.Select("id").Where("payment_id = ? AND verdict IN "+moneyVerdicts, p.ID).Last(&paid).Error; err != nil {
		return fmt.Errorf("load the evidence for payment %s: %w", p.OutTradeNo, err)
	}
	return raiseItem(tx, kind, subject, p, paid.ID, p.Test, now)
}

// reopenItems opens the closed items that a query selects, and tells the owner again.
func reopenItems(tx, query *gorm.DB, now time.Time) error {
	var items []models.AttentionItem
	if err := query.Where("closed_at IS NOT NULL").Order("id").Find(&items).Error; err != nil {
		return fmt.Errorf("load the attention items to reopen: %w", err)
	}
	for _, item := range items {
		item.Decision, item.Note, item.ClosedAt, item.CreatedAt = "", "", nil, now
		if err := tx.Model(&item).Select("decision", "note", "closed_at", "created_at").Updates(item).Error; err != nil {
			return fmt.Errorf("reopen attention item %d: %w", item.ID, err)
		}
		if err := alerts.Attention(tx, item); err != nil {
			return err
		}
	}
	return nil
}

// freeSubjects lets a payment's closed items of some kinds be raised anew.
func freeSubjects(tx *gorm.DB, paymentID int64, kinds []models.AttentionKind) error {
	err := tx.Exec("UPDATE attention_items SET subject = 'retired ' || id WHERE payment_id = ? AND kind IN ?", paymentID, kinds).Error
	if err != nil {
		return fmt.Errorf("retire the attention items of payment %d: %w", paymentID, err)
	}
	return nil
}

func closeRefundItem(tx *gorm.DB, refund models.Refund, kind models.AttentionKind, decision models.Decision, now time.Time) error {
	return closeItems(tx.Where("subject = ?", refund.Number), refund.PaymentID, []models.AttentionKind{kind}, decision, now)
}

func openItems(conn *gorm.DB) *gorm.DB {
	return conn.Model(&models.AttentionItem{}).Where("closed_at IS NULL")
}

// answerDoubts closes the items that ask whether a trade was paid. It looks first, since the usual payment has no item.
func answerDoubts(tx *gorm.DB, paymentID int64, now time.Time) error {
	ids, err := db.SelectColumn[int64](tx, "SELECT id FROM attention_items WHERE payment_id = ? LIMIT 1", paymentID)
	if err != nil {
		return fmt.Errorf("look for the attention items of payment %d: %w", paymentID, err)
	}
	if len(ids) == 0 {
		return nil
	}
	return closeItems(tx, paymentID, doubtKinds, models.DecisionAnswered, now)
}

func closeItems(tx *gorm.DB, paymentID int64, kinds []models.AttentionKind, decision models.Decision, now time.Time) error {
	return closeItemsAs(tx, paymentID, kinds, models.AttentionItem{Decision: decision, ClosedAt: &now})
}

func closeItemsAs(tx *gorm.DB, paymentID int64, kinds []models.AttentionKind, closing models.AttentionItem) error {
	if err := openItems(tx).Where("payment_id = ? AND kind IN ?", paymentID, kinds).Updates(closing).Error; err != nil {
		return fmt.Errorf("close the attention items of payment %d: %w", paymentID, err)
	}
	return nil
}

// Options lists what the owner can do about an item, the likeliest first. The
// item must come from this package, with its order and payment loaded.
func Options(item models.AttentionItem) []models.Decision {
	switch {
	case item.ClosedAt != nil:
		return nil
	case slices.Contains(surplusKinds, item.Kind) && item.Payment.Refundable() == 0:
		return nil // All of it is on its way back.
	case slices.Contains(surplusKinds, item.Kind) && item.Order.Status.CanBecome(models.OrderPaid):
		return []models.Decision{models.DecisionAccept, models.DecisionRefund, models.DecisionDismiss}
	case slices.Contains(surplusKinds, item.Kind), item.Kind == models.AttentionClosedAfterPaid:
		return []models.Decision{models.DecisionRefund, models.DecisionDismiss}
	case item.Payment == nil || item.Payment.State == models.PaymentPaid || item.Kind == models.AttentionWrongSeller || item.Kind == models.AttentionRefundAbnormal:
		return []models.Decision{models.DecisionDismiss}
	case slices.Contains(confirmingKinds, item.Kind) && item.Order.Status == models.OrderConfirming:
		// The order waits for a yes or a no.
		return []models.Decision{models.DecisionConfirm, models.DecisionReject}
	default:
		return []models.Decision{models.DecisionConfirm, models.DecisionReject, models.DecisionDismiss}
	}
}

func withRecords(query *gorm.DB) *gorm.DB {
	return query.Preload("Order.Payments").Preload("Order.Lines").Preload("Payment").Preload("Evidence")
}

// Item finds one attention item.
func Item(conn *gorm.DB, id int64) (*models.AttentionItem, error) {
	item, err := db.Find[models.AttentionItem](withRecords(conn).Where("id = ?", id))
	if err != nil {
		return nil, fmt.Errorf("load attention item %d: %w", id, err)
	}
	if item == nil {
		return nil, fault.New(fault.NotFound, "ledger.item_not_found")
	}
	return item, nil
}

// OpenItems returns the items that wait for the owner, oldest first.
func OpenItems(conn *gorm.DB, limit int) ([]models.AttentionItem, error) {
	return findItems(openItems(conn).Order("id").Limit(limit))
}

// CountOpenItems counts the items that wait for the owner.
func CountOpenItems(conn *gorm.DB) (int, error) {
	var count int64
	if err := openItems(conn).Count(&count).Error; err != nil {
		return 0, fmt.Errorf("count the open attention items: %w", err)
	}
	return int(count), nil
}

// ClosedItems returns the items that were settled last.
func ClosedItems(conn *gorm.DB, limit int) ([]models.AttentionItem, error) {
	return findItems(conn.Where("closed_at IS NOT NULL").Order("closed_at DESC").Limit(limit))
}

// ItemsOf returns an order's items, open or not, oldest first.
func ItemsOf(conn *gorm.DB, orderID int64) ([]models.AttentionItem, error) {
	return findItems(conn.Where("order_id = ?", orderID).Order("id"))
}

func findItems(query *gorm.DB) ([]models.AttentionItem, error) {
	var items []models.AttentionItem
	if err := withRecords(query).Find(&items).Error; err != nil {
		return nil, fmt.Errorf("load attention items: %w", err)
	}
	return items, nil
}
