package orders

import (
	"context"
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/models"
)

// A change cannot carry its own time: it may commit after a reader has passed that
// time. So it only sets change_pending, and StampChanges dates it once it has committed.

const stampBatch = 1000

// markChanged has StampChanges date a locked order again. A new order starts marked.
func markChanged(tx *gorm.DB, id int64) error {
	if err := db.Exec(tx, "UPDATE orders SET change_pending = TRUE WHERE id = ? AND NOT change_pending", id); err != nil {
		return fmt.Errorf("mark order %d as changed: %w", id, err)
	}
	return nil
}

// StampChanges dates the committed changes to orders. Each stamp is later than
// all before it, whatever the clocks of other instances say.
func StampChanges(ctx context.Context, d *db.DB, now func() time.Time) error {
	var pending bool
	if err := d.Read(ctx).Raw("SELECT EXISTS (SELECT 1 FROM orders WHERE change_pending)").Scan(&pending).Error; err != nil {
		return fmt.Errorf("look for changed orders: %w", err)
	}
	for pending {
		err := d.Write(ctx, func(tx *gorm.DB) error {
			stamped, err := stampSome(tx, d.IsPostgres(), now)
			pending = stamped == stampBatch
			return err
		})
		if err != nil {
			return fmt.Errorf("date the changes to orders: %w", err)
		}
	}
	return nil
}

func stampSome(tx *gorm.DB, postgres bool, now func() time.Time) (stamped int, err error) {
	if err := db.TakeTurn(tx, "order changes"); err != nil {
		return 0, err
	}
	query := "SELECT id FROM orders WHERE change_pending ORDER BY id LIMIT ?"
	if postgres {
		query += " FOR NO KEY UPDATE SKIP LOCKED" // An order that is being changed gets a later stamp.
	}
	var ids []int64
	if err := tx.Raw(query, stampBatch).Scan(&ids).Error; err != nil {
		return 0, err
	}
	if len(ids) == 0 {
		return 0, nil
	}
	var latest int64
	if err := tx.Raw("SELECT coalesce(max(change_stamp), 0) FROM orders").Scan(&latest).Error; err != nil {
		return 0, err
	}
	stamp := max(now().UnixMicro(), latest+1)
	return len(ids), tx.Exec("UPDATE orders SET change_pending = FALSE, change_stamp = ? WHERE id IN ?", stamp, ids).Error
}

// Position is an order's place in the list of changes. The zero value is before them all.
type Position struct {
	Stamp   int64 // In microseconds since 1970.
	OrderID int64
}

// Time returns when the change was dated.
func (p Position) Time() time.Time { return time.UnixMicro(p.Stamp).UTC() }

// ChangeQuery selects changed orders. An empty Status, Since or After selects all.
type ChangeQuery struct {
	Status models.OrderStatus
	Since  time.Time
	After  Position
	Limit  int
}

// ChangedOrder is an order at the position of its latest change.
type ChangedOrder struct {
	Packing  Packing
	Position Position
}

// Changed returns orders by their latest change, the oldest first, and whether more follow.
// An order that changes again moves to the end, so a reader who goes on from a position misses none.
func Changed(ctx context.Context, d *db.DB, query ChangeQuery, now func() time.Time) (changed []ChangedOrder, more bool, err error) {
	if err := StampChanges(ctx, d, now); err != nil {
		return nil, false, err
	}
	err = d.Snapshot(ctx, func(tx *gorm.DB) error {
		var positions []Position
		if err := query.positions(tx).Scan(&positions).Error; err != nil {
			return fmt.Errorf("list the changed orders: %w", err)
		}
		if more = len(positions) > query.Limit; more {
			positions = positions[:query.Limit]
		}
		changed, err = loadChanged(tx, positions)
		return err
	})
	return changed, more, err
}

// positions selects one more than the limit.
func (q ChangeQuery) positions(conn *gorm.DB) *gorm.DB {
	// One bound, since SQLite seeks by only one. An order with no stamp yet is listed later.
	after := q.After
	if since := max(q.Since.UnixMicro(), 1); since > after.Stamp {
		after = Position{Stamp: since}
	}
	rows := conn.Table("orders").Select("change_stamp AS stamp, id AS order_id").Where("(change_stamp, id) > (?, ?)", after.Stamp, after.OrderID)
	switch q.Status {
	case "":
	case models.OrderPending, models.OrderConfirming, models.OrderPaid:
		rows = rows.Where("status = ?", q.Status)
	default: // The list is written out as in the index orders_by_status_and_change, which SQLite would not use otherwise.
		rows = rows.Where("status = ? AND status NOT IN ('pending', 'confirming', 'paid')", q.Status)
	}
	return rows.Order("change_stamp, id").Limit(q.Limit + 1)
}

func loadChanged(tx *gorm.DB, positions []Position) ([]ChangedOrder, error) {
	list := make([]models.Order, len(positions))
	for i, position := range positions {
		order, err := ByID(tx, position.OrderID)
		if err != nil {
			return nil, err
		}
		list[i] = *order
	}
	packings, err := packingsOf(tx, list)
	if err != nil {
		return nil, err
	}
	changed := make([]ChangedOrder, len(list))
	for i, packing := range packings {
		changed[i] = ChangedOrder{Packing: packing, Position: positions[i]}
	}
	return changed, nil
}
