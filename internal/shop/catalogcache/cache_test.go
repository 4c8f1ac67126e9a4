package catalogcache

import (
	"strconv"
	"testing"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/db/dbtest"
	"xiaopu/internal/shop/catalog"
)

// shop keeps one product, which another connection changes.
type shop struct {
	*testing.T
	db, other *db.DB
	watcher   Watcher
	cache     Cache[string]
}

func newShop(t *testing.T) *shop {
	at := dbtest.Location(t)
	s := &shop{T: t, db: dbtest.OpenAt(t, at), other: dbtest.OpenAt(t, at)}
	s.watcher.Now = func() time.Time { return time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC) }
	s.must(s.db.Write(t.Context(), func(tx *gorm.DB) error { return catalog.SeedDemo(tx, s.watcher.Now()) }))
	s.must(s.db.TrackEditions(t.Context()))
	s.must(s.other.TrackEditions(t.Context()))
	s.exec("UPDATE variants SET stock = 100")
	s.look()
	return s
}

func (s *shop) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *shop) exec(sql string) {
	s.Helper()
	s.must(s.other.Write(s.Context(), func(tx *gorm.DB) error { return tx.Exec(sql).Error }))
}

func (s *shop) look() { s.watcher.Look(s.Context(), s.db, time.Now().Add(time.Hour)) }

// keep keeps the product of SKU LJ-50 as it is now.
func (s *shop) keep() {
	s.Helper()
	state := s.watcher.State()
	product, err := catalog.BySlug(s.db.Read(s.Context()), "xihu-longjing")
	s.must(err)
	s.cache.Put(state, "tea", Item[string]{Stock: StockOf(product)})
}

func (s *shop) kept() bool {
	_, found := s.cache.Get(s.watcher.State(), "tea")
	return found
}

func TestAnItemLastsWhileWhatItShowsIsTrue(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	for _, step := range []struct {
		sql  string
		kept bool
	}{
		{sql: "UPDATE variants SET stock = 6 WHERE sku = 'LJ-50'", kept: true},
		{sql: "UPDATE variants SET stock = 5 WHERE sku = 'LJ-50'"},
		{sql: "UPDATE variants SET stock = 0 WHERE sku NOT LIKE 'LJ-%'", kept: true},
		{sql: "UPDATE variants SET stock = 0 WHERE sku = 'LJ-50'"},
		{sql: "UPDATE variants SET stock = NULL WHERE sku = 'LJ-50'"},
		{sql: "UPDATE variants SET stock = 50 WHERE sku = 'LJ-50'", kept: true},
		{sql: "INSERT INTO settings VALUES ('write_probe', '0')", kept: true},
		{sql: "UPDATE variants SET stock = 49, price = 1 WHERE sku = 'LJ-50'"},
		{sql: "UPDATE variants SET sale_price = 1"},
		{sql: "UPDATE products SET position = position + 1"},
		{sql: "UPDATE categories SET name = name || '2'"},
		{sql: "DELETE FROM pictures"},
		{sql: "INSERT INTO settings VALUES ('shop', '{}')"},
		{sql: "DELETE FROM settings WHERE key = 'shop'"},
	} {
		s.keep()
		s.exec(step.sql)
		s.look()
		if got := s.kept(); got != step.kept {
			t.Errorf("after %s, kept is %t", step.sql, got)
		}
	}
}

func TestStockThatWasSoldAndReturnedBetweenTwoLooksIsNoticed(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	s.exec("UPDATE variants SET stock = 1")
	s.look()
	s.exec("UPDATE variants SET stock = 0")
	s.keep()
	if !s.kept() {
		t.Error("an item that is newer than the last look is not kept, so a rush would remake it for every visitor")
	}
	s.exec("UPDATE variants SET stock = 1")
	s.look()
	if s.kept() {
		t.Error("the item still says sold out")
	}
}

func TestAnItemBegunBeforeAnEditIsNotKept(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	before := s.watcher.State()
	s.exec("UPDATE variants SET price = 1")
	s.look()
	s.cache.Put(before, "tea", Item[string]{})
	if s.kept() {
		t.Error("it is kept as the first of an edition")
	}
	s.cache.Put(s.watcher.State(), "cup", Item[string]{})
	s.cache.Put(before, "tea", Item[string]{})
	if s.kept() {
		t.Error("it is kept among newer items")
	}
}

func TestAFullCacheDropsNoMoreThanItMust(t *testing.T) {
	t.Parallel()
	const fit, size = 50, 1000
	cache, state := Cache[int]{MaxBytes: fit * size}, &State{look: 1, edition: 1}
	for i := range 3 * fit {
		key := strconv.Itoa(i % (2 * fit))
		cache.Put(state, key, Item[int]{Bytes: size - entryBytes - len(key)})
	}
	if len(cache.entries) != fit || cache.bytes != cache.MaxBytes {
		t.Errorf("%d items of %d bytes are kept, where %d fit", len(cache.entries), cache.bytes, fit)
	}
}
