package backup_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"xiaopu/internal/ops/backup"
	"xiaopu/internal/platform/backupdir"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/db/dbtest"
	"xiaopu/internal/tests/shoptest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Clean(path))
	must(t, err)
	return string(content)
}

func write(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func copyOf(t *testing.T, d *db.DB) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "备份 #1?.db")
	must(t, d.CopyTo(t.Context(), path))
	return path
}

// start returns a shop and where its database is.
func start(t *testing.T, options ...shoptest.Option) (shop *shoptest.Shop, at db.Location) {
	t.Helper()
	shop = shoptest.Start(t, append(options, func(cfg *config.Config) { at = cfg.Location() })...)
	return shop, at
}

func TestDailyBackupsRotateAndSpareOtherFiles(t *testing.T) {
	t.Parallel()
	d, now := dbtest.Open(t), time.Date(2026, time.March, 1, 0, 0, 0, 0, time.UTC)
	schedule := backup.NewSchedule(d, func() time.Time { return now })
	passAfter := func(wait time.Duration, want int) []backupdir.File {
		t.Helper()
		now = now.Add(wait)
		must(t, schedule.Pass(t.Context()))
		files, err := d.Backups().List()
		if err != nil || len(files) != want {
			t.Fatalf("at %v the backups are %v, %v; want %d", now, files, err, want)
		}
		return files
	}
	passAfter(59*time.Minute, 0)
	passAfter(time.Minute, 1)
	foreignFile := d.Backups().Path("daily-mine.db")
	must(t, os.WriteFile(foreignFile, []byte("mine"), 0o600))
	passAfter(23*time.Hour, 1)
	passAfter(time.Hour, 2)
	for count := 3; count <= 7; count++ {
		passAfter(24*time.Hour, count)
	}
	if files := passAfter(24*time.Hour, 7); files[6].Name != "daily-20260302-010000.db" || read(t, foreignFile) != "mine" {
		t.Errorf("the backups are %v", files)
	}
}

func TestABackupReplacesOnlyABackup(t *testing.T) {
	t.Parallel()
	at, other := db.Location{Dir: t.TempDir()}, db.Location{Dir: t.TempDir()}
	d, link, notes := dbtest.OpenAt(t, at), filepath.Join(t.TempDir(), "link"), write(t, "notes")
	live := filepath.Join(at.Dir, db.FileName)
	must(t, errors.Join(dbtest.OpenAt(t, other).Close(), os.Symlink(live, link)))
	for _, path := range []string{live, live + "-wal", live + "-journal", link, notes, at.Dir, filepath.Join(other.Dir, db.FileName)} {
		if err := d.CopyTo(t.Context(), path); err == nil {
			t.Errorf("it wrote over %s", path)
		}
	}
	must(t, errors.Join(d.CopyTo(t.Context(), copyOf(t, d)), d.CopyTo(t.Context(), write(t, ""))))
}

func TestTheOwnerDownloadsABackupThatRestores(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner := shop.Owner()
	shop.Advance(time.Hour)
	page := owner.Get("/admin/more").Follow(`a[href="/admin/backups"]`).WantText("每日自动", "立即备份").WantNo("手动")
	listed := page.Form(`[name=download]`).Submit().WantText("已备份", "手动").Follow("a[download]")
	fresh := owner.Post("/admin/backups", "download", "1", "csrf_token", page.Find("[name=csrf_token]").AttrOr("value", ""))
	for _, download := range []*shoptest.Page{listed, fresh} {
		_, err := backup.Restore(t.Context(), db.Location{Dir: t.TempDir()}, db.Source{Path: write(t, download.Body)}, shop.Now())
		must(t, err)
	}
	owner.Get("/admin/backups/" + db.FileName).WantStatus(404)
}
