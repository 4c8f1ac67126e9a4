package ledger

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/random"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
	"xiaopu/payment"
)

// maxPayments bounds the trades that the holders of an order's link can have the shop make.
const maxPayments = 30

// Terms say how an order is about to be paid. An empty Flow or Payer fits any.
type Terms struct {
	Account payment.Account
	Flow    models.Flow
	// Payer is any text that tells payers apart. Only its digest is kept.
	Payer string
	// NotPayment is the id of a payment that must not be reused.
	NotPayment int64
}

// payerDigest differs from order to order, so that it does not link a payer's orders.
func (t Terms) payerDigest(order *models.Order) string {
	if t.Payer == "" {
		return ""
	}
	return fmt.Sprintf("%x", sha256.Sum256([]byte(order.Token+" "+t.Payer)))
}

// fit reports whether a payment's trade can be paid on these terms, even if it has been replaced.
func (t Terms) fit(order *models.Order, p models.Payment, now time.Time) bool {
	agree := func(a, b string) bool { return a == "" || b == "" || a == b }
	// A new price can give the order more time than its earlier trades have.
	outlived := p.ExpiresAt.Before(order.ExpiresAt) && !now.Before(p.ExpiresAt)
	if p.State != models.PaymentOpen || outlived || p.AccountID != t.Account.ID || p.Amount != order.Total || p.ID == t.NotPayment {
		return false
	}
	return agree(string(p.Flow), string(t.Flow)) && agree(p.PayerDigest, t.payerDigest(order))
}

// bind returns a payment that fits as the current one, with whatever it had left undecided.
func (t Terms) bind(order *models.Order, p models.Payment) models.Payment {
	p.Flow, p.PayerDigest, p.Replaced = cmp.Or(p.Flow, t.Flow), cmp.Or(p.PayerDigest, t.payerDigest(order)), false
	return p
}

// reusable returns the current payment that fits, or else a replaced one that
// could not be closed and fits again, or nil.
func (t Terms) reusable(order *models.Order, now time.Time) (found *models.Payment) {
	for i, p := range order.Payments {
		switch {
		case !t.fit(order, p, now):
		case p.Current():
			return &order.Payments[i]
		case t.NotPayment == 0: // After one refused number, only a new one is sure to work.
			found = &order.Payments[i]
		}
	}
	return found
}

// Displaced returns the payments that paying on these terms replaces. Another account's
// trade that cannot be closed is left current: a shopper who goes back to it cannot pay it twice.
func (t Terms) Displaced(order *models.Order, now time.Time) (displaced []models.Payment) {
	for _, p := range order.Payments {
		if p.Current() && !t.fit(order, p, now) && (p.Queryable || p.AccountID == t.Account.ID) {
			displaced = append(displaced, p)
		}
	}
	return displaced
}

// Ready returns the payment that OpenPayment would return without writing anything, or nil.
func (t Terms) Ready(order *models.Order, now time.Time) *models.Payment {
	p := t.reusable(order, now)
	if p == nil || t.bind(order, *p) != *p || len(t.Displaced(order, now)) > 0 {
		return nil
	}
	return p
}

// Begin opens a new order's payment, or pays the order if it costs nothing.
func Begin(tx *gorm.DB, order *models.Order, terms Terms, now time.Time) error {
	if order.Total == 0 {
		return orders.MarkPaid(tx, order, orders.Settlement{}, now)
	}
	_, err := OpenPayment(tx, order, terms, now)
	return err
}

// OpenPayment returns the payment through which a locked order is to be paid, and replaces
// those that do not fit. It reuses one that does, so that the gateway itself refuses a second charge.
func OpenPayment(tx *gorm.DB, order *models.Order, terms Terms, now time.Time) (*models.Payment, error) {
	for _, p := range terms.Displaced(order, now) {
		if err := replacePayment(tx, paymentOf(order, p.ID)); err != nil {
			return nil, err
		}
	}
	if p := terms.reusable(order, now); p != nil {
		*p = terms.bind(order, *p)
		if err := tx.Model(p).Select("flow", "payer_digest", "replaced").Updates(p).Error; err != nil {
			return nil, fmt.Errorf("store the terms of payment %s: %w", p.OutTradeNo, err)
		}
		return p, nil
	}
	if len(order.Payments) >= maxPayments {
		return nil, fault.New(fault.Conflict, "ledger.too_many_payments")
	}
	_, queryable := payment.Ability[payment.Inquirer](terms.Account.Driver)
	_, refundable := payment.Ability[payment.Refunder](terms.Account.Driver)
	p := models.Payment{AccountID: terms.Account.ID, Interface: terms.Account.Interface, Queryable: queryable, RefundsByHand: !refundable}
	return createPayment(tx, order, terms.bind(order, p), now)
}

