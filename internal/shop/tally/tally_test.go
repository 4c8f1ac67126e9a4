package tally

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/db/dbtest"
	"xiaopu/models"
)

// totalsByNote is the orders' totals by their notes, kept up to date.
type totalsByNote struct {
	bookmark Bookmark
	sums     Sums[string, Count]
	// rowsRead counts the rows of the last look.
	rowsRead int
}

var errBroken = errors.New("the connection broke")

// look catches up, and breaks after some rows unless that is negative.
func (k *totalsByNote) look(t *testing.T, d *db.DB, breakAfter int) error {
	t.Helper()
	k.rowsRead = 0
	return d.Snapshot(t.Context(), func(conn *gorm.DB) error {
		return k.bookmark.CatchUp(conn, func(changed Orders) error {
			query := conn.Raw("SELECT id, note, total FROM ? o WHERE total > 0", changed.Table())
			return k.sums.Replace(changed, func(yield func(Row[string, Count], error) bool) {
				for row, err := range Scan(query, func(r *Row[string, Count]) []any { return []any{&r.OrderID, &r.Key, &r.Sum} }) {
					if k.rowsRead == breakAfter {
						err = errBroken
					}
					if k.rowsRead++; !yield(row, err) {
						return
					}
				}
			})
		})
	})
}

func (k *totalsByNote) wantPlainSums(t *testing.T, d *db.DB) {
	t.Helper()
	var plain []Total[string, Count]
	must(t, k.look(t, d, -1))
	must(t, d.Read(t.Context()).Raw("SELECT note AS key, sum(total) AS sum FROM orders WHERE total > 0 GROUP BY 1 ORDER BY 2 DESC, 1").Scan(&plain).Error)
	want, overall := map[string]Count{}, Count(0)
	for _, total := range plain {
		want[total.Key], overall = total.Sum, overall+total.Sum
	}
	if got := maps.Collect(k.sums.All()); !maps.Equal(got, want) || k.sums.Len() != len(want) || k.sums.Overall() != overall {
		t.Fatalf("%d keys add up to %d: %v; want %v", k.sums.Len(), k.sums.Overall(), got, want)
	}
	for _, limit := range []int{3, len(plain)} {
		first := k.sums.First(limit, func(a, b *Total[string, Count]) int {
			return cmp.Or(cmp.Compare(b.Sum, a.Sum), cmp.Compare(a.Key, b.Key))
		})
		if !slices.EqualFunc(first, plain[:min(limit, len(plain))], func(a, b Total[string, Count]) bool { return a.Key == b.Key }) {
			t.Fatalf("the first %d are %v of %v", limit, first, plain)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func execute(t *testing.T, d *db.DB, statement string, args ...any) {
	t.Helper()
	must(t, d.Write(t.Context(), func(tx *gorm.DB) error { return tx.Exec(statement, args...).Error }))
}

// stamp does what orders.StampChanges does.
func stamp(t *testing.T, d *db.DB) {
	t.Helper()
	execute(t, d, "UPDATE orders SET change_pending = FALSE, change_stamp = (SELECT max(change_stamp) + 1 FROM orders) WHERE change_pending")
}

func openWithOrders(t *testing.T, count int) *db.DB {
	t.Helper()
	d, list := dbtest.Open(t), make([]models.Order, count)
	for i := range list {
		key := fmt.Sprint(i)
		list[i] = models.Order{Number: key, Token: key, CheckoutKey: key, Total: 1, Note: fmt.Sprint(i % 3), CreatedAt: time.Unix(0, 0).UTC()}
	}
	must(t, d.Write(t.Context(), func(tx *gorm.DB) error { return tx.CreateInBatches(&list, 100).Error }))
	stamp(t, d)
	return d
}

func TestKeptSumsEqualPlainOnes(t *testing.T) {
	t.Parallel()
	const count = 2*ordersPerRead + 10
	d, kept, random := openWithOrders(t, count), &totalsByNote{}, rand.New(rand.NewPCG(1, 2)) //nolint:gosec // It must repeat.
	for range 60 {
		first, span := random.IntN(count), []int{0, 5, count}[random.IntN(3)]
		execute(t, d, "UPDATE orders SET change_pending = TRUE, total = id % ?, note = ? WHERE id BETWEEN ? AND ?",
			1+random.IntN(5), fmt.Sprint(random.IntN(9)), first, first+span)
		if random.IntN(2) == 0 {
			stamp(t, d)
		}
		if random.IntN(8) == 0 {
			execute(t, d, "DELETE FROM orders WHERE id = ?", first)
			must(t, d.Write(t.Context(), Invalidate))
		}
		if random.IntN(3) > 0 {
			kept.wantPlainSums(t, d)
		} else if err := kept.look(t, d, random.IntN(count)); !errors.Is(err, errBroken) {
			must(t, err)
		}
	}
}

func TestOnlyChangedOrdersAreReadAgain(t *testing.T) {
	t.Parallel()
	d, kept := openWithOrders(t, 50), &totalsByNote{}
	kept.wantPlainSums(t, d)
	execute(t, d, "UPDATE orders SET change_pending = TRUE, total = 7 WHERE id IN (3, 30)")
	stamp(t, d)
	for _, want := range []int{2, 0} {
		if kept.wantPlainSums(t, d); kept.rowsRead != want {
			t.Errorf("read %d rows, want %d", kept.rowsRead, want)
		}
	}
}

func TestAChangeThatCommitsAfterALaterOneIsCounted(t *testing.T) {
	t.Parallel()
	d, kept := openWithOrders(t, 5), &totalsByNote{}
	if !d.IsPostgres() {
		t.Skip("SQLite has one writer")
	}
	must(t, d.Write(t.Context(), func(slow *gorm.DB) error {
		must(t, slow.Exec("UPDATE orders SET change_pending = TRUE, total = 100 WHERE id = 1").Error)
		execute(t, d, "UPDATE orders SET change_pending = TRUE, total = 20 WHERE id = 2")
		stamp(t, d)
		kept.wantPlainSums(t, d)
		return nil
	}))
	stamp(t, d)
	kept.wantPlainSums(t, d)
}
