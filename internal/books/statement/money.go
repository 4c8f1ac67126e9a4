package statement

import (
	"fmt"
	"iter"

	"gorm.io/gorm"

	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

// moneySums is a month's money by account and day.
type moneySums struct {
	tally.Sums[accountDay, moneyMoved]
}

type accountDay struct {
	day       tally.Day
	accountID int64
}

type moneyMoved struct {
	received, refunded models.Fen
	// These are of the orders that the money paid.
	goods, shipping models.Fen
	discounts       Discounts
}

// Plus implements tally.Summable.
func (m moneyMoved) Plus(other moneyMoved, sign int) moneyMoved {
	by := models.Fen(sign)
	return moneyMoved{
		received: m.received + other.received*by, refunded: m.refunded + other.refunded*by,
		goods: m.goods + other.goods*by, shipping: m.shipping + other.shipping*by, discounts: m.discounts.plus(other.discounts, by),
	}
}

// An order is sold in the month of the payment that paid it.
const moneyRows = `SELECT p.order_id, p.paid_at, p.account_id, p.received, 0, coalesce(o.total - o.shipping, 0), coalesce(o.shipping, 0),
		coalesce(o.step_discount, 0), coalesce(o.owner_discount, 0), coalesce(o.discount - o.step_discount - o.owner_discount, 0)
	FROM payments p LEFT JOIN orders o ON o.id = p.order_id AND o.payment_id = p.id WHERE ` + paidInScope + `
	UNION ALL
	SELECT p.order_id, r.finished_at, p.account_id, 0, r.amount, 0, 0, 0, 0, 0 FROM refunds r CROSS JOIN payments p WHERE ` + refundedInScope

func scanMoney(conn *gorm.DB, scope Scope, of tally.Orders) iter.Seq2[tally.Row[accountDay, moneyMoved], error] {
	return tally.Scan(conn.Raw(moneyRows, scope.wholeMonth(of)...), func(row *tally.Row[accountDay, moneyMoved]) []any {
		sum := &row.Sum
		return []any{
			&row.OrderID, &row.Key.day, &row.Key.accountID, &sum.received, &sum.refunded, &sum.goods, &sum.shipping,
			&sum.discounts.StepDiscount, &sum.discounts.OwnerDiscount, &sum.discounts.CouponDiscount,
		}
	})
}

// readMoney adds up a month once, so it remembers no order's share.
func readMoney(conn *gorm.DB, scope Scope) (days map[accountDay]moneyMoved, overall moneyMoved, err error) {
	days = map[accountDay]moneyMoved{}
	for row, err := range scanMoney(conn, scope, tally.Orders{}) {
		if err != nil {
			return nil, moneyMoved{}, fmt.Errorf("sum the money of %s: %w", scope.Month, err)
		}
		days[row.Key], overall = days[row.Key].Plus(row.Sum, 1), overall.Plus(row.Sum, 1)
	}
	return days, overall, nil
}

func (s *moneySums) update(conn *gorm.DB, scope Scope, changed tally.Orders) error {
	if err := s.Replace(changed, scanMoney(conn, scope, changed)); err != nil {
		return fmt.Errorf("sum the money of %s: %w", scope.Month, err)
	}
	return nil
}
