// Package db opens the shop's database, SQLite or PostgreSQL, and keeps its schema current.
package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"gorm.io/gorm"
	"gorm.io/gorm/logger"
)

// Location says where a database is.
type Location struct {
	// Dir is the data folder. It holds the SQLite file, and the backups of either kind.
	Dir string
	// URL is a PostgreSQL database, or empty for SQLite. It may hold a password.
	URL string

	fakeFreeBytes func(dir string) (int64, error) // For tests.
}

// DB is the connections that write and those that read.
type DB struct {
	at             Location
	writer, reader *gorm.DB
	// access is exclusive within a restore, which holds the lock itself.
	access       access
	failedWrites atomic.Int64
	// backingUp keeps two backups from counting on the same free room.
	backingUp sync.Mutex
	// These two are nil on PostgreSQL.
	watcher *gorm.DB
	grouped *groupWriter
	// closers is all that Close must release, oldest first.
	closers []io.Closer
}

// Open opens a database, creating and migrating it as needed. Nothing can be
// restored into it until Close.
func Open(ctx context.Context, at Location) (*DB, error) {
	at.restrictPermissions()
	RemoveLeftovers(at.Dir)
	d := &DB{at: at}
	open, name := d.openSQLite, at.file()
	if d.IsPostgres() {
		open, name = d.openPostgres, "on PostgreSQL"
	}
	err := open(ctx)
	if err == nil {
		at.removeLinksToLiveFiles()
		err = d.upgrade(ctx)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("database %s: %w", name, err), d.Close())
	}
	return d, nil
}

// IsPostgres reports whether other instances may share the database.
func (d *DB) IsPostgres() bool { return d.at.URL != "" }

func (d *DB) connect(pool *sql.DB, size int, dialect gorm.Dialector) (*gorm.DB, error) {
	d.closers = append(d.closers, pool)
	pool.SetMaxOpenConns(size)
	pool.SetMaxIdleConns(size)
	return gorm.Open(dialect, &gorm.Config{
		Logger:                 logger.Discard, // Its lines would quote phone numbers and tokens.
		NowFunc:                func() time.Time { return time.Now().UTC() },
		SkipDefaultTransaction: true,
		TranslateError:         true,
	})
}

// Read returns a connection for queries.
func (d *DB) Read(ctx context.Context) *gorm.DB { return d.reader.WithContext(ctx) }

// Snapshot runs queries that must all see the same moment. Writers do not wait for it.
func (d *DB) Snapshot(ctx context.Context, fn func(tx *gorm.DB) error) error {
	return d.Read(ctx).Transaction(fn, &sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true})
}

// Write runs fn in a transaction that is on disk when Write returns nil. Only
// the outermost use case calls it: a second one inside fn would wait for ever.
func (d *DB) Write(ctx context.Context, fn func(tx *gorm.DB) error) (err error) {
	if d.IsPostgres() {
		err = d.writer.WithContext(ctx).Transaction(fn)
	} else {
		err = d.grouped.write(ctx, fn)
	}
	if err != nil && Unavailable(err) {
		d.failedWrites.Add(1)
	}
	return err
}

// Ping returns an error unless the database answers.
func (d *DB) Ping(ctx context.Context) error {
	var rows int64
	if err := d.Read(ctx).Table("settings").Count(&rows).Error; err != nil {
		return fmt.Errorf("ping the database: %w", err)
	}
	return nil
}

// Close closes every connection.
func (d *DB) Close() error {
	var errs []error
	for len(d.closers) > 0 {
		last := len(d.closers) - 1
		errs, d.closers = append(errs, d.closers[last].Close()), d.closers[:last]
	}
	return errors.Join(errs...)
}
