package db

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"gorm.io/gorm"
)

// replacePostgres changes the database in one transaction, so that a restore
// that fails or is killed leaves it as it was.
func (d *DB) replacePostgres(ctx context.Context, staged *DB, keepAs string) (kept string, err error) {
	kept, setAside, err := d.keepPostgres(ctx, keepAs)
	if err != nil {
		return "", fmt.Errorf("the present database could not be kept, so nothing was changed: %w", err)
	}
	schema := strings.ReplaceAll(strings.TrimSuffix(filepath.Base(keepAs), ".db"), "-", "_")
	err = d.Write(ctx, func(to *gorm.DB) error {
		if setAside {
			if err := moveTablesTo(to, schema); err != nil {
				return err
			}
		}
		if err := migrateWithin(ctx, to); err != nil {
			return err
		}
		return staged.Snapshot(ctx, func(from *gorm.DB) error { return copyTables(from, to) })
	})
	if err != nil {
		return kept, fmt.Errorf("the restore did not finish, so PostgreSQL holds what it held before: %w", err)
	}
	if setAside {
		return "PostgreSQL schema " + schema, nil
	}
	return kept, nil
}

// keepPostgres copies the database to path, and returns path. It returns "" for
// an empty database, and sets setAside for tables that are too damaged or too new to copy.
func (d *DB) keepPostgres(ctx context.Context, path string) (kept string, setAside bool, err error) {
	version, err := storedVersion(d.Read(ctx))
	switch {
	case errors.Is(err, ErrNewer):
		return "", true, nil
	case err != nil:
		return "", false, err
	case version == 0:
		return "", false, nil
	}
	err = d.writeCopy(ctx, path)
	switch {
	case err == nil:
		return path, false, nil
	case ctx.Err() == nil && isDamage(err):
		return "", true, nil
	default:
		return "", false, err
	}
}

// isDamage reports whether a copy failed for what the tables hold, and not for a disk or a connection.
func isDamage(err error) bool {
	if _, local := errors.AsType[*fs.PathError](err); local {
		return false
	}
	return !Unavailable(err) || hasCode(err, undefinedFile)
}

// moveTablesTo moves every table into a new schema.
func moveTablesTo(tx *gorm.DB, schema string) error {
	tables, err := tx.Migrator().GetTables()
	if err != nil {
		return fmt.Errorf("list the tables: %w", err)
	}
	script := []string{"CREATE SCHEMA " + schema}
	for _, table := range tables {
		script = append(script, "ALTER TABLE "+tx.Statement.Quote(table)+" SET SCHEMA "+schema)
	}
	if err := tx.Exec(strings.Join(script, ";")).Error; err != nil {
		return fmt.Errorf("move the tables to schema %s: %w", schema, err)
	}
	return nil
}
