package ledger

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
)

// confirmWithin is how long a return may wait for its notification before the owner is asked.
const confirmWithin = 15 * time.Minute

// outcome is the verdict on a message, with the records as it left them.
type outcome struct {
	tradeRecords
	verdict models.Verdict
}

// record is the one way in: it turns evidence into state.
func record(tx *gorm.DB, m message, now time.Time) (outcome, error) {
	trade, err := lockTrade(tx, m)
	if err != nil {
		return outcome{}, err
	}
	e := decide(trade, m, now)
	result := outcome{tradeRecords: trade, verdict: e.verdict}
	replay, err := isReplay(tx, trade, m, e.verdict)
	if err != nil {
		return result, err
	}
	if replay {
		return result, nil
	}

	evidence, err := storeEvidence(tx, trade, m, e.verdict, now)
	if err != nil {
		return result, err
	}
	if e.attention != "" {
		if err := raiseItem(tx, e.attention, subjectOf(e.attention, m), trade.payment, evidence.ID, m.test, now); err != nil {
			return result, err
		}
	}
	if trade.payment == nil || m.unreadable || m.OtherSeller {
		return result, nil
	}

	if err := applyEffect(tx, trade, m, e, now); err != nil {
		return result, err
	}
	return result, dateRefunds(tx, trade.payment)
}

func applyEffect(tx *gorm.DB, trade tradeRecords, m message, e effect, now time.Time) error {
	if m.refusal != "" && e.verdict == models.VerdictRepeat {
		return nil
	}
	if m.accepted {
		return errors.Join(markAccepted(tx, trade.ownRefund, m.abnormal, now), closeMissingFromBill(tx, trade.payment, m, now))
	}
	reportsMore := m.refunded() > trade.payment.ReportedRefunded || m.onlyRefund && (m.rowKey != nil || !trade.namesOwnRefund)
	if err := applyToPayment(tx, trade.payment, m, e, now); err != nil {
		return err
	}
	if err := applyToOrder(tx, trade, e, now); err != nil {
		return err
	}
	if err := applyRefundReports(tx, trade, m, reportsMore, now); err != nil {
		return err
	}
	if err := closeMissingFromBill(tx, trade.payment, m, now); err != nil {
		return err
	}
	if e.order == models.OrderPaid && trade.order.Status == models.OrderRefunded {
		// Paid and refunded in one message: nothing was delivered, even if the order needs no parcel.
		return orders.ReturnStock(tx, trade.order, models.StockRefunded, now)
	}
	return cancelIfNothingAwaited(tx, trade.order, now)
}

// lockTrade finds the payment that the message names. A payment of the other mode
// or of another account is not found: only its own account can settle it.
func lockTrade(tx *gorm.DB, m message) (tradeRecords, error) {
	if m.OutTradeNo == "" {
		return tradeRecords{}, nil
	}
	p, err := db.SelectOne[models.Payment](tx, "SELECT id, order_id, account_id FROM payments WHERE out_trade_no = ? AND test = ?", sanitizeText(m.OutTradeNo), m.test)
	if err != nil {
		return tradeRecords{}, fmt.Errorf("find the payment that a message names: %w", err)
	}
	if p == nil || m.accountIDs != nil && !slices.Contains(m.accountIDs, p.AccountID) {
		return tradeRecords{}, nil
	}
	trade, err := lockPayment(tx, p.OrderID, p.ID)
	if err != nil {
		return tradeRecords{}, err
	}
	if m.RefundNumber == "" {
		return trade, nil
	}
	named, err := db.Find[models.Refund](tx.Where(models.Refund{PaymentID: p.ID, Number: sanitizeText(m.RefundNumber)}))
	if err != nil {
		return tradeRecords{}, fmt.Errorf("load the refund that a message names: %w", err)
	}
	trade.namesOwnRefund = named != nil
	trade.turnedAway = named != nil && named.State == models.RefundRefused && named.AcceptedAt == nil
	if named != nil && named.State == models.RefundUnderWay {
		trade.ownRefund = named
	}
	return trade, nil
}

