//go:build linux

package main

import (
	"cmp"
	"fmt"
	"strings"

	"gorm.io/gorm"
)

// pastNumber and pastPhone return those of an order in the history, counted from 1.
func pastNumber(order int) string { return fmt.Sprintf("BCH%010d", order*7919) }
func pastPhone(order int) string  { return fmt.Sprintf("138%08d", order*197%100_000_000) }

// planHistory works out a year of orders in the temporary tables past_lines and past_orders,
// so the large shop also has ten times the orders each day.
//
// An order has one to three lines. One in ten was never paid, and in either shop the last 500
// of those wait for the reconciler. The newest hundredth are still to ship. One in fifty was
// refunded before it left, and another has had its first line refunded since.
const planHistory = `
CREATE TEMP TABLE past_goods AS
	SELECT v.id AS variant_id, v.sku, p.name AS product_name, v.name AS variant_name, v.price, c.name AS picture
	FROM variants v JOIN products p ON p.id = v.product_id JOIN pictures c ON c.product_id = p.id AND c.position = 1
	WHERE v.stock = {plenty} ORDER BY v.id;

CREATE TEMP TABLE past_orders (i INTEGER PRIMARY KEY, at, sent_at, stamp, number, status, part_refunded, goods, discount, shipping, total);
INSERT INTO past_orders (i, at, sent_at, stamp, number, status)
	WITH RECURSIVE counted (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM counted WHERE i < {orders})
	SELECT i, datetime(second, 'unixepoch') || '+00:00', datetime(second + 86400, 'unixepoch') || '+00:00', second * 1000000, printf('BCH%010d', i * 7919),
		CASE WHEN i % 10 = 0 THEN iif(i > {orders} - 5000, 'pending', 'cancelled')
		     WHEN i > {orders} * 0.99 THEN 'paid' WHEN i % 50 = 7 THEN 'refunded'
		     WHEN i > {orders} * 0.98 THEN 'shipped' ELSE 'completed' END
	FROM (SELECT i, unixepoch() - ({orders} - i) * 365 * 86400 / {orders} AS second FROM counted);

CREATE TEMP TABLE past_lines (line_id INTEGER PRIMARY KEY, i, good, quantity);
INSERT INTO past_lines
	SELECT 3 * i + column1, i, 1 + (i * 31 + column1 * 977) % (SELECT max(rowid) FROM past_goods), iif((i + column1) % 4 = 0, 2, 1)
	FROM past_orders CROSS JOIN (VALUES (0), (1), (2)) WHERE column1 <= i % 3;

UPDATE past_orders SET part_refunded = (status = 'completed' AND i % 50 = 23 AND i % 3 > 0), goods = (
	SELECT sum(price * quantity) FROM past_lines JOIN past_goods g ON g.rowid = good WHERE line_id BETWEEN 3 * past_orders.i AND 3 * past_orders.i + 2);
UPDATE past_orders SET discount = iif(goods >= {step_from}, {step_off}, 0), shipping = iif(goods < {free_from}, {fee}, 0);
UPDATE past_orders SET total = goods - discount + shipping;

CREATE TEMP VIEW each_line AS
	SELECT o.*, g.*, line_id, quantity, iif(line_id = 3 * o.i, discount, 0) AS line_discount
	FROM past_lines l CROSS JOIN past_orders o ON o.i = l.i CROSS JOIN past_goods g ON g.rowid = good;
CREATE TEMP VIEW each_order AS
	SELECT *, CASE WHEN status = 'refunded' THEN total WHEN part_refunded THEN (
		SELECT price * quantity - line_discount FROM each_line WHERE line_id = 3 * past_orders.i) ELSE 0 END AS refund
	FROM past_orders;`

// columns holds SQL for some of a row's columns, in terms of the columns of each_order or each_line.
type columns map[string]string

// rows adds to a table a row for each one that from selects.
type rows struct {
	table, from string
	set         columns
}

// Conditions on a past order.
const (
	wasPaid = "status NOT IN ('pending', 'cancelled')"
	wasSent = "status IN ('shipped', 'completed')"
)

func ifPaid(value, otherwise string) string {
	return "iif(" + wasPaid + ", " + value + ", " + otherwise + ")"
}

func ifSent(value, otherwise string) string {
	return "iif(" + wasSent + ", " + value + ", " + otherwise + ")"
}

