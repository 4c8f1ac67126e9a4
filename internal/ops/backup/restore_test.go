package backup_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/ops/backup"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/db/dbtest"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/models"
)

func exec(t *testing.T, d *db.DB, statement string, args ...any) {
	t.Helper()
	must(t, d.Write(t.Context(), func(tx *gorm.DB) error { return tx.Exec(statement, args...).Error }))
}

func TestBillsBringUpWhatTheBackupMissed(t *testing.T) {
	t.Parallel()
	shop, at := start(t, shoptest.OpenAPI)
	owner := shop.Owner()
	file := copyOf(t, shop.DB)
	before := read(t, file)
	shop.Visitor().Buy(shoptest.Tea, 1)
	if _, err := backup.Restore(t.Context(), at, db.Source{Path: file}, shop.Now()); !errors.Is(err, db.ErrInUse) {
		t.Fatalf("while the shop runs, Restore = %v", err)
	}

	shop.Stop()
	shop.Advance(48 * time.Hour)
	must(t, shop.DB.Close())
	done, err := backup.Restore(t.Context(), at, db.Source{Path: file}, shop.Now())
	must(t, err)
	shop.DB, err = db.Open(t.Context(), at)
	must(t, err)
	shop.Restart()
	owner.Get("/admin").WantPath("/admin/login")
	shop.Advance(0)
	if got := shop.Attention(); len(shop.Orders()) > 0 || !slices.Equal(got, []models.AttentionKind{models.AttentionUnknownOrder}) {
		t.Errorf("there are %d orders, and the items %v", len(shop.Orders()), got)
	}
	if !strings.Contains(read(t, done.Kept), shoptest.Address) || read(t, file) != before {
		t.Error("the replaced order was not kept, or the backup was changed")
	}
}

func TestABadFileChangesNothingAndADamagedShopIsKept(t *testing.T) {
	t.Parallel()
	at := db.Location{Dir: t.TempDir()}
	d, live := dbtest.OpenAt(t, at), filepath.Join(at.Dir, db.FileName)
	good := copyOf(t, d)
	exec(t, d, "DROP TABLE attention_items")
	if err := d.CopyTo(t.Context(), good); err == nil {
		t.Error("a copy that cannot be restored replaced a good one")
	}
	must(t, d.Close())
	whole, before := read(t, good), read(t, live)
	torn := whole[:8192] + strings.Repeat("x", 4096) + whole[12288:]
	for name, content := range map[string]string{"empty": "", "text": "sku,name", "cut": whole[:len(whole)/2], "torn": torn, "foreign": before} {
		if _, err := backup.Restore(t.Context(), at, db.Source{Path: write(t, content)}, time.Now()); err == nil || read(t, live) != before {
			t.Errorf("the %s file changed the shop: %v", name, err)
		}
	}

	must(t, os.WriteFile(live, []byte(torn), 0o600))
	done, err := backup.Restore(t.Context(), at, db.Source{Path: good}, time.Now())
	if err != nil || read(t, done.Kept) != torn {
		t.Fatalf("the damaged shop was not kept: %v", err)
	}
	must(t, dbtest.OpenAt(t, at).Ping(t.Context()))
}

// dump returns every row of every table, in a form that is the same for both databases.
func dump(t *testing.T, d *db.DB) (lines []string) {
	t.Helper()
	tables, err := d.Read(t.Context()).Migrator().GetTables()
	must(t, err)
	for _, table := range tables {
		if table == "goose_db_version" || strings.HasPrefix(table, "sqlite_") {
			continue
		}
		var rows []map[string]any
		must(t, d.Read(t.Context()).Table(table).Find(&rows).Error)
		for _, row := range rows {
			for column, value := range row {
				if blob, ok := value.([]byte); ok {
					row[column] = string(blob) // As gorm reads it from SQLite.
				}
			}
			if row["key"] != "bills_needed_since" && row["key"] != "tally_epoch" { // A restore sets these.
				lines = append(lines, fmt.Sprintln(table, row))
			}
		}
	}
	slices.Sort(lines)
	return lines
}

func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}

func TestAShopMovesToPostgresAndBack(t *testing.T) {
	t.Parallel()
	postgres := dbtest.Postgres(t)
	shop, _ := start(t, shoptest.OpenAPI)
	shop.Visitor().Buy(shoptest.Tea, 2)
	shop.Visitor().Place(shoptest.Tea, 1)
	shop.Advance(48 * time.Hour)
	exec(t, shop.DB, "INSERT INTO images VALUES ('a', ?), ('b', ?)", []byte{0, 0xff, '\\'}, []byte{})
	want, d := dump(t, shop.DB), shop.DB

	for _, at := range []db.Location{{Dir: t.TempDir()}, postgres, {Dir: t.TempDir()}} {
		done, err := backup.Restore(t.Context(), at, db.Source{Path: copyOf(t, d)}, shop.Now())
		if err != nil || done.Kept != "" || len(done.Books.Violations) > 0 {
			t.Fatalf("Restore = %+v, %v", done, err)
		}
		d = dbtest.OpenAt(t, at)
		if got := dump(t, d); len(want) < 50 || !slices.Equal(got, want) {
			t.Fatalf("of %d rows, %.300q became %.300q", len(want), without(want, got), without(got, want))
		}
		exec(t, d, "INSERT INTO categories (slug, name, position) VALUES ('new', 'new', 0)") // Its id must be free.
		exec(t, d, "DELETE FROM categories WHERE slug = 'new'")
	}
}

func TestPostgresIsGuardedAndKeptEvenIfDamaged(t *testing.T) {
	t.Parallel()
	at := dbtest.Postgres(t)
	d := dbtest.OpenAt(t, at)
	file, elsewhere := copyOf(t, d), db.Location{Dir: t.TempDir(), URL: at.URL}
	if _, err := backup.Restore(t.Context(), elsewhere, db.Source{Path: file}, time.Now()); !errors.Is(err, db.ErrInUse) {
		t.Fatalf("from another machine, Restore = %v", err)
	}
	exec(t, d, "INSERT INTO settings VALUES ('later', '1'); DROP TABLE images CASCADE")
	must(t, d.Close())
	done, err := backup.Restore(t.Context(), at, db.Source{Path: file}, time.Now())
	must(t, err)

	_, err = db.Restore(t.Context(), at, db.Source{Path: file}, time.Now(), func(*db.DB) error {
		_, err := db.Open(t.Context(), elsewhere)
		return err
	})
	if !errors.Is(err, db.ErrRestoring) {
		t.Errorf("in mid-restore, Open = %v", err)
	}
	d = dbtest.OpenAt(t, at)
	for table, want := range map[string]int64{"settings": 0, strings.TrimPrefix(done.Kept, "PostgreSQL schema ") + ".settings": 1} {
		var got int64
		if err := d.Read(t.Context()).Table(table).Where("key = 'later'").Count(&got).Error; err != nil || got != want {
			t.Errorf("%s has %d later rows, %v; want %d", table, got, err, want)
		}
	}
}

func TestARestoreCountsTheKeysThatMayHaveBeenSoldSince(t *testing.T) {
	t.Parallel()
	shop, _ := start(t)
	var keys int64
	must(t, shop.DB.Read(t.Context()).Model(&models.DigitalKey{}).Count(&keys).Error)
	done, err := backup.Restore(t.Context(), db.Location{Dir: t.TempDir()}, db.Source{Path: copyOf(t, shop.DB)}, shop.Now())
	must(t, err)
	if keys == 0 || done.FreeKeys != keys {
		t.Errorf("FreeKeys = %d, want the demo's %d", done.FreeKeys, keys)
	}
}
