package db

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/pressly/goose/v3"
	"gorm.io/gorm"

	"xiaopu/internal/platform/backupdir"
)

// CopyTo writes the database, as it is at one moment, to a SQLite file that only
// its owner can read. The shop sells meanwhile. The file appears verified or not at
// all, and replaces nothing but an earlier backup.
func (d *DB) CopyTo(ctx context.Context, path string) error {
	if err := d.at.checkOverwrite(ctx, path); err != nil {
		return err
	}
	size, err := d.backupBytes(ctx)
	if err != nil {
		return err
	}
	RemoveLeftovers(filepath.Dir(path))
	if err := d.at.requireRoom(backupdir.ForCopy, filepath.Dir(path), size); err != nil {
		return err
	}
	return d.writeCopy(ctx, path)
}

func (d *DB) writeCopy(ctx context.Context, path string) error {
	return withScratchDir(filepath.Dir(path), func(scratchDir string) error {
		partial := filepath.Join(scratchDir, "partial")
		if err := createPrivate(partial); err != nil {
			return err
		}
		scratch, fill := &DB{}, d.vacuumInto
		if d.IsPostgres() {
			fill = d.copyRowsInto
		}
		if err := errors.Join(fill(ctx, scratch, partial), scratch.Close()); err != nil {
			return fmt.Errorf("copy the database: %w", err)
		}
		if err := verify(ctx, partial); err != nil {
			return fmt.Errorf("verify the copy: %w", err)
		}
		return renameDurably(partial, path)
	})
}

func (d *DB) vacuumInto(ctx context.Context, scratch *DB, path string) error {
	conn, err := scratch.connectSQLite(d.at.file(), sharedOptions, 1) // The readers may not write even another file.
	if err != nil {
		return err
	}
	if path, err = filepath.Abs(path); err != nil { // A relative name could be read as a URI.
		return err
	}
	return conn.WithContext(ctx).Exec("VACUUM INTO ?", path).Error
}

func (d *DB) copyRowsInto(ctx context.Context, scratch *DB, path string) error {
	file, err := scratch.connectSQLite(path, "_journal_mode=OFF&_synchronous=OFF", 1)
	if err != nil {
		return err
	}
	version, err := storedVersion(d.Read(ctx))
	if err != nil {
		return err
	}
	if err := migrate(ctx, file, version); err != nil {
		return err
	}
	return d.Snapshot(ctx, func(from *gorm.DB) error {
		return file.WithContext(ctx).Transaction(func(to *gorm.DB) error { return copyTables(from, to) })
	})
}

// copyTables replaces the rows of every table. One side must be SQLite, which lists
// the tables in the order of their creation: each refers only to those before it.
func copyTables(from, to *gorm.DB) error {
	lister := from
	if isPostgres(from) {
		lister = to
	}
	var tables []string
	err := lister.Raw(`SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name <> ? ORDER BY rowid`,
		goose.DefaultTablename).Scan(&tables).Error
	if err != nil {
		return fmt.Errorf("list the tables: %w", err)
	}
	for _, table := range slices.Backward(tables) {
		if err := to.Exec("DELETE FROM " + to.Statement.Quote(table)).Error; err != nil {
			return fmt.Errorf("empty %s: %w", table, err)
		}
	}
	for _, table := range tables {
		if err := copyTable(from, to, table); err != nil {
			return fmt.Errorf("copy %s: %w", table, err)
		}
	}
	return nil
}