func history() []rows {
	const unique, tradeNumber, trackingNumber = "hex(randomblob(13))", "printf('2026%024d', i)", "printf('SF%013d', i)"
	return []rows{
		{"payment_accounts", "(SELECT 1)", columns{"id": "1", "interface": "'wap'"}},
		{"orders", "past_orders", columns{
			"id": "i", "number": "number", "token": unique, "checkout_key": unique, "status": "status",
			"cancel_reason": "iif(status = 'cancelled', 'expired', '')", "name": "'顾客' || i", "phone": "printf('138%08d', i * 197 % 100000000)",
			"address": "'浙江省杭州市西湖区示例路' || i || '号'", "province": "'浙江省'", "delivery": "'parcel'",
			"discount": "discount", "step_discount": "discount", "step_from": fmt.Sprintf("iif(discount > 0, %d, 0)", stepFrom), "shipping": "shipping", "total": "total",
			"payment_id": ifPaid("i", "NULL"), "paid_at": ifPaid("at", "NULL"), "shipped_at": ifSent("sent_at", "NULL"),
			"carrier": ifSent("'顺丰'", "''"), "tracking_number": ifSent(trackingNumber, "''"), "change_pending": "FALSE", "change_stamp": "stamp",
		}},
		{"order_lines", "each_line", columns{
			"id": "line_id", "order_id": "i", "variant_id": "variant_id", "sku": "sku", "product_name": "product_name", "variant_name": "variant_name",
			"picture": "picture", "price": "price", "quantity": "quantity", "discount": "line_discount", "step_discount": "line_discount",
			"stock_held": "iif(status IN ('cancelled', 'refunded'), 0, quantity)", "sent": ifSent("quantity", "0"), "withdrawn": "iif(status = 'refunded', quantity, 0)",
		}},
		{"order_events", `past_orders CROSS JOIN (VALUES ('placed'), ('paid'), ('shipped'), ('completed'), ('cancelled'), ('refunded'))
			WHERE column1 IN ('placed', status) OR column1 = 'paid' AND ` + wasPaid + " OR column1 = 'shipped' AND " + wasSent, columns{
			"order_id": "i", "kind": "column1",
			"detail": "CASE column1 WHEN 'completed' THEN 'time' WHEN 'cancelled' THEN 'expired' WHEN 'refunded' THEN printf('%.2f', total / 100.0) ELSE '' END",
		}},
		{"stock_movements", "each_line", columns{"variant_id": "variant_id", "delta": "-quantity", "reason": "'sold'", "order_id": "i"}},
		{"stock_movements", "each_line WHERE status IN ('cancelled', 'refunded')", columns{
			"variant_id": "variant_id", "delta": "quantity", "reason": "iif(status = 'cancelled', 'released', 'refunded')", "order_id": "i",
		}},
		// The owner has made up for what was sold.
		{"stock_movements", "(SELECT variant_id, -sum(delta) AS sold, max(created_at) AS at FROM stock_movements WHERE order_id IS NOT NULL GROUP BY variant_id) WHERE sold > 0",
			columns{"variant_id": "variant_id", "delta": "sold", "reason": "'edited'"}},
		{"payments", "each_order", columns{
			"id": "i", "order_id": "i", "account_id": "1", "out_trade_no": "number", "trade_no": ifPaid(tradeNumber, "''"), "interface": "'wap'", "refunds_by_hand": "TRUE",
			"state": ifPaid("'paid'", "'lapsed'"), "amount": "total", "received": ifPaid("total", "0"), "refunded": "refund", "paid_at": ifPaid("at", "NULL"),
		}},
		{"evidence", "past_orders WHERE " + wasPaid, columns{
			"payment_id": "i", "source": "'notification'", "verdict": "'paid'", "out_trade_no": "number", "trade_no": tradeNumber, "status": "'TRADE_SUCCESS'", "amount": "total",
		}},
		{"refunds", "each_order WHERE refund > 0", columns{
			"id": "i", "payment_id": "i", "number": unique, "origin": "'by_hand'", "amount": "refund", "reason": "'不想要了'", "state": "'done'",
			"restock": "status = 'refunded'", "finished_at": "sent_at",
		}},
		{"refund_lines", "each_line WHERE status = 'refunded' OR part_refunded AND line_id = 3 * i", columns{
			"refund_id": "i", "order_line_id": "line_id", "unsent": ifSent("0", "quantity"), "sent": ifSent("quantity", "0"), "share": "price * quantity - line_discount",
		}},
		{"parcels", "past_orders WHERE " + wasSent, columns{
			"id": "i", "order_id": "i", "kind": "'carrier'", "carrier": "'顺丰'", "tracking_number": trackingNumber, "created_at": "sent_at",
		}},
		{"parcel_lines", "each_line WHERE " + wasSent, columns{"parcel_id": "i", "order_line_id": "line_id", "quantity": "quantity"}},
	}
}

func (s *shop) fillHistory(tx *gorm.DB) error {
	figures := strings.NewReplacer("{orders}", fmt.Sprint(s.orders), "{plenty}", fmt.Sprint(plenty),
		"{step_from}", fmt.Sprint(stepFrom), "{step_off}", fmt.Sprint(stepOff), "{free_from}", fmt.Sprint(freeShippingFrom), "{fee}", fmt.Sprint(shippingFee))
	if err := tx.Exec(figures.Replace(planHistory)).Error; err != nil {
		return fmt.Errorf("plan the orders: %w", err)
	}
	for _, r := range history() {
		if err := r.insert(tx, s.released); err != nil {
			return fmt.Errorf("%s: %w", r.table, err)
		}
	}
	return nil
}

// insert sets a required column that has no value or default to its type's plainest value.
// In the release's database it leaves out the tables and columns that came later.
func (r rows) insert(tx *gorm.DB, released bool) error {
	var all []struct {
		Name, Type string
		Required   bool
	}
	if err := tx.Raw(`SELECT name, type, "notnull" AND dflt_value IS NULL AS required FROM pragma_table_info(?)`, r.table).Scan(&all).Error; err != nil {
		return err
	}
	plainest := columns{"TEXT": "''", "DATETIME": "at"}
	var names, values []string
	known := 0
	for _, column := range all {
		value, isSet := r.set[column.Name]
		if isSet {
			known++
		}
		if isSet || column.Required {
			names, values = append(names, column.Name), append(values, cmp.Or(value, plainest[column.Type], "0"))
		}
	}
	if known < len(r.set) && !released {
		return fmt.Errorf("it lacks %d of the columns to fill", len(r.set)-known)
	}
	if known == 0 {
		return nil
	}
	return tx.Exec(fmt.Sprintf("INSERT INTO %s (%s) SELECT %s FROM %s", r.table, strings.Join(names, ", "), strings.Join(values, ", "), r.from)).Error
}
