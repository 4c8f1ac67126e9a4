package orders

import (
	"fmt"

	"gorm.io/gorm"
)

// Pick is how much of one SKU to take from the shelves.
type Pick struct {
	SKU, ProductName, VariantName string
	// Quantity counts the units that may leave now, and Orders the orders that they are for.
	Quantity, Orders int
	// OnHold counts the units that are paid for and must stay.
	OnHold int
}

// PickingList totals the unsent units of a query's orders by SKU. A variant that was
// renamed has the names of its latest line. Its faults are those of Search.
func PickingList(conn *gorm.DB, query Query) ([]Pick, error) {
	matches, err := selectPaid(conn, query)
	if err != nil {
		return nil, err
	}
	var picks []Pick
	// CROSS JOIN makes SQLite start from the few paid orders, and MATERIALIZED has it apply the hold rule once to a line.
	err = conn.Raw(`WITH waiting AS MATERIALIZED (SELECT l.id, l.order_id, l.variant_id, l.sku, `+unsentUnits+` AS unsent, ? AS free
			FROM orders CROSS JOIN order_lines l
			WHERE orders.id IN (?) AND l.order_id = orders.id AND `+unsentUnits+` > 0)
		SELECT latest.sku, latest.product_name, latest.variant_name, totals.quantity, totals.orders, totals.on_hold
		FROM (SELECT max(id) AS line_id, sum(free) AS quantity, sum(unsent - free) AS on_hold,
				count(DISTINCT CASE WHEN free > 0 THEN order_id END) AS orders
			FROM waiting GROUP BY variant_id, sku) totals
		JOIN order_lines latest ON latest.id = totals.line_id
		ORDER BY latest.sku, latest.id`, unitsToShipSQL, matches.Select("orders.id")).Scan(&picks).Error
	if err != nil {
		return nil, fmt.Errorf("total the picking list: %w", err)
	}
	return picks, nil
}
