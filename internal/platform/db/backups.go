package db

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"time"

	"xiaopu/internal/platform/backupdir"
)

// BackupDir returns the folder of the backups that the shop takes itself.
func (at Location) BackupDir() string { return filepath.Join(at.Dir, "backups") }

// Backups returns that folder of the database's Location.
func (d *DB) Backups() backupdir.Folder { return backupdir.Folder(d.at.BackupDir()) }

// FreeBytes returns the room left on the disk where a folder is, or will be made.
func FreeBytes(dir string) (int64, error) {
	free, err := diskFreeBytes(dir)
	if parent := filepath.Dir(dir); errors.Is(err, fs.ErrNotExist) && parent != dir {
		return FreeBytes(parent)
	}
	return free, err
}

func (at Location) freeBytes(dir string) (int64, error) {
	if at.fakeFreeBytes != nil {
		return at.fakeFreeBytes(dir)
	}
	return FreeBytes(dir)
}

// requireRoom returns a [*backupdir.Shortage] unless a file of some size fits into a folder.
func (at Location) requireRoom(purpose backupdir.Purpose, dir string, size int64) error {
	free, err := at.freeBytes(dir)
	if err != nil {
		return fmt.Errorf("measure the disk: %w", err)
	}
	return backupdir.Require(purpose, size+backupdir.WorkingBytes, free)
}

// backupBytes returns about what a backup takes. On PostgreSQL it is usually less.
func (d *DB) backupBytes(ctx context.Context) (size int64, err error) {
	query := "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size"
	if d.IsPostgres() {
		query = "SELECT pg_database_size(current_database())"
	}
	if err := d.Read(ctx).Raw(query).Scan(&size).Error; err != nil {
		return 0, fmt.Errorf("measure the database: %w", err)
	}
	return size, nil
}

func (d *DB) room(ctx context.Context, now time.Time) (backupdir.Room, error) {
	size, err := d.backupBytes(ctx)
	room := backupdir.Room{Folder: d.Backups(), FreeBytes: d.at.freeBytes, BackupBytes: size, Now: now}
	if d.IsPostgres() { // A SQLite file is kept by giving it another name.
		room.ReplacedBytes = size
	}
	return room, err
}

// TakeBackup adds a verified backup to the backup folder, and returns its name. See [backupdir.Room.Add].
func (d *DB) TakeBackup(ctx context.Context, kind backupdir.Kind, now time.Time) (string, error) {
	d.backingUp.Lock()
	defer d.backingUp.Unlock()
	RemoveLeftovers(d.at.BackupDir())
	room, err := d.room(ctx, now)
	if err != nil {
		return "", err
	}
	return room.Add(kind, func(path string) error { return d.writeCopy(ctx, path) })
}

// TrimBackups makes room for a restore. See [backupdir.Room.Trim].
func (d *DB) TrimBackups(ctx context.Context, now time.Time, spare string) ([]backupdir.File, error) {
	d.backingUp.Lock()
	defer d.backingUp.Unlock()
	RemoveLeftovers(d.at.BackupDir())
	room, err := d.room(ctx, now)
	if err != nil {
		return nil, err
	}
	return room.Trim(spare)
}

// RoomShortage returns nil if any of the backups could be restored now, with room left to sell.
func (d *DB) RoomShortage(ctx context.Context) (*backupdir.Shortage, error) {
	room, err := d.room(ctx, time.Time{})
	if err != nil {
		return nil, err
	}
	for _, dir := range []string{d.at.Dir, d.at.BackupDir()} { // They may be on two disks.
		err := room.Check(dir)
		if shortage, short := errors.AsType[*backupdir.Shortage](err); short {
			return shortage, nil
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, nil
}