// createPayment completes a payment that names its account, and stores it.
func createPayment(tx *gorm.DB, order *models.Order, p models.Payment, now time.Time) (*models.Payment, error) {
	p.OrderID, p.OutTradeNo, p.Test, p.Amount = order.ID, order.Number, order.Test, cmp.Or(p.Amount, order.Total)
	p.State, p.CreatedAt, p.ExpiresAt = models.PaymentOpen, now, order.ExpiresAt
	if p.Queryable {
		p.AskAt = new(nextAsk(p, now))
	}
	// Not a count, which a restore would repeat.
	for slices.ContainsFunc(order.Payments, func(other models.Payment) bool { return other.OutTradeNo == p.OutTradeNo }) {
		p.OutTradeNo = order.Number + "P" + random.Digits(6)
	}
	if err := db.Insert(tx, &p); err != nil {
		return nil, fmt.Errorf("open a payment for order %s: %w", order.Number, err)
	}
	order.Payments = append(order.Payments, p)
	return &p, nil
}

// ReplacePayments sends no more shoppers to a locked order's trades, as when its
// price has changed. The reconciler goes on asking about them, and closes them.
func ReplacePayments(tx *gorm.DB, order *models.Order) error {
	for i, p := range order.Payments {
		if !p.Current() {
			continue
		}
		if err := replacePayment(tx, &order.Payments[i]); err != nil {
			return err
		}
	}
	return nil
}

func replacePayment(tx *gorm.DB, p *models.Payment) error {
	p.Replaced = true
	if err := db.One(tx.Model(p).Update("replaced", true)); err != nil {
		return fmt.Errorf("replace payment %s: %w", p.OutTradeNo, err)
	}
	return nil
}

// NoteAttempt keeps, for the owner, why a shopper did not reach the cashier. A
// nil failure clears it.
func (l *Ledger) NoteAttempt(ctx context.Context, p *models.Payment, failure error) error {
	var noted models.Payment
	if failure != nil {
		noted.Failure, noted.FailureDetail = string(payment.CauseOf(failure)), sanitizeText(failure.Error())
	}
	if noted.Failure == p.Failure {
		return nil // Retries that fail alike do not fill the timeline.
	}
	return l.db.Write(ctx, func(tx *gorm.DB) error {
		if err := orders.LockRow(tx, p.OrderID); err != nil {
			return err
		}
		if err := tx.Model(p).Select("failure", "failure_detail").Updates(noted).Error; err != nil {
			return fmt.Errorf("note the attempt at payment %s: %w", p.OutTradeNo, err)
		}
		if failure == nil {
			return nil
		}
		return orders.Log(tx, p.OrderID, models.EventGatewayFailed, noted.Failure, l.now())
	})
}

// StandingFailure returns the newest payment whose shopper could not reach the
// cashier, or nil if there is none or a later payment with the same provider has been paid.
func StandingFailure(conn *gorm.DB) (*models.Payment, error) {
	failed, err := db.Find[models.Payment](conn.Where("failure <> ''").Order("id DESC"))
	if err != nil {
		return nil, fmt.Errorf("load the last failed payment: %w", err)
	}
	if failed == nil {
		return nil, nil
	}
	paid, err := db.Find[models.Payment](conn.Where("id >= ? AND received > 0 AND interface IN ?", failed.ID, failed.Interface.Provider().Interfaces()))
	if err != nil {
		return nil, fmt.Errorf("look for a later payment: %w", err)
	}
	if paid != nil {
		return nil, nil
	}
	return failed, nil
}
