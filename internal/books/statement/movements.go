package statement

import (
	"fmt"
	"iter"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

// Kind says which way money moved.
type Kind string

// The kinds of movement.
const (
	Payment Kind = "payment"
	Refund  Kind = "refund"
)

// Movement is one payment or refund.
type Movement struct {
	At   time.Time
	Kind Kind
	// Amount is below zero for a refund.
	Amount models.Fen
	// Number is the order's.
	Number                            string
	Interface                         models.Interface
	Seller                            string
	OutTradeNo, TradeNo, RefundNumber string
	InvoiceTitle, TaxNumber           string
}

// movementsWhere returns the query for the movements whose payment p and order o meet a condition.
func movementsWhere(condition string) string {
	const details = `o.number, p.interface, coalesce(a.seller, ''), p.out_trade_no, p.trade_no, o.invoice_title, o.tax_number`
	const tables = `payments p CROSS JOIN orders o LEFT JOIN payment_accounts a ON a.id = p.account_id`
	condition = ` AND o.id = p.order_id AND ` + condition
	return `SELECT p.paid_at, 'payment', p.id, p.received, '', ` + details +
		` FROM ` + tables + ` WHERE ` + paidInScope + condition +
		` UNION ALL SELECT r.finished_at, 'refund', r.id, -r.amount, r.number, ` + details +
		` FROM refunds r CROSS JOIN ` + tables + ` WHERE ` + refundedInScope + condition + ` ORDER BY 1, 2, 3`
}

func scanMovements(query *gorm.DB) iter.Seq2[Movement, error] {
	return tally.Scan(query, func(m *Movement) []any {
		return []any{
			&m.At, &m.Kind, new(int64), &m.Amount, &m.RefundNumber,
			&m.Number, &m.Interface, &m.Seller, &m.OutTradeNo, &m.TradeNo, &m.InvoiceTitle, &m.TaxNumber,
		}
	})
}

// invoiced leaves out surplus money and its refund, which are no part of an invoice.
const invoiced = `o.invoice_title <> '' AND (o.payment_id = p.id OR p.share > 0)`

var allMovements, invoicedMovements = movementsWhere(`TRUE`), movementsWhere(invoiced)

// Movements yields every payment and refund of the month, oldest first.
func Movements(conn *gorm.DB, scope Scope) iter.Seq2[Movement, error] {
	return dayByDay(conn, scope, allMovements)
}

// Invoices yields those movements that paid or refunded an order whose shopper asked
// for an invoice. A refund may be of an earlier month's order, whose invoice must then be corrected.
func Invoices(conn *gorm.DB, scope Scope) iter.Seq2[Movement, error] {
	return dayByDay(conn, scope, invoicedMovements)
}

// dayByDay leaves the database no more than a day to sort.
func dayByDay(conn *gorm.DB, scope Scope, query string) iter.Seq2[Movement, error] {
	return func(yield func(Movement, error) bool) {
		for _, day := range scope.Month.days() {
			for movement, err := range scanMovements(conn.Raw(query, scope.oneDay(day)...)) {
				if err != nil {
					yield(Movement{}, fmt.Errorf("read the payments and refunds of %s: %w", day, err))
					return
				}
				if !yield(movement, nil) {
					return
				}
			}
		}
	}
}
