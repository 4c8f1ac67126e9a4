package e2e

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"database/sql"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gorm.io/driver/sqlite"
	"gorm.io/gorm"

	"xiaopu/internal/ops/backup"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/db/dbtest"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/models"
)

// releasedMigrations holds the SHA-256 of each format's migration, from the first.
var releasedMigrations = []string{
	"169c00fb64018760b5ca54e3f37613f567d789c3db60f931025da8548292546a",
	"ad37e2b79e20536f1f3cdad130fadf1d83dedd39399fa1ed695a451d712ac141",
}

func migrationFiles(t *testing.T) []string {
	t.Helper()
	files, err := filepath.Glob("../../platform/db/migrations/*.sql")
	must(t, err)
	return files
}

func fixtureOf(format int) string { return fmt.Sprintf("testdata/format-%d.db.gz", format) }

func TestReleasedMigrationsAreNeverEdited(t *testing.T) {
	t.Parallel()
	var sums []string
	for _, file := range migrationFiles(t) {
		script, err := os.ReadFile(filepath.Clean(file))
		must(t, err)
		sums = append(sums, fmt.Sprintf("%x", sha256.Sum256(bytes.ReplaceAll(script, []byte("\r\n"), []byte("\n")))))
	}
	// Between two releases there is one new migration, which may still be edited.
	released := len(releasedMigrations)
	if len(sums) < released || len(sums) > released+1 || !slices.Equal(sums[:released], releasedMigrations) {
		t.Errorf("the migrations' sums are %q. Undo an edit; for a new one, see CONTRIBUTING.md", sums)
	}
}

func TestWhatAReleaseStoredOpensWhole(t *testing.T) {
	t.Parallel()
	for format := 1; format <= len(releasedMigrations); format++ {
		t.Run(fmt.Sprintf("format %d in place", format), func(t *testing.T) {
			t.Parallel()
			stored, at := openRaw(t, unpackFixture(t, format)), db.Location{Dir: filepath.Dir(unpackFixture(t, format))}
			wantEveryValue(t, stored, dbtest.OpenAt(t, at).Read(t.Context()))
			wantAWorkingShop(t, at)
		})
		t.Run(fmt.Sprintf("format %d as a backup", format), func(t *testing.T) {
			t.Parallel()
			at := dbtest.Location(t)
			_, err := backup.Restore(t.Context(), at, db.Source{Path: unpackFixture(t, format)}, time.Now())
			must(t, err)
			wantAWorkingShop(t, at)
		})
	}
}

func unpackFixture(t *testing.T, format int) (path string) {
	t.Helper()
	packed, err := os.ReadFile(fixtureOf(format))
	must(t, err)
	unpacking, err := gzip.NewReader(bytes.NewReader(packed))
	must(t, err)
	content, err := io.ReadAll(unpacking)
	must(t, err)
	path = filepath.Join(t.TempDir(), db.FileName)
	must(t, os.WriteFile(path, content, 0o600)) //nolint:gosec // The test's own folder.
	return path
}

// openRaw opens a file without migrating it.
func openRaw(t *testing.T, path string) *gorm.DB {
	t.Helper()
	pool, err := sql.Open(sqlite.DriverName, path)
	must(t, err)
	t.Cleanup(func() { _ = pool.Close() })
	conn, err := gorm.Open(sqlite.New(sqlite.Config{Conn: pool}))
	must(t, err)
	return conn
}

// wantEveryValue requires rows in every stored table, and finds each of them in
// the opened one. A migration that moves a value must say here where it went.
func wantEveryValue(t *testing.T, stored, opened *gorm.DB) {
	t.Helper()
	tables, err := stored.Migrator().GetTables()
	must(t, err)
	for _, table := range tables {
		var columns, before, after []string
		must(t, stored.Raw(`SELECT 'quote("' || name || '")' FROM pragma_table_info(?)`, table).Scan(&columns).Error)
		rows := "SELECT concat_ws(', ', " + strings.Join(columns, ", ") + ") FROM " + table
		if table == "sqlite_sequence" {
			rows += " WHERE name <> 'goose_db_version'" // Each migration counts that one up.
		}
		must(t, stored.Raw(rows).Scan(&before).Error)
		must(t, opened.Raw(rows).Scan(&after).Error)
		if len(before) == 0 {
			t.Errorf("the fixture has no row in %s", table)
		}
		for _, row := range before {
			if !slices.Contains(after, row) {
				t.Errorf("%s lost the row %.300s", table, row)
			}
		}
	}
}

// wantAWorkingShop looks for what is stored as JSON, as a hash or as a blob, which only its use proves whole.
func wantAWorkingShop(t *testing.T, at db.Location) {
	t.Helper()
	shop := shoptest.Start(t, func(cfg *config.Config) { cfg.DataDir, cfg.Database = at.Dir, config.Secret(at.URL) })
	shopper, owner := shop.Visitor(), shop.Owner()
	picture := shopper.Get(dearTeaPath).WantText(longChinese, "浙ICP备00000000号-1").Find(`main img[src^="/images/"]`).AttrOr("src", "")
	want(t, "a picture's type", strings.HasPrefix(shopper.Get(picture).Header.Get("Content-Type"), "image/"), true)
	owner.Get("/admin/shipping").WantText("西藏", "888.88")
	owner.Get("/admin/golive/demo").WantText("龙井")
	shop.Visitor().SignIn("lan", shoptest.AdminPassword).WantPath("/admin/login/code")

	var statuses []models.OrderStatus
	for _, order := range shop.Orders() {
		shopper.Get(order.Path()).WantStatus(http.StatusOK).WantText(order.Number)
		owner.Get("/admin/orders/" + order.Number).WantStatus(http.StatusOK).WantText(order.Total.String())
		statuses = append(statuses, order.Status)
		status := shopper.Get(order.Path() + "/status").Body
		for number := range strings.SplitSeq(order.TrackingNumber, ",") {
			hasParcel := strings.Contains(status, `"tracking_number":"`+number+`"`)
			want(t, "whether order "+order.Number+" has the parcel "+number, hasParcel, order.ShippedAt != nil)
		}
	}
	slices.Sort(statuses)
	want(t, "the orders' statuses", fmt.Sprint(slices.Compact(statuses)), "[cancelled completed confirming paid pending refunded shipped]")
	wantAttention(t, shop, models.AttentionAmountMismatch)
	shopper.WantOrder(shopper.Buy(tea, 1, "delivery", "pickup"), models.OrderPaid, "10.01")
}
