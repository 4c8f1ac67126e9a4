package db

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func formatOf(t *testing.T, path string) int {
	t.Helper()
	scratch := &DB{}
	defer scratch.Close()
	conn, err := scratch.connectSQLite(path, "mode=ro", 1)
	must(t, err)
	version, err := storedVersion(conn)
	must(t, err)
	return version
}

// Not parallel: it adds to the migrations.
func TestABackupPrecedesAMigrationAndRestoresAfterIt(t *testing.T) {
	at, known := Location{Dir: t.TempDir()}, migrations
	start := func() error {
		d, err := Open(t.Context(), at)
		if err != nil {
			return err
		}
		return d.Close()
	}
	must(t, start())
	migrations = append(slices.Clip(known), "CREATE TABLE later (id INTEGER PRIMARY KEY)")
	t.Cleanup(func() { migrations = known })

	must(t, os.WriteFile(at.BackupDir(), nil, 0o600))
	if err := start(); err == nil || formatOf(t, at.file()) != len(known) {
		t.Fatalf("it migrated with no backup: %v", err)
	}
	must(t, errors.Join(os.Remove(at.BackupDir()), start(), start()))
	backups, _ := filepath.Glob(filepath.Join(at.BackupDir(), "*"))
	if len(backups) != 1 || formatOf(t, at.file()) != len(migrations) {
		t.Fatalf("the backups are %v, and the format %d", backups, formatOf(t, at.file()))
	}

	moved := Location{Dir: filepath.Join(t.TempDir(), "new")}
	_, err := Restore(t.Context(), moved, Source{Path: backups[0]}, time.Now(), func(*DB) error {
		if _, err := Open(t.Context(), moved); !errors.Is(err, ErrRestoring) {
			t.Errorf("in mid-restore, Open = %v", err)
		}
		return nil
	})
	must(t, err)
	if backup, restored := formatOf(t, backups[0]), formatOf(t, moved.file()); backup != len(known) || restored != len(migrations) {
		t.Errorf("the backup has format %d, and the restored shop %d", backup, restored)
	}

	migrations = known
	if _, err := Restore(t.Context(), at, Source{Path: moved.file()}, time.Now(), nil); !errors.Is(err, ErrNewer) {
		t.Errorf("restoring a newer file = %v", err)
	}
}

func TestOnlyADeadBackupsLeftoversAreRemoved(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	dead := filepath.Join(dir, scratchPrefix+"1")
	must(t, errors.Join(os.Mkdir(dead, 0o700), os.WriteFile(filepath.Join(dead, "partial"), nil, 0o600)))
	must(t, withScratchDir(dir, func(scratchDir string) error {
		partial := filepath.Join(scratchDir, "partial")
		must(t, createPrivate(partial))
		RemoveLeftovers(dir)
		_, err := os.Stat(partial)
		return err
	}))
	if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("%v is left, %v", left, err)
	}
}

func TestLooseModesAreTightenedExceptOnASharedFolder(t *testing.T) {
	t.Parallel()
	for neighbour, want := range map[string]fs.FileMode{"sandbox": 0o700, "photos": 0o755} {
		at := Location{Dir: t.TempDir()}
		must(t, errors.Join(os.Mkdir(filepath.Join(at.Dir, neighbour), 0o700), createPrivate(at.file())))
		must(t, errors.Join(os.Chmod(at.Dir, 0o755), os.Chmod(at.file(), 0o644))) //nolint:gosec // Loose on purpose.
		d, err := Open(t.Context(), at)
		must(t, err)
		backup := filepath.Join(at.BackupDir(), "a.db")
		must(t, errors.Join(d.CopyTo(t.Context(), backup), d.Close()))
		for path, want := range map[string]fs.FileMode{at.Dir: want, at.file(): 0o600, at.BackupDir(): 0o700, backup: 0o600} {
			info, err := os.Stat(path)
			must(t, err)
			if info.Mode().Perm() != want {
				t.Errorf("beside %s, %s has mode %v, want %v", neighbour, path, info.Mode(), want)
			}
		}
	}
}
