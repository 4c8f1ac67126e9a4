package tally

import (
	"crypto/rand"
	"fmt"
	"slices"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"xiaopu/internal/shop/settings"
)

const (
	// mostChanged is the number of changed orders past which reading everything is quicker.
	mostChanged   = 5000
	ordersPerRead = 200
)

const epochKey settings.Key[string] = "tally_epoch"

// Invalidate has every instance add up its sums anew. It is for a change that bears
// on them and marks no order, such as deleting orders or restoring a backup.
func Invalidate(tx *gorm.DB) error { return epochKey.Set(tx, rand.Text()) }

// Orders selects the orders whose rows must be read. The zero value selects them all.
type Orders struct{ ids []int64 }

// Only selects some orders, of which there must be one at least.
func Only(ids []int64) Orders { return Orders{ids: ids} }

// All reports whether every order is selected.
func (o Orders) All() bool { return o.ids == nil }

// Table returns a table of the selected rows of orders, which needs an alias.
func (o Orders) Table() clause.Expr {
	if o.All() {
		return gorm.Expr("orders")
	}
	// The LIMIT makes SQLite find these few first, and not start from the index of another condition.
	return gorm.Expr("(SELECT * FROM orders WHERE id IN ? LIMIT ?)", o.ids, len(o.ids))
}

// IncludePayment returns the condition that a column holds the id of a selected order's payment.
func (o Orders) IncludePayment(column string) clause.Expr {
	if o.All() {
		return gorm.Expr("TRUE")
	}
	return gorm.Expr(column+" IN (SELECT id FROM payments WHERE order_id IN ?)", o.ids)
}

// Bookmark is how far some sums have followed the changes to orders. The zero value has read nothing.
//
// It rests on the marks that orders.StampChanges dates: a change that commits after one
// snapshot is, in the next, either still pending or stamped later than all that the first saw.
type Bookmark struct {
	set   bool
	epoch string
	stamp int64
}

// CatchUp calls update with the orders that have changed since the last call, or with all of them.
// Each call needs a snapshot that is no older than the last one's. After an error the next call makes up for it.
func (b *Bookmark) CatchUp(snapshot *gorm.DB, update func(Orders) error) (err error) {
	next := Bookmark{set: true}
	if next.epoch, _, err = epochKey.Get(snapshot); err != nil {
		return err
	}
	if err := snapshot.Raw("SELECT coalesce(max(change_stamp), 0) FROM orders").Scan(&next.stamp).Error; err != nil {
		return fmt.Errorf("find the latest change to an order: %w", err)
	}
	batches, err := b.changedUntil(snapshot, next)
	if err != nil {
		return err
	}
	for _, changed := range batches {
		if changed.All() {
			*b = Bookmark{} // Sums that are half read are of no use to the next call.
		}
		if err := update(changed); err != nil {
			return err
		}
	}
	*b = next
	return nil
}

const changedOrders = `SELECT id FROM orders WHERE change_pending
	UNION ALL SELECT id FROM orders WHERE change_stamp > ? AND NOT change_pending LIMIT ?`

func (b *Bookmark) changedUntil(snapshot *gorm.DB, next Bookmark) (batches []Orders, err error) {
	everything := []Orders{{}}
	if !b.set || next.epoch != b.epoch || next.stamp < b.stamp {
		return everything, nil
	}
	var ids []int64
	if err := snapshot.Raw(changedOrders, b.stamp, mostChanged+1).Scan(&ids).Error; err != nil {
		return nil, fmt.Errorf("list the changed orders: %w", err)
	}
	if len(ids) > mostChanged {
		return everything, nil
	}
	slices.Sort(ids)
	for batch := range slices.Chunk(ids, ordersPerRead) {
		batches = append(batches, Only(batch))
	}
	return batches, nil
}
