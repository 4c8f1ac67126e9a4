package orders

import (
	"context"
	"fmt"
	"sync"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

const (
	// overviewRows is the most that an Overview lists of each queue.
	overviewRows = 5
	// mostSuspects is the most ids that are worth naming in a query.
	mostSuspects = 1000
)

// Overview is the takings, and the first orders of each queue.
type Overview struct {
	Takings                                         Takings
	ToShip, ToHandOver, ToAnswer, ToReceive, OnHold Listing
}

// OverviewReader keeps the day's sums between readings, so that each costs only
// as much as has changed. The zero value is ready.
type OverviewReader struct {
	mu   sync.Mutex
	sums overviewSums
}

type overviewSums struct {
	bookmark tally.Bookmark
	takings  takingsSums
	// suspects has, by their ids, the paid orders that may be on hold.
	suspects tally.Sums[int64, tally.Count]
}

// At reads the overview of test or live orders from one snapshot.
func (r *OverviewReader) At(ctx context.Context, d *db.DB, test bool, now time.Time) (o Overview, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if scope := (takingsScope{test: test, today: models.DayOf(now)}); scope != r.sums.takings.takingsScope {
		r.sums = overviewSums{takings: takingsSums{takingsScope: scope}}
	}
	err = d.Snapshot(ctx, func(conn *gorm.DB) error {
		if err := r.sums.bookmark.CatchUp(conn, func(changed tally.Orders) error { return r.sums.update(conn, changed) }); err != nil {
			return err
		}
		if o.Takings, err = r.sums.takings.read(conn); err != nil {
			return err
		}
		return r.sums.readQueues(conn, &o)
	})
	return o, err
}

// A hold can begin with no change to its order in two ways: an attention item opens, or stock that a refund
// put back comes to be counted again. So an order with a refund is always a suspect, and readQueues adds those with items.
const suspectOrders = `SELECT id, id FROM ? orders WHERE test = ? AND status = 'paid' AND (? <> ''
	OR EXISTS (SELECT 1 FROM payments p CROSS JOIN refunds r WHERE p.order_id = orders.id AND r.payment_id = p.id))`

func (s *overviewSums) update(conn *gorm.DB, changed tally.Orders) error {
	if err := s.takings.update(conn, changed); err != nil {
		return err
	}
	query := conn.Raw(suspectOrders, changed.Table(), s.takings.test, holdRule)
	rows := tally.Scan(query, func(row *tally.Row[int64, tally.Count]) []any { return []any{&row.OrderID, &row.Key} })
	if err := s.suspects.Replace(changed, rows); err != nil {
		return fmt.Errorf("find the orders that may be on hold: %w", err)
	}
	return nil
}

// readQueues puts only the suspects to the hold rule, which is too slow for thousands of orders.
func (s *overviewSums) readQueues(conn *gorm.DB, o *Overview) (err error) {
	var suspects []int64
	err = conn.Raw("SELECT order_id FROM attention_items WHERE closed_at IS NULL AND order_id IS NOT NULL LIMIT ?", mostSuspects+1).Scan(&suspects).Error
	if err != nil {
		return fmt.Errorf("find the orders with open attention items: %w", err)
	}
	for id := range s.suspects.All() {
		suspects = append(suspects, id)
	}
	listings := map[Queue]*Listing{
		ToShip: &o.ToShip, ToHandOver: &o.ToHandOver, ToAnswer: &o.ToAnswer, ToReceive: &o.ToReceive, OnHold: &o.OnHold,
	}
	for queue, listing := range listings {
		matches, hold := conn.Model(&models.Order{}), holdRule
		switch {
		case len(suspects) > mostSuspects:
		case queue == OnHold:
			matches = fromHits(conn, conn.Raw("SELECT id AS hit FROM orders WHERE id IN ?", suspects))
		default:
			hold = gorm.Expr("(CASE WHEN id IN ? THEN ? ELSE '' END)", suspects, holdRule)
		}
		if *listing, err = listQueue(conn, queue.filterBy(matches, s.takings.test, hold), overviewRows); err != nil {
			return fmt.Errorf("read the queue %s: %w", queue, err)
		}
	}
	return nil
}
