package db

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"xiaopu/internal/platform/backupdir"
)

func (d *DB) replaceSQLite(ctx context.Context, staged *DB, keepAs string) (kept string, err error) {
	// With its log emptied, the one file is the whole database.
	if err := errors.Join(staged.writer.WithContext(ctx).Exec("PRAGMA wal_checkpoint(TRUNCATE)").Error, staged.Close()); err != nil {
		return "", err
	}
	defer d.at.removeLinksToLiveFiles()
	if kept, err = d.keepSQLite(ctx, keepAs); err != nil {
		return "", fmt.Errorf("the present database could not be kept, so nothing was changed: %w", err)
	}
	for _, suffix := range []string{"-wal", "-shm", "-journal"} { // SQLite would apply an old log to the new file.
		if err := os.Remove(d.at.file() + suffix); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return "", err
		}
	}
	if err := renameDurably(staged.at.file(), d.at.file()); err != nil {
		return "", err
	}
	return kept, nil
}

// keepSQLite gives the present database a second name, which takes no room and leaves it in
// place until it is replaced. One that does not verify is kept byte for byte, with its log.
func (d *DB) keepSQLite(ctx context.Context, keepAs string) (string, error) {
	if _, err := os.Stat(d.at.file()); errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	if verify(ctx, d.at.file()) != nil {
		keepAs = strings.TrimSuffix(keepAs, ".db") + ".unverified"
	} else if err := mergeLog(ctx, d.at.file()); err != nil {
		return "", err
	}
	if err := errors.Join(ctx.Err(), os.MkdirAll(d.at.BackupDir(), 0o700)); err != nil {
		return "", err
	}
	return keepAs, withLog(d.at.linkOrCopy, d.at.file(), keepAs)
}

// mergeLog makes a database that nobody has open one file with no log, as a backup is.
func mergeLog(ctx context.Context, path string) error {
	scratch := &DB{}
	defer scratch.Close()
	conn, err := scratch.connectSQLite(path, "_synchronous=FULL", 1)
	if err != nil {
		return err
	}
	var mode string
	if err := conn.WithContext(ctx).Raw("PRAGMA journal_mode=DELETE").Scan(&mode).Error; err != nil {
		return fmt.Errorf("merge its log: %w", err)
	}
	if mode != "delete" {
		return ErrInUse
	}
	return nil
}

// linkOrCopy copies where there can be no link, as on another disk.
func (at Location) linkOrCopy(from, to string) error {
	info, err := os.Stat(from)
	if err != nil {
		return err
	}
	if os.Link(from, to) == nil {
		syncFolder(filepath.Dir(to))
		return nil
	}
	if err := at.requireRoom(backupdir.ForRestore, filepath.Dir(to), info.Size()); err != nil {
		return fmt.Errorf("%s: %w", filepath.Dir(to), err)
	}
	return withScratchDir(filepath.Dir(to), func(scratchDir string) error {
		partial := filepath.Join(scratchDir, "partial")
		if err := copyFile(from, partial); err != nil {
			return err
		}
		return renameDurably(partial, to)
	})
}

// removeLinksToLiveFiles undoes keepSQLite for a restore that did not finish.
// Such a link would pass for a backup, and change with the database.
func (at Location) removeLinksToLiveFiles() {
	live, _ := os.Lstat(at.file())
	log, _ := os.Lstat(at.file() + "-wal")
	entries, _ := os.ReadDir(at.BackupDir())
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), string(backupdir.BeforeRestore)) {
			continue
		}
		if info, _ := entry.Info(); os.SameFile(info, live) || os.SameFile(info, log) {
			_ = os.Remove(filepath.Join(at.BackupDir(), entry.Name())) // If it stays, the next start tries again.
		}
	}
}
