package statement

import (
	"fmt"
	"iter"

	"gorm.io/gorm"

	"xiaopu/internal/shop/pricing"
	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

// sums is what the orders add to one month.
type sums struct {
	scope Scope
	money tally.Sums[accountDay, moneyMoved]
	items tally.Sums[Item, ItemSales]
}

type accountDay struct {
	day       tally.Day
	accountID int64
}

// moneyMoved has in shipping the part of received that paid for delivery.
type moneyMoved struct{ received, refunded, shipping models.Fen }

// Plus implements tally.Summable.
func (m moneyMoved) Plus(other moneyMoved, sign int) moneyMoved {
	m.received += other.received * models.Fen(sign)
	m.refunded += other.refunded * models.Fen(sign)
	m.shipping += other.shipping * models.Fen(sign)
	return m
}

// An order is sold in the month of the payment that paid it.
const (
	moneyRows = `SELECT o.id, p.paid_at, p.account_id, p.received, 0, CASE WHEN o.payment_id = p.id THEN o.shipping ELSE 0 END
	FROM payments p CROSS JOIN orders o WHERE ` + paidInScope + ` AND o.id = p.order_id
	UNION ALL
	SELECT p.order_id, r.finished_at, p.account_id, 0, r.amount, 0 FROM refunds r CROSS JOIN payments p WHERE ` + refundedInScope

	itemColumns = `l.order_id, l.sku, CASE WHEN l.variant_id IS NULL THEN '' ELSE l.product_name END, l.variant_name`

	soldLines = `SELECT ` + itemColumns + `, l.quantity, l.price * l.quantity - l.discount,
	l.step_discount, l.owner_discount, l.discount - l.step_discount - l.owner_discount
	FROM payments p CROSS JOIN orders o CROSS JOIN order_lines l
	WHERE ` + paidInScope + ` AND o.id = p.order_id AND o.payment_id = p.id AND l.order_id = o.id`

	refundedLines = `SELECT ` + itemColumns + `, rl.unsent + rl.sent, rl.share, r.id, r.amount
	FROM refunds r CROSS JOIN payments p CROSS JOIN refund_lines rl CROSS JOIN order_lines l
	WHERE ` + refundedInScope + ` AND rl.refund_id = r.id AND l.id = rl.order_line_id ORDER BY r.finished_at, r.id, l.id`
)

func (s *sums) update(conn *gorm.DB, changed tally.Orders) error {
	args := s.scope.wholeMonth(changed)
	money := tally.Scan(conn.Raw(moneyRows, args...), func(row *tally.Row[accountDay, moneyMoved]) []any {
		return []any{&row.OrderID, &row.Key.day, &row.Key.accountID, &row.Sum.received, &row.Sum.refunded, &row.Sum.shipping}
	})
	if err := s.money.Replace(changed, money); err != nil {
		return fmt.Errorf("sum the money of %s: %w", s.scope.Month, err)
	}
	refunded, err := readRefundedItems(conn.Raw(refundedLines, args...))
	if err != nil {
		return fmt.Errorf("read the items refunded in %s: %w", s.scope.Month, err)
	}
	sold := tally.Scan(conn.Raw(soldLines, args...), func(row *itemRow) []any {
		return append(itemTargets(row), &row.Sum.UnitsSold, &row.Sum.Sold, &row.Sum.StepDiscount, &row.Sum.OwnerDiscount, &row.Sum.CouponDiscount)
	})
	if err := s.items.Replace(changed, prepend(refunded, sold)); err != nil {
		return fmt.Errorf("sum the sales of %s: %w", s.scope.Month, err)
	}
	return nil
}

type itemRow = tally.Row[Item, ItemSales]

// itemTargets returns where itemColumns go.
func itemTargets(row *itemRow) []any {
	return []any{&row.OrderID, &row.Key.SKU, &row.Key.ProductName, &row.Key.VariantName}
}

func prepend(first []itemRow, rest iter.Seq2[itemRow, error]) iter.Seq2[itemRow, error] {
	return func(yield func(itemRow, error) bool) {
		for _, row := range first {
			if !yield(row, nil) {
				return
			}
		}
		rest(yield)
	}
}

// refundedLine is one line of a refund.
type refundedLine struct {
	itemRow
	refundID int64
	// share is what was paid for these units, and amount the whole refund's.
	share, amount models.Fen
}

func readRefundedItems(query *gorm.DB) (rows []itemRow, err error) {
	lines := tally.Scan(query, func(line *refundedLine) []any {
		return append(itemTargets(&line.itemRow), &line.Sum.UnitsRefunded, &line.share, &line.refundID, &line.amount)
	})
	var refund []refundedLine
	for line, err := range lines {
		if err != nil {
			return nil, err
		}
		if len(refund) > 0 && refund[0].refundID != line.refundID {
			rows, refund = appendRefund(rows, refund), refund[:0]
		}
		refund = append(refund, line)
	}
	if len(refund) > 0 {
		rows = appendRefund(rows, refund)
	}
	return rows, nil
}

// appendRefund spreads a refund over its items, if it was for less than was paid for them.
func appendRefund(rows []itemRow, lines []refundedLine) []itemRow {
	shares := make([]models.Fen, len(lines))
	for i, line := range lines {
		shares[i] = line.share
	}
	for i, refunded := range pricing.Spread(lines[0].amount, shares) {
		row := lines[i].itemRow
		row.Sum.Refunded = refunded
		rows = append(rows, row)
	}
	return rows
}
