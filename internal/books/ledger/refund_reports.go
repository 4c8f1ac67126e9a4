package ledger

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/models"
	"xiaopu/payment"
)

// RefundAnswer records the gateway's word that a refund is accepted, done or refused.
// The refund's payment must be loaded.
func (l *Ledger) RefundAnswer(ctx context.Context, refund models.Refund, answer payment.RefundAnswer) error {
	_, err := l.recordMessage(ctx, newRefundMessage(refund, answer).aboutRefund(answer))
	return err
}

// aboutRefund returns the message as one that says what became of the refund that it names.
func (m message) aboutRefund(answer payment.RefundAnswer) message {
	m.onlyRefund = true
	switch answer.Outcome {
	case payment.RefundDone:
	case payment.RefundRefused:
		m.refusal = cmp.Or(sanitizeText(answer.Code), "REFUSED") // With no code it would pass for done.
	case payment.RefundAbnormal:
		m.accepted, m.abnormal = true, true
	case payment.RefundProcessing, payment.RefundUnproven:
		m.accepted = true
	}
	return m
}

// RefundNotFound records a signed answer, to a query begun at askedAt, that does
// not show a stopped refund. It ends the refund if SilenceProvesNotMade still holds.
func (l *Ledger) RefundNotFound(ctx context.Context, refund models.Refund, answer payment.RefundAnswer, askedAt time.Time) error {
	m := newRefundMessage(refund, answer)
	m.refusal, m.askedAt = NotMade, askedAt
	_, err := l.recordMessage(ctx, m)
	return err
}

func newRefundMessage(refund models.Refund, answer payment.RefundAnswer) message {
	return message{source: models.SourceRefund, test: refund.Payment.Test, onlyRefund: true, Report: payment.Report{
		OutTradeNo: refund.Payment.OutTradeNo, RefundNumber: refund.Number, Amount: refund.Amount,
		Refunded: answer.Refunded, Raw: answer.Raw, Text: answer.Text,
	}}
}

// applyRefundReports matches the shop's own refund by its number, and then books any other.
// ReportsMore says that the message tells of money going back that no earlier message did.
func applyRefundReports(tx *gorm.DB, trade tradeRecords, m message, reportsMore bool, now time.Time) error {
	if trade.payment.Received == 0 {
		return nil // Its refunds are worked out once the money is recorded.
	}
	if err := settleOwnRefund(tx, trade, m, now); err != nil {
		return err
	}
	if err := bookReported(tx, trade, reportsMore, now); err != nil {
		return err
	}
	if trade.ownRefund == nil && trade.payment.Refunded == 0 {
		return nil // Spares the usual payment a query.
	}
	return reviewStopped(tx, trade, trade.ownRefund, now)
}

// bookReported books what the gateway has reported beyond the books as one outside refund.
func bookReported(tx *gorm.DB, trade tradeRecords, reportsMore bool, now time.Time) error {
	reported, err := anyRefundReported(tx, trade.payment)
	if err != nil {
		return err
	}
	if !reported {
		return nil
	}
	reports, err := loadRefundReports(tx, trade.payment)
	if err != nil {
		return err
	}
	// A total that the shop's own refund could explain may as well be another's.
	if reportsMore && reports.unbooked() > 0 {
		if err := stopRefundsOf(tx, trade.payment, models.StoppedByOtherRefund, now); err != nil {
			return err
		}
	}
	if outside := reports.outside(); outside > 0 {
		return addDoneRefund(tx, trade, refundPlan{Refund: &models.Refund{Origin: models.RefundOutside, Amount: outside}}, now)
	}
	return nil
}

