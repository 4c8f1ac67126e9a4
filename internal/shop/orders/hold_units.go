package orders

import (
	"fmt"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"xiaopu/models"
)

// hasLines is the condition that refund r is for particular units.
const hasLines = `EXISTS (SELECT 1 FROM refund_lines named WHERE named.refund_id = r.id)`

// undecidedFailure is the condition that attention item a asks the owner about a refund of payment p that was not made.
const undecidedFailure = `a.payment_id = p.id AND a.closed_at IS NULL AND a.kind IN ('refund_refused', 'refund_stopped')`

// freeUnits counts the unsent units of order line l that no request or refund holds. A
// refund is as a rule the answer to the request, so both are taken to mean the same units.
const freeUnits = `(SELECT CASE WHEN l.quantity - l.sent - l.withdrawn > max(held.units)
		THEN l.quantity - l.sent - l.withdrawn - max(held.units) ELSE 0 END
	FROM (SELECT asked.unsent AS units FROM request_lines asked WHERE asked.order_line_id = l.id AND orders.request_state = 'open'
		UNION ALL
		SELECT CAST(coalesce(sum(rl.unsent), 0) AS BIGINT)
		FROM refund_lines rl JOIN refunds r ON r.id = rl.refund_id JOIN payments p ON p.id = r.payment_id
		WHERE rl.order_line_id = l.id AND (r.state IN ('under_way', 'waiting')
			OR r.state = 'refused' AND EXISTS (SELECT 1 FROM attention_items a WHERE ` + undecidedFailure + ` AND a.subject = r.number))) held)`

// everyUnitHeld is the condition that a row of orders has no free unit.
const everyUnitHeld = `NOT EXISTS (SELECT 1 FROM order_lines l WHERE l.order_id = orders.id AND ` + freeUnits + ` > 0)`

// unitsToShipSQL counts the units that may leave now, for a row of orders joined with order_lines l.
var unitsToShipSQL = clause.Expr{
	SQL:  `(CASE WHEN orders.status = 'paid' AND ? = '' THEN ` + freeUnits + ` ELSE 0 END)`,
	Vars: []any{holdRule},
}

// UnitsToShip returns how many units may leave now, by the id of their line. A line that has none is left out.
func UnitsToShip(conn *gorm.DB, list ...models.Order) (map[int64]int, error) {
	counts := map[int64]int{}
	paid := paidIDs(list)
	if len(paid) == 0 {
		return counts, nil
	}
	var rows []models.Units
	err := conn.Raw("SELECT l.id AS line_id, ? AS quantity FROM orders JOIN order_lines l ON l.order_id = orders.id WHERE orders.id IN ?",
		unitsToShipSQL, paid).Scan(&rows).Error
	if err != nil {
		return nil, fmt.Errorf("count the units that may leave: %w", err)
	}
	for _, row := range rows {
		if row.Quantity > 0 {
			counts[row.LineID] = row.Quantity
		}
	}
	return counts, nil
}

func paidIDs(list []models.Order) (ids []int64) {
	for _, order := range list {
		if order.Status == models.OrderPaid {
			ids = append(ids, order.ID)
		}
	}
	return ids
}
