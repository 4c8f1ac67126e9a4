package simulation

import (
	"database/sql"
	"reflect"
	"slices"
	"time"

	"xiaopu/internal/books/statement"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
)

// figures stands for another instance's admin pages: it keeps its sums through every restart and restore.
type figures struct {
	home   orders.OverviewReader
	months statement.Reader
}

const plainMoney = `SELECT
	(SELECT coalesce(sum(received), 0) FROM payments WHERE paid_at >= @from AND paid_at < @until) AS received,
	(SELECT coalesce(sum(amount), 0) FROM refunds WHERE state = 'done' AND finished_at >= @from AND finished_at < @until) AS refunded`

const plainBestSellers = `SELECT p.id AS product_id, p.name, sum(l.quantity) AS quantity
	FROM orders o JOIN order_lines l ON l.order_id = o.id JOIN variants v ON v.id = l.variant_id JOIN products p ON p.id = v.product_id
	WHERE o.paid_at >= ? AND o.status NOT IN ('refunded', 'cancelled') GROUP BY p.id, p.name ORDER BY 3 DESC, 1 LIMIT 5`

const plainSold = `SELECT coalesce(sum(l.price * l.quantity - l.discount), 0)
	FROM orders o JOIN payments p ON p.id = o.payment_id JOIN order_lines l ON l.order_id = o.id WHERE p.paid_at >= ? AND p.paid_at < ?`

// lookAtFigures compares the kept sums with plain ones every few steps. Some looks find
// the changes to orders dated, and some find them still pending.
func (w *world) lookAtFigures() {
	const every = 6
	if w.steps%(every+1) != 0 {
		w.must(orders.StampChanges(w.ctx, w.shop.db, w.clock))
	}
	if w.steps%every == 0 {
		w.checkHome()
		w.checkStatement()
	}
}

func (w *world) plainMoney(from, until time.Time) (moved statement.Figures) {
	w.must(w.shop.read().Raw(plainMoney, sql.Named("from", from.UTC()), sql.Named("until", until.UTC())).Scan(&moved).Error)
	return moved
}

func (w *world) checkHome() {
	home, err := w.figures.home.At(w.ctx, w.shop.db, false, w.now)
	w.must(err)
	days := home.Takings.Days
	for _, day := range days[len(days)-4:] {
		plain := w.plainMoney(day.Start, day.Start.AddDate(0, 0, 1))
		w.expect(day.Received == plain.Received && day.Refunded == plain.Refunded, "a day's takings are stale", "step %d: %v, not %v", w.steps, day, plain)
	}
	month := w.plainMoney(statement.MonthOf(w.now).Start(), models.DayOf(w.now).End())
	w.expect(home.Takings.Month == month.Kept(), "the month's takings are stale", "step %d: %v, not %v", w.steps, home.Takings.Month, month.Kept())

	var best []orders.Seller
	w.must(w.shop.read().Raw(plainBestSellers, days[0].Start.UTC()).Scan(&best).Error)
	w.expect(slices.Equal(home.Takings.Best, best), "the best sellers are stale", "step %d: %v, not %v", w.steps, home.Takings.Best, best)

	for queue, listing := range map[orders.Queue]orders.Listing{orders.ToShip: home.ToShip, orders.OnHold: home.OnHold} {
		plain, err := orders.CountWaiting(w.shop.read(), queue, false, 1001)
		w.must(err)
		w.expect(int(listing.Total) == plain, "a queue is stale", "step %d: %s has %v, not %d", w.steps, queue, listing.Total, plain)
	}
	if home.OnHold.Total > 0 && month.Refunded > 0 {
		w.count("owner: sees takings, refunds and held orders")
	}
}

func (w *world) checkStatement() {
	const everyProduct = 100
	scope := statement.Scope{Month: statement.MonthOf(w.now)}
	kept, err := w.figures.months.Overview(w.ctx, w.shop.db, scope, everyProduct)
	w.must(err)
	fresh, err := statement.Build(w.shop.read(), scope)
	w.must(err)
	var sellers []statement.Seller
	for _, p := range fresh.Sales.Products {
		sellers = append(sellers, statement.Seller{Item: p.Item, UnitsSold: p.UnitsSold, UnitsRefunded: p.UnitsRefunded, Net: p.Net()})
	}
	fresh.Sales.Products = nil
	w.expect(slices.Equal(kept.BestSellers, sellers), "the statement's products are stale", "step %d: %v, not %v", w.steps, kept.BestSellers, sellers)
	w.expect(reflect.DeepEqual(kept.Statement, fresh), "the statement is stale", "step %d: %+v, not %+v", w.steps, kept.Statement, fresh)

	from, until := scope.Month.Start(), scope.Month.Next().Start()
	plain := w.plainMoney(from, until)
	var sold models.Fen
	w.must(w.shop.read().Raw(plainSold, from.UTC(), until.UTC()).Scan(&sold).Error)
	w.expect(kept.Received == plain.Received && kept.Refunded == plain.Refunded && kept.Sales.Goods == sold,
		"the statement does not add up the ledger", "step %d: %v and %v sold, not %v and %v", w.steps, kept.Figures, kept.Sales.Goods, plain, sold)
}