func settleOwnRefund(tx *gorm.DB, trade tradeRecords, m message, now time.Time) (err error) {
	switch {
	case m.RefundNumber == "", trade.ownRefund == nil && m.refusal != "":
		return nil
	case !trade.namesOwnRefund:
		abnormal := []models.AttentionKind{models.AttentionRefundAbnormal}
		return closeItems(tx.Where("subject = ?", sanitizeText(m.RefundNumber)), trade.payment.ID, abnormal, models.DecisionAnswered, now)
	case trade.ownRefund == nil:
		// An earlier call may land after a later one was refused. The owner must not be asked to try again.
		refused := tx.Where("subject IN (SELECT number FROM refunds WHERE number = ? AND state = ?)", sanitizeText(m.RefundNumber), models.RefundRefused)
		answered := append(slices.Clone(failedRefundKinds), models.AttentionRefundAbnormal)
		return closeItems(refused, trade.payment.ID, answered, models.DecisionAnswered, now)
	case m.refusal != "":
		err = endRefund(tx, trade, trade.ownRefund, models.RefundRefused, m.refusal, now)
	default:
		err = finishRefund(tx, trade, trade.ownRefund, now)
	}
	if err != nil {
		return err
	}
	return settleWaiting(tx, trade, now)
}

// refundReports is what the gateway has said went back from a payment. Each source is
// a lower bound and the highest is believed, so one refund counts once.
type refundReports struct {
	payment *models.Payment
	// Statement sums the statements' refund rows, and ForeignRows the bills' rows under numbers that are not the shop's.
	Statement, ForeignRows models.Fen
	// ForeignNotices sums the refunds that were notified, or found by a query, under such numbers.
	ForeignNotices models.Fen
	// Recorded sums the hand-recorded and outside refunds that are done, and Waiting those that wait.
	Recorded, Waiting models.Fen
}

// anyRefundReported spares the usual payment the sums of loadRefundReports.
func anyRefundReported(tx *gorm.DB, p *models.Payment) (bool, error) {
	if p.ReportedRefunded > 0 {
		return true, nil
	}
	verdicts, err := db.SelectColumn[models.Verdict](tx, "SELECT verdict FROM evidence WHERE payment_id = ?", p.ID)
	if err != nil {
		return false, fmt.Errorf("load the verdicts on payment %s: %w", p.OutTradeNo, err)
	}
	return slices.Contains(verdicts, models.VerdictRefunded), nil
}

func loadRefundReports(tx *gorm.DB, p *models.Payment) (refundReports, error) {
	var reports refundReports
	err := tx.Raw(`SELECT
		(SELECT COALESCE(SUM(amount), 0) FROM evidence WHERE payment_id = @id AND verdict = 'refunded' AND source = 'statement') AS statement,
		(SELECT COALESCE(SUM(amount), 0) FROM evidence WHERE payment_id = @id AND verdict = 'refunded' AND source = 'bill'
		    AND refund_number NOT IN (SELECT number FROM refunds WHERE payment_id = @id AND state <> 'refused')) AS foreign_rows,
		(SELECT COALESCE(SUM(amount), 0) FROM (SELECT DISTINCT refund_number, amount FROM evidence
		    WHERE payment_id = @id AND verdict = 'refunded' AND source IN ('notification', 'refund')
		    AND refund_number NOT IN (SELECT number FROM refunds WHERE payment_id = @id AND state <> 'refused')) notified) AS foreign_notices,
		(SELECT COALESCE(SUM(amount), 0) FROM refunds WHERE payment_id = @id AND origin <> 'shop' AND state = 'done') AS recorded,
		(SELECT COALESCE(SUM(amount), 0) FROM refunds WHERE payment_id = @id AND state = 'waiting') AS waiting`,
		sql.Named("id", p.ID)).Scan(&reports).Error
	if err != nil {
		return reports, fmt.Errorf("sum the reported refunds of payment %s: %w", p.OutTradeNo, err)
	}
	reports.payment = p
	return reports, nil
}

func (r refundReports) total() models.Fen { return max(r.payment.ReportedRefunded, r.Statement) }

func (r refundReports) foreign() models.Fen { return max(r.ForeignRows, r.ForeignNotices) }

// unbooked returns what has gone back beyond the refunds that are done.
func (r refundReports) unbooked() models.Fen {
	return max(r.total()-r.payment.Refunded, r.foreign()-r.Recorded)
}

// outside returns what can be booked now as an outside refund. One that needs
// money set aside for a refund under way is booked whole once that has ended.
func (r refundReports) outside() models.Fen {
	p := r.payment
	unexplained := max(r.total()-p.Refunded-p.Refunding, r.foreign()-r.Recorded) - r.Waiting
	if unexplained > p.Refundable() && p.Refunding > 0 {
		return 0
	}
	return min(unexplained, p.Refundable())
}
