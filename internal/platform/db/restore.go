package db

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"xiaopu/internal/platform/backupdir"
)

// Source is a backup to restore.
type Source struct {
	Path string
	// Decrypt is nil for a plain file.
	Decrypt func(io.Reader) (io.Reader, error)
}

// Restore replaces a database with a backup, and returns where the replaced data is
// kept, if there was any. It first checks the room on the disk. Prepare gets a
// verified and migrated copy of the backup; if it fails, nothing is replaced.
func Restore(ctx context.Context, at Location, from Source, now time.Time, prepare func(*DB) error) (kept string, err error) {
	info, err := os.Stat(from.Path)
	if err != nil {
		return "", err
	}
	if !info.Mode().IsRegular() {
		return "", fmt.Errorf("%s is not a file", from.Path)
	}
	if err := os.MkdirAll(at.Dir, 0o700); err != nil {
		return "", err
	}
	lock, err := lockExclusively(ctx, at)
	if err != nil {
		return "", err
	}
	defer lock.Close()
	current, replace := &DB{at: at, access: exclusive}, (*DB).replaceSQLite
	defer current.Close()
	if current.IsPostgres() {
		if err := current.openPostgres(ctx); err != nil {
			return "", err
		}
		replace = (*DB).replacePostgres
	}
	if err := current.requireRoomToRestore(ctx, info.Size()+logBytes(from.Path)); err != nil {
		return "", err
	}
	err = withScratchDir(at.Dir, func(scratchDir string) error {
		staged := &DB{at: Location{Dir: scratchDir}, access: exclusive}
		defer staged.Close()
		if err := staged.stage(ctx, from, prepare); err != nil {
			return fmt.Errorf("%s cannot be restored, so nothing was changed: %w", from.Path, err)
		}
		kept, err = replace(current, ctx, staged, current.Backups().Path(backupdir.BeforeRestore.Name(now)))
		return err
	})
	return kept, err
}

// requireRoomToRestore checks the room for a copy of the backup, and for keeping what it replaces.
func (d *DB) requireRoomToRestore(ctx context.Context, backupBytes int64) (err error) {
	RemoveLeftovers(d.at.Dir)
	RemoveLeftovers(d.at.BackupDir())
	keeping := logBytes(d.at.file()) // The log moves into the file, which then only gets another name.
	if d.IsPostgres() {
		if keeping, err = d.backupBytes(ctx); err != nil {
			return err
		}
	}
	return d.at.requireRoom(backupdir.ForRestore, d.at.Dir, backupBytes+keeping)
}

func (d *DB) stage(ctx context.Context, from Source, prepare func(*DB) error) error {
	if err := from.copyTo(d.at.file()); err != nil {
		return err
	}
	if err := verify(ctx, d.at.file()); err != nil {
		return err
	}
	if err := d.openSQLite(ctx); err != nil {
		return err
	}
	if err := migrate(ctx, d.writer, len(migrations)); err != nil {
		return err
	}
	return prepare(d)
}

func (s Source) copyTo(path string) error {
	if s.Decrypt == nil {
		return withLog(copyFile, s.Path, path)
	}
	file, err := os.Open(s.Path)
	if err != nil {
		return err
	}
	defer file.Close()
	plain, err := s.Decrypt(file)
	if err != nil {
		return err
	}
	return writeNewFile(path, plain)
}
