// Package db opens the shop's database and keeps its schema current.
package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"gorm.io/driver/sqlite"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"
)

// FileName is the SQLite file's name inside the data folder.
const FileName = "xiaopu.db"

const (
	readers = 4
	// A command and the server may write at the same time; each waits for the other.
	busyTimeout = "_busy_timeout=15000"
	// synchronous=FULL, because "success" promises Alipay that the payment is on disk.
	writerOptions = busyTimeout + "&_journal_mode=WAL&_synchronous=FULL&_foreign_keys=on&_txlock=immediate"
	readerOptions = busyTimeout + "&_query_only=on"
)

// DB is one writer connection and a pool of readers.
type DB struct {
	writer, reader *gorm.DB
}

// Open opens the database in dir, creating and migrating it as needed.
func Open(ctx context.Context, dir string) (*DB, error) {
	path, err := ensureFile(dir)
	if err != nil {
		return nil, fmt.Errorf("data folder: %w", err)
	}
	// The reader comes first: it can refuse a database without touching it.
	d := &DB{}
	if d.reader, err = connect(path, readerOptions, readers); err == nil {
		err = refuseNewer(ctx, d.reader)
	}
	if err == nil {
		d.writer, err = connect(path, writerOptions, 1)
	}
	if err == nil {
		err = migrate(ctx, d.writer)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("database %s: %w", path, err), d.Close())
	}
	return d, nil
}

// ensureFile creates the file itself, since SQLite would let every user read it.
func ensureFile(dir string) (string, error) {
	path, err := filepath.Abs(filepath.Join(dir, FileName))
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	// O_EXCL: closing a second handle on an open database would drop this process's locks on it.
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL, 0o600) //nolint:gosec // The owner configures the folder.
	if errors.Is(err, os.ErrExist) {
		return path, nil
	} else if err != nil {
		return "", err
	}
	return path, file.Close()
}

func connect(path, options string, connections int) (*gorm.DB, error) {
	dsn := url.URL{Scheme: "file", Path: filepath.ToSlash(path), RawQuery: options, OmitHost: true}
	pool, err := sql.Open(sqlite.DriverName, dsn.String())
	if err != nil {
		return nil, err
	}
	pool.SetMaxOpenConns(connections)
	pool.SetMaxIdleConns(connections)
	conn, err := gorm.Open(sqlite.New(sqlite.Config{Conn: pool}), &gorm.Config{
		Logger:                 logger.Discard, // Its lines would quote phone numbers and tokens.
		NowFunc:                func() time.Time { return time.Now().UTC() },
		SkipDefaultTransaction: true,
		TranslateError:         true,
	})
	if err != nil {
		return nil, errors.Join(err, pool.Close())
	}
	return conn, nil
}

// Read gives a connection for queries. It cannot write.
func (d *DB) Read(ctx context.Context) *gorm.DB { return d.reader.WithContext(ctx) }

// Snapshot runs queries that must all see the same moment. Writers do not wait for it.
func (d *DB) Snapshot(ctx context.Context, fn func(tx *gorm.DB) error) error {
	return d.Read(ctx).Transaction(fn)
}

// Write runs fn in a transaction that is on disk when Write returns nil. Only
// the outermost use case calls it: a second one inside fn would wait for ever.
func (d *DB) Write(ctx context.Context, fn func(tx *gorm.DB) error) error {
	return d.writer.WithContext(ctx).Transaction(fn)
}

// Ping reports whether the database answers.
func (d *DB) Ping(ctx context.Context) error {
	var rows int64
	return d.Read(ctx).Table("settings").Count(&rows).Error
}

// Close closes every connection.
func (d *DB) Close() error {
	var errs []error
	for _, conn := range []*gorm.DB{d.reader, d.writer} {
		if conn == nil {
			continue
		}
		pool, err := conn.DB()
		if err == nil {
			err = pool.Close()
		}
		errs = append(errs, err)
	}
	return errors.Join(errs...)
}
