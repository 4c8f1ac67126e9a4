package db

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"xiaopu/internal/platform/backupdir"
)

// killedShop returns a backup, and the folder of a shop that was killed with a later row in its log.
func killedShop(t *testing.T) (Source, Location) {
	t.Helper()
	d, err := Open(t.Context(), Location{Dir: t.TempDir()})
	must(t, err)
	defer d.Close()
	from, at := Source{Path: filepath.Join(t.TempDir(), "backup.db")}, Location{Dir: t.TempDir()}
	must(t, d.CopyTo(t.Context(), from.Path))
	must(t, d.writer.Exec("INSERT INTO settings VALUES ('later', '1')").Error)
	must(t, withLog(copyFile, d.at.file(), at.file()))
	return from, at
}

func TestARestoreNeedsRoomForOneCopyAndSaysSo(t *testing.T) {
	t.Parallel()
	from, at := killedShop(t)
	backup, backupErr := os.Stat(from.Path)
	live, liveErr := os.Stat(at.file())
	must(t, errors.Join(backupErr, liveErr))
	needed := backup.Size() + logBytes(at.file()) + backupdir.WorkingBytes
	restoreWith := func(free int64) (string, error) {
		at.fakeFreeBytes = func(string) (int64, error) { return free, nil }
		return Restore(t.Context(), at, from, time.Now(), func(*DB) error { return nil })
	}

	_, err := restoreWith(needed - 1)
	want := backupdir.Shortage{For: backupdir.ForRestore, Needed: needed, Free: needed - 1}
	if got, short := errors.AsType[*backupdir.Shortage](err); !short || *got != want {
		t.Fatalf("Restore = %v, want %v", err, &want)
	}
	if entries, err := os.ReadDir(at.Dir); err != nil || len(entries) != 2 {
		t.Errorf("the refused restore left %v, %v", entries, err)
	}

	kept, err := restoreWith(needed)
	must(t, err)
	if info, err := os.Stat(kept); err != nil || !os.SameFile(info, live) || !isBackup(t.Context(), kept) {
		t.Errorf("the replaced file did not become the backup %s: %v", kept, err)
	}
	_, err = Restore(t.Context(), Location{Dir: t.TempDir()}, Source{Path: kept}, time.Now(), func(d *DB) error {
		return d.Read(t.Context()).Table("settings").Where("key = 'later'").Take(&struct{ Key string }{}).Error
	})
	must(t, err)
}

func TestARestoreThatWasKilledLeavesNoFalseBackup(t *testing.T) {
	t.Parallel()
	_, at := killedShop(t)
	interrupted := &DB{at: at}
	_, err := interrupted.keepSQLite(t.Context(), interrupted.Backups().Path(backupdir.BeforeRestore.Name(time.Now())))
	must(t, err)

	d, err := Open(t.Context(), at)
	must(t, err)
	defer d.Close()
	must(t, d.Read(t.Context()).Table("settings").Where("key = 'later'").Take(&struct{ Key string }{}).Error)
	if files, err := d.Backups().List(); err != nil || len(files) > 0 {
		t.Errorf("the backups are %v, %v", files, err)
	}
}

func TestNoBackupIsWrittenToAFullDisk(t *testing.T) {
	t.Parallel()
	at := Location{Dir: t.TempDir(), fakeFreeBytes: func(string) (int64, error) { return backupdir.WorkingBytes, nil }}
	d, err := Open(t.Context(), at)
	must(t, err)
	defer d.Close()
	_, takeErr := d.TakeBackup(t.Context(), backupdir.Manual, time.Now())
	for purpose, err := range map[backupdir.Purpose]error{backupdir.ForBackup: takeErr, backupdir.ForCopy: d.CopyTo(t.Context(), d.Backups().Path("mine.db"))} {
		if got, short := errors.AsType[*backupdir.Shortage](err); !short || got.For != purpose {
			t.Errorf("a %s = %v", purpose, err)
		}
	}
	if entries, err := os.ReadDir(at.BackupDir()); err != nil || len(entries) > 0 {
		t.Errorf("%v is left, %v", entries, err)
	}
}
