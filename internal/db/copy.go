package db

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/pressly/goose/v3"
	"gorm.io/gorm"
)

// BackupDir is where the shop keeps backups of its own accord.
func (at Location) BackupDir() string { return filepath.Join(at.Dir, "backups") }

// CopyTo writes the database, as it is at one moment, to a SQLite file that only
// its owner can read. The shop sells meanwhile. The file appears whole or not at all.
func (d *DB) CopyTo(ctx context.Context, path string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	partial := path + "." + rand.Text() + ".partial"
	if err := createPrivate(partial); err != nil {
		return err
	}
	defer os.Remove(partial)

	scratch := &DB{}
	fill := d.vacuumInto
	if d.IsPostgres() {
		fill = d.copyRowsInto
	}
	if err := errors.Join(fill(ctx, scratch, partial), scratch.Close()); err != nil {
		return err
	}
	if err := flush(partial); err != nil {
		return err
	}
	return os.Rename(partial, path)
}

func (d *DB) vacuumInto(ctx context.Context, scratch *DB, path string) error {
	conn, err := scratch.connectSQLite(d.at.file(), sharedOptions, 1) // The readers may not write even another file.
	if err != nil {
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

func flush(path string) error {
	file, err := os.OpenFile(path, os.O_RDWR, 0) //nolint:gosec // The owner names the path.
	if err != nil {
		return err
	}
	return errors.Join(file.Sync(), file.Close())
}

// ReplaceWith makes the database hold exactly what a SQLite one holds, in one transaction.
func (d *DB) ReplaceWith(ctx context.Context, source *DB) error {
	return source.Snapshot(ctx, func(from *gorm.DB) error {
		return d.Write(ctx, func(to *gorm.DB) error { return copyTables(from, to) })
	})
}

// copyTables needs SQLite on one side, which lists the tables as they were
// created. Each refers only to those before it.
func copyTables(from, to *gorm.DB) error {
	lister := from
	if isPostgres(from) {
		lister = to
	}
	var tables []string
	err := lister.Raw(`SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name <> ? ORDER BY rowid`,
		goose.DefaultTablename).Scan(&tables).Error
	if err != nil {
		return err
	}
	for _, table := range slices.Backward(tables) {
		if err := to.Exec("DELETE FROM " + to.Statement.Quote(table)).Error; err != nil {
			return err
		}
	}
	for _, table := range tables {
		if err := copyTable(from, to, table); err != nil {
			return fmt.Errorf("copy %s: %w", table, err)
		}
	}
	return nil
}
