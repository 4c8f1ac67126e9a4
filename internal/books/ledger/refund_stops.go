package ledger

import (
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// The failures that the ledger itself ends a refund with.
const (
	// NotMade ends a stopped refund that the gateway has no record of.
	NotMade = "NOT_MADE"
	// NoMoneyLeft ends a waiting record whose money went back by the shop's own refund.
	NoMoneyLeft = "NO_MONEY_LEFT"
)

// StopGrace is how long after its stop a refund may still be made. Alipay can
// hide one from a query for ten seconds, and a call that timed out here may
// reach it much later.
const StopGrace = 5 * time.Minute

// SilenceProvesNotMade reports whether a refund was not made, given that a query begun at askedAt did not find it.
func SilenceProvesNotMade(refund models.Refund, askedAt time.Time) bool {
	return refund.Stopped() && !refund.Processing() && !askedAt.Before(refund.StoppedAt.Add(StopGrace))
}

func errRefundChanged() error { return fault.New(fault.Conflict, "ledger.refund_changed") }

// StopRefund has the shop only ask about a refund of a locked order. Its money stays set aside.
func StopRefund(tx *gorm.DB, order *models.Order, refund models.Refund, now time.Time) error {
	if !refund.Sending() {
		return errRefundChanged()
	}
	return stopRefund(tx, paymentOf(order, refund.PaymentID), refund, models.StoppedByOwner, now)
}

// CanResend reports whether a refund is stopped and not accepted, and none of the others is a record that waits for its money.
func CanResend(refund models.Refund, others []models.Refund) bool {
	return refund.Stopped() && !refund.Processing() && !slices.ContainsFunc(others, func(r models.Refund) bool {
		return r.PaymentID == refund.PaymentID && r.State == models.RefundWaiting
	})
}

// ResendRefund has the shop send a stopped refund again. It keeps its number, so the gateway makes it once at most.
func ResendRefund(tx *gorm.DB, refund models.Refund, now time.Time) error {
	if !refund.Stopped() || refund.Processing() {
		return errRefundChanged()
	}
	all, err := refundsOfPayment(tx, refund.PaymentID)
	if err != nil {
		return err
	}
	if !CanResend(refund, all) {
		return fault.New(fault.Conflict, "ledger.resend_recorded")
	}
	// Its back-off starts over, as that of a refund which has been sent once.
	if err := storeStop(tx, refund.ID, models.Refund{Attempts: 1, DueAt: &now}); err != nil {
		return err
	}
	return closeRefundItem(tx, refund, models.AttentionRefundStopped, models.DecisionResend, now)
}

// StopRefundsAfterRestore stops every refund that a backup has under way. Since
// the backup, any of them may have been sent again, or refused and made anew.
func StopRefundsAfterRestore(tx *gorm.DB, now time.Time) error {
	var underWay []models.Refund
	if err := tx.Preload("Payment").Where("state = ?", models.RefundUnderWay).Order("id").Find(&underWay).Error; err != nil {
		return fmt.Errorf("load the refunds under way: %w", err)
	}
	for _, refund := range underWay {
		if err := stopRefund(tx, refund.Payment, refund, models.StoppedByRestore, now.UTC()); err != nil {
			return err
		}
	}
	return nil
}

// stopRefundsOf stops a payment's refunds under way. One that is accepted will still be made, which the owner must hear.
func stopRefundsOf(tx *gorm.DB, p *models.Payment, reason models.StopReason, now time.Time) error {
	all, err := refundsOfPayment(tx, p.ID)
	if err != nil {
		return err
	}
	for _, refund := range all {
		if refund.State != models.RefundUnderWay || refund.Stopped() {
			continue
		}
		if err := stopRefund(tx, p, refund, reason, now); err != nil {
			return err
		}
	}
	return nil
}

func stopRefund(tx *gorm.DB, p *models.Payment, refund models.Refund, reason models.StopReason, now time.Time) error {
	// Counting an attempt keeps a worker that has already read the refund from claiming it.
	stopped := models.Refund{StopReason: reason, StoppedAt: &now, Attempts: refund.Attempts + 1, DueAt: &now}
	if err := storeStop(tx, refund.ID, stopped); err != nil {
		return err
	}
	if err := closeRefundItem(tx, refund, models.AttentionRefundStalled, models.DecisionStop, now); err != nil {
		return err
	}
	return raiseStopped(tx, p, refund, now)
}

func storeStop(tx *gorm.DB, refundID int64, next models.Refund) error {
	err := db.One(tx.Model(&models.Refund{ID: refundID}).Where("state = ?", models.RefundUnderWay).
		Select("stop_reason", "stopped_at", "attempts", "due_at").Updates(next))
	if err != nil {
		return fmt.Errorf("stop or resume refund %d: %w", refundID, err)
	}
	return nil
}

// raiseStopped opens the item of a stopped refund, even if it was closed before.
func raiseStopped(tx *gorm.DB, p *models.Payment, refund models.Refund, now time.Time) error {
	if err := reopenItems(tx, tx.Where("kind = ? AND subject = ?", models.AttentionRefundStopped, refund.Number), now); err != nil {
		return err
	}
	return raiseAboutMoney(tx, models.AttentionRefundStopped, refund.Number, p, now)
}

// settleWaiting books the owner's waiting records for which there is now room,
// and drops the others once no refund is under way.
func settleWaiting(tx *gorm.DB, trade tradeRecords, now time.Time) error {
	all, err := refundsOfPayment(tx, trade.payment.ID)
	if err != nil {
		return err
	}
	for _, refund := range all {
		switch {
		case refund.State != models.RefundWaiting:
		case refund.Amount <= trade.payment.Refundable():
			err = finishRefund(tx, trade, &refund, now)
		case trade.payment.Refunding == 0:
			err = endRefund(tx, trade, &refund, models.RefundRefused, NoMoneyLeft, now)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// reviewStopped closes the items of stopped refunds whose outcome leaves nothing
// to decide. The refund that has just ended, if any, otherwise asks the owner again.
func reviewStopped(tx *gorm.DB, trade tradeRecords, justEnded *models.Refund, now time.Time) error {
	all, err := refundsOfPayment(tx, trade.payment.ID)
	if err != nil {
		return err
	}
	for i, refund := range all {
		switch {
		case refund.StoppedAt == nil || refund.State == models.RefundUnderWay:
		case !outcomeNeedsOwner(*trade.payment, refund, all[i+1:]):
			err = closeRefundItem(tx, refund, models.AttentionRefundStopped, models.DecisionAnswered, now)
		case justEnded != nil && justEnded.ID == refund.ID:
			err = raiseStopped(tx, trade.payment, refund, now)
		}
		if err != nil {
			return err
		}
	}
	return passOnUnits(tx, trade, now)
}

// outcomeNeedsOwner reports whether the shopper may have been refunded twice, or
// not at all, by a stopped refund and the later ones that the shop did not send.
func outcomeNeedsOwner(p models.Payment, stopped models.Refund, later []models.Refund) bool {
	var claimed, booked models.Fen
	for _, r := range later {
		if r.Origin == models.RefundByShop || r.State == models.RefundTakenBack {
			continue
		}
		claimed += r.Amount
		if r.State == models.RefundDone {
			booked += r.Amount
		}
	}
	if stopped.State == models.RefundDone {
		return claimed > 0
	}
	return p.Held() > 0 && booked < stopped.Amount
}

// closeFailedRefundItems takes a new refund as the owner's answer to earlier ones that were not made.
// One by the item does not answer a refund of other lines, whose units stay on hold.
func closeFailedRefundItems(tx *gorm.DB, paymentID int64, lines []models.RefundLine, now time.Time) error {
	failed := tx.Model(&models.Refund{}).Select("number").Where("payment_id = ? AND state = ?", paymentID, models.RefundRefused)
	if len(lines) > 0 {
		ids := make([]int64, len(lines))
		for i, line := range lines {
			ids[i] = line.OrderLineID
		}
		failed = failed.Where("(NOT "+namesUnits+" OR id IN (SELECT refund_id FROM refund_lines WHERE order_line_id IN ?))", ids)
	}
	return closeItems(tx.Where("subject IN (?)", failed), paymentID, failedRefundKinds, models.DecisionRefund, now)
}
