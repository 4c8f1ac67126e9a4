package statement

import (
	"fmt"
	"iter"

	"gorm.io/gorm"

	"xiaopu/internal/shop/pricing"
	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

const (
	itemColumns = `l.order_id, l.sku, CASE WHEN l.variant_id IS NULL THEN '' ELSE l.product_name END, l.variant_name`

	soldLines = `SELECT ` + itemColumns + `, l.quantity, l.price * l.quantity - l.discount,
	l.step_discount, l.owner_discount, l.discount - l.step_discount - l.owner_discount
	FROM payments p CROSS JOIN orders o CROSS JOIN order_lines l
	WHERE ` + paidInScope + ` AND o.id = p.order_id AND o.payment_id = p.id AND l.order_id = o.id`

	refundedLines = `SELECT ` + itemColumns + `, rl.unsent + rl.sent, rl.share, r.id, r.amount
	FROM refunds r CROSS JOIN payments p CROSS JOIN refund_lines rl CROSS JOIN order_lines l
	WHERE ` + refundedInScope + ` AND rl.refund_id = r.id AND l.id = rl.order_line_id ORDER BY r.finished_at, r.id, l.id`
)

// itemLine is one line of an order that was sold, or of a refund by the item.
type itemLine struct {
	orderID int64
	Product
}

// itemTargets returns where itemColumns go.
func (l *itemLine) itemTargets() []any {
	return []any{&l.orderID, &l.SKU, &l.ProductName, &l.VariantName}
}

// itemLines yields what some orders sold and refunded in a month.
func itemLines(conn *gorm.DB, scope Scope, of tally.Orders) iter.Seq2[itemLine, error] {
	return func(yield func(itemLine, error) bool) {
		refunded, err := readRefundedLines(conn.Raw(refundedLines, scope.wholeMonth(of)...))
		if err != nil {
			yield(itemLine{}, fmt.Errorf("read the items refunded in %s: %w", scope.Month, err))
			return
		}
		for _, line := range refunded {
			if !yield(line, nil) {
				return
			}
		}
		sold := tally.Scan(conn.Raw(soldLines, scope.wholeMonth(of)...), func(l *itemLine) []any {
			return append(l.itemTargets(), &l.UnitsSold, &l.Sold, &l.StepDiscount, &l.OwnerDiscount, &l.CouponDiscount)
		})
		for line, err := range sold {
			if err != nil {
				err = fmt.Errorf("read the items sold in %s: %w", scope.Month, err)
			}
			if !yield(line, err) {
				return
			}
		}
	}
}

type refundLine struct {
	itemLine
	refundID int64
	// share is what was paid for these units, and amount the whole refund's.
	share, amount models.Fen
}

func readRefundedLines(query *gorm.DB) (lines []itemLine, err error) {
	rows := tally.Scan(query, func(l *refundLine) []any {
		return append(l.itemTargets(), &l.UnitsRefunded, &l.share, &l.refundID, &l.amount)
	})
	var refund []refundLine
	for line, err := range rows {
		if err != nil {
			return nil, err
		}
		if len(refund) > 0 && refund[0].refundID != line.refundID {
			lines, refund = appendRefund(lines, refund), refund[:0]
		}
		refund = append(refund, line)
	}
	if len(refund) > 0 {
		lines = appendRefund(lines, refund)
	}
	return lines, nil
}

// appendRefund spreads a refund over its items, if it was for less than was paid for them.
func appendRefund(lines []itemLine, refund []refundLine) []itemLine {
	shares := make([]models.Fen, len(refund))
	for i, line := range refund {
		shares[i] = line.share
	}
	for i, refunded := range pricing.Spread(refund[0].amount, shares) {
		line := refund[i].itemLine
		line.Refunded = refunded
		lines = append(lines, line)
	}
	return lines
}
