package db

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"time"

	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/database"
	"github.com/pressly/goose/v3/lock"
	"gorm.io/gorm"

	"xiaopu/internal/platform/backupdir"
)

// migrationFiles are numbered from 1, and serve both databases: see postgresTypes.
//
//go:embed migrations/*.sql
var migrationFiles embed.FS

// migrations holds the SQL of each version, from the first.
var migrations = func() (scripts []string) {
	names, _ := fs.Glob(migrationFiles, "migrations/*.sql") // They are compiled in.
	for _, name := range names {
		script, _ := migrationFiles.ReadFile(name)
		scripts = append(scripts, string(script))
	}
	return scripts
}()

// ErrNewer means that a later version of Xiaopu wrote the database.
var ErrNewer = errors.New("a newer version of Xiaopu wrote it, so it was left untouched; run that version or a later one")

var errForeign = errors.New("it is not a Xiaopu database")

// storedVersion returns the database's format, which is zero if it is empty, and an
// error if this program cannot open it. Goose's own query would create its table.
func storedVersion(conn *gorm.DB) (version int, err error) {
	tables, err := conn.Migrator().GetTables()
	if err != nil {
		return 0, fmt.Errorf("list the tables: %w", err)
	}
	if len(tables) == 0 {
		return 0, nil
	}
	if !slices.Contains(tables, goose.DefaultTablename) {
		return 0, errForeign
	}
	if err := conn.Table(goose.DefaultTablename).Select("COALESCE(MAX(version_id), 0)").Scan(&version).Error; err != nil {
		return 0, fmt.Errorf("read the format: %w", err)
	}
	if version > 0 && !slices.Contains(tables, "attention_items") { // Other programs use goose too.
		return 0, errForeign
	}
	if version > len(migrations) {
		return version, fmt.Errorf("%w (its format is %d, and this program knows up to %d)", ErrNewer, version, len(migrations))
	}
	return version, nil
}

// upgrade migrates the database, taking a backup first unless it is new.
func (d *DB) upgrade(ctx context.Context) error {
	version, err := storedVersion(d.Read(ctx))
	if err != nil {
		return err
	}
	if version == len(migrations) {
		return nil
	}
	if version > 0 {
		if _, err := d.TakeBackup(ctx, backupdir.BeforeMigration, time.Now()); err != nil {
			return fmt.Errorf("back up before migrating: %w", err)
		}
	}
	return migrate(ctx, d.writer, len(migrations))
}

func migrate(ctx context.Context, conn *gorm.DB, version int) error {
	pool, err := conn.DB()
	if err != nil {
		return err
	}
	dialect, options := goose.DialectSQLite3, []goose.ProviderOption{goose.WithDisableGlobalRegistry(true)}
	if isPostgres(conn) {
		// Instances that start together take turns.
		locker, err := lock.NewPostgresSessionLocker(lock.WithLockTimeout(1, 300))
		if err != nil {
			return err
		}
		dialect, options = goose.DialectPostgres, append(options, goose.WithSessionLocker(locker))
	}
	for i, script := range migrations[:version] {
		if isPostgres(conn) {
			script = postgresTypes.Replace(script)
		}
		up := &goose.GoFunc{RunTx: func(ctx context.Context, tx *sql.Tx) error {
			_, err := tx.ExecContext(ctx, script)
			return err
		}}
		options = append(options, goose.WithGoMigrations(goose.NewGoMigration(int64(i+1), up, nil)))
	}
	provider, err := goose.NewProvider(dialect, pool, nil, options...)
	if err == nil {
		_, err = provider.Up(ctx)
	}
	if err != nil {
		return fmt.Errorf("migrate: %w", err)
	}
	return nil
}

// migrateWithin brings PostgreSQL to the newest version inside the caller's
// transaction. Goose would commit each version by itself.
func migrateWithin(ctx context.Context, tx *gorm.DB) error {
	version, err := storedVersion(tx)
	if err != nil {
		return err
	}
	versions, err := database.NewStore(database.DialectPostgres, goose.DefaultTablename)
	if err != nil {
		return err
	}
	conn := tx.Statement.ConnPool
	if !tx.Migrator().HasTable(goose.DefaultTablename) {
		if err := errors.Join(versions.CreateVersionTable(ctx, conn), versions.Insert(ctx, conn, database.InsertRequest{Version: 0})); err != nil {
			return fmt.Errorf("create the table of versions: %w", err)
		}
	}
	for _, script := range migrations[version:] {
		version++
		if _, err := conn.ExecContext(ctx, postgresTypes.Replace(script)); err != nil {
			return fmt.Errorf("migrate to format %d: %w", version, err)
		}
		if err := versions.Insert(ctx, conn, database.InsertRequest{Version: int64(version)}); err != nil {
			return fmt.Errorf("record format %d: %w", version, err)
		}
	}
	return nil
}

func isPostgres(conn *gorm.DB) bool { return conn.Name() == "postgres" }