// paymentOf returns one of an order's payments, or nil.
func paymentOf(order *models.Order, id int64) *models.Payment {
	if i := slices.IndexFunc(order.Payments, func(p models.Payment) bool { return p.ID == id }); i >= 0 {
		return &order.Payments[i]
	}
	return nil
}

func lockPayment(tx *gorm.DB, orderID, paymentID int64) (tradeRecords, error) {
	order, err := orders.Lock(tx, orderID)
	if err != nil {
		return tradeRecords{}, err
	}
	trade := tradeRecords{order: order, payment: paymentOf(order, paymentID)}
	if order.Status == models.OrderCancelled {
		trade.revivable, err = orders.CanRevive(tx, order)
	}
	return trade, err
}

func applyToPayment(tx *gorm.DB, p *models.Payment, m message, e effect, now time.Time) error {
	before := *p
	p.TradeNo = cmp.Or(p.TradeNo, sanitizeText(m.TradeNo))
	switch {
	case e.verdict == models.VerdictReturned:
		p.ReturnedAt = &now
		if p.State != models.PaymentPaid && !p.Queryable {
			p.ConfirmBy = new(now.Add(confirmWithin))
		}
	case e.payment == models.PaymentPaid:
		p.TradeNo = cmp.Or(sanitizeText(m.TradeNo), p.TradeNo)
		p.Received, p.PaidAt = m.Amount, new(cmp.Or(m.PaidAt, now).UTC())
		p.ByOwner = m.source == models.SourceOwner
	}
	if e.payment != "" {
		p.ConfirmBy = nil
		if p.State.CanBecome(e.payment) {
			p.State = e.payment
		}
		if err := answerDoubts(tx, p.ID, now); err != nil {
			return err
		}
	}
	if m.settles(e) {
		p.AskAt = nil
	}
	p.ReportedRefunded = max(p.ReportedRefunded, m.refunded())
	if *p == before {
		return nil
	}
	columns := []string{"state", "trade_no", "received", "by_owner", "paid_at", "returned_at", "confirm_by", "ask_at", "reported_refunded"}
	if err := db.Update(tx, p, columns, "state = ?", before.State); err != nil {
		return fmt.Errorf("store payment %s: %w", p.OutTradeNo, err)
	}
	return nil
}

func applyToOrder(tx *gorm.DB, trade tradeRecords, e effect, now time.Time) error {
	switch e.order {
	case models.OrderConfirming:
		return orders.MarkConfirming(tx, trade.order, now)
	case models.OrderPaid:
		return payOrder(tx, trade, false, now)
	default:
		if e.verdict == models.VerdictPaid {
			return closeItems(tx, trade.payment.ID, []models.AttentionKind{models.AttentionSentUnpaid}, models.DecisionAnswered, now)
		}
		return nil
	}
}

// cancelIfNothingAwaited ends a confirming order once no return awaits its
// notification and no item awaits the owner. It would hold its stock for ever.
func cancelIfNothingAwaited(tx *gorm.DB, order *models.Order, now time.Time) error {
	idle, err := awaitsNothing(tx, order)
	if err != nil {
		return err
	}
	if !idle {
		return nil
	}
	return orders.Cancel(tx, order, models.CancelNotPaid, now)
}

// awaitsNothing reports whether an order is confirming with no return and no item left that could pay it.
func awaitsNothing(tx *gorm.DB, order *models.Order) (bool, error) {
	awaitsNotification := func(p models.Payment) bool { return p.ConfirmBy != nil }
	if order.Status != models.OrderConfirming || slices.ContainsFunc(order.Payments, awaitsNotification) {
		return false, nil
	}
	var open int64
	err := openItems(tx).Where("order_id = ? AND kind IN ?", order.ID, confirmingKinds).Count(&open).Error
	if err != nil {
		return false, fmt.Errorf("count the open items of order %s: %w", order.Number, err)
	}
	return open == 0, nil
}
