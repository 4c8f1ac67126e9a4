package statement

import (
	"cmp"
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

// Overview is a statement with the first of its products and invoices.
type Overview struct {
	Statement
	BestSellers []Seller
	// OtherProducts counts those that are not listed, and OtherNet is their sales.
	OtherProducts int
	OtherNet      models.Fen
	Invoices      []Movement
	MoreInvoices  bool
}

// Reader keeps the sums of the month that it read last, so that reading it again
// costs only as much as has changed. The zero value is ready.
type Reader struct {
	mu   sync.Mutex
	kept keptMonth
	// idle frees the sums, which take megabytes in a large shop.
	idle *time.Timer
}

// keepFor is how long the sums outlast their last reading.
const keepFor = 10 * time.Minute

func (r *Reader) restartIdleTimer() {
	if r.idle != nil {
		r.idle.Reset(keepFor)
		return
	}
	r.idle = time.AfterFunc(keepFor, r.Forget)
}

// Forget frees the sums. The next reading adds them up anew.
func (r *Reader) Forget() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.startOver(Scope{})
}

// manyItems is the number of items from which a month's sums take megabytes.
const manyItems = 10_000

func (r *Reader) startOver(scope Scope) {
	wasLarge := r.kept.sellers.Len() >= manyItems
	r.kept = keptMonth{scope: scope}
	if wasLarge {
		debug.FreeOSMemory() // Or the next month would be added up beside this one's garbage.
	}
}

type keptMonth struct {
	scope    Scope
	bookmark tally.Bookmark
	money    moneySums
	sellers  sellerSums
	invoices tally.Sums[invoicePlace, tally.Count]
}

// invoicePlace is where a movement comes among the invoices, and whose it is.
type invoicePlace struct {
	at          time.Time
	kind        Kind
	id, orderID int64
}

const invoicePlaces = `SELECT o.id, p.paid_at, 'payment', p.id, o.id FROM payments p CROSS JOIN orders o
	WHERE ` + paidInScope + ` AND o.id = p.order_id AND ` + invoiced + `
	UNION ALL SELECT o.id, r.finished_at, 'refund', r.id, o.id FROM refunds r CROSS JOIN payments p CROSS JOIN orders o
	WHERE ` + refundedInScope + ` AND o.id = p.order_id AND ` + invoiced

// Overview reads a month from one snapshot, so that its figures agree while orders come in.
// It lists at most maxRows of the products, and of the invoices.
func (r *Reader) Overview(ctx context.Context, d *db.DB, scope Scope, maxRows int) (overview Overview, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.restartIdleTimer()
	month := &r.kept
	if month.scope != scope {
		r.startOver(scope)
	}
	err = d.Snapshot(ctx, func(conn *gorm.DB) error {
		if err := month.bookmark.CatchUp(conn, func(changed tally.Orders) error { return month.update(conn, changed) }); err != nil {
			return err
		}
		moved := month.money.Overall()
		goods := Product{Sold: moved.goods, Refunded: moved.goods - month.sellers.Overall().net, Discounts: moved.discounts}
		if overview.Statement, err = newStatement(conn, scope, month.money.All(), salesOf(moved, goods)); err != nil {
			return err
		}
		overview.BestSellers = month.sellers.best(maxRows)
		overview.OtherProducts, overview.OtherNet = month.sellers.Len()-len(overview.BestSellers), goods.Net()
		for _, seller := range overview.BestSellers {
			overview.OtherNet -= seller.Net
		}
		overview.MoreInvoices = month.invoices.Len() > maxRows
		overview.Invoices, err = month.firstInvoices(conn, maxRows)
		return err
	})
	return overview, err
}

func (m *keptMonth) update(conn *gorm.DB, changed tally.Orders) error {
	if err := m.money.update(conn, m.scope, changed); err != nil {
		return err
	}
	if err := m.sellers.update(conn, m.scope, changed); err != nil {
		return err
	}
	places := tally.Scan(conn.Raw(invoicePlaces, m.scope.wholeMonth(changed)...), func(row *tally.Row[invoicePlace, tally.Count]) []any {
		return []any{&row.OrderID, &row.Key.at, &row.Key.kind, &row.Key.id, &row.Key.orderID}
	})
	if err := m.invoices.Replace(changed, places); err != nil {
		return fmt.Errorf("find the invoices of %s: %w", m.scope.Month, err)
	}
	return nil
}

func (m *keptMonth) firstInvoices(conn *gorm.DB, limit int) (first []Movement, err error) {
	oldestFirst := func(a, b *tally.Total[invoicePlace, tally.Count]) int {
		return cmp.Or(a.Key.at.Compare(b.Key.at), cmp.Compare(a.Key.kind, b.Key.kind), cmp.Compare(a.Key.id, b.Key.id))
	}
	var orderIDs []int64
	for _, place := range m.invoices.First(limit, oldestFirst) {
		orderIDs = append(orderIDs, place.Key.orderID)
	}
	if len(orderIDs) == 0 {
		return nil, nil
	}
	for invoice, err := range scanMovements(conn.Raw(invoicedMovements, m.scope.wholeMonth(tally.Only(orderIDs))...)) {
		if err != nil {
			return nil, fmt.Errorf("read the first invoices of %s: %w", m.scope.Month, err)
		}
		first = append(first, invoice)
	}
	return first[:min(len(first), limit)], nil // These orders may also have later movements.
}
