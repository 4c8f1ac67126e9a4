package db

import (
	"context"
	"database/sql"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"reflect"

	"gorm.io/driver/sqlite"
	"gorm.io/gorm"
	"gorm.io/gorm/callbacks"
)

// FileName is the SQLite file's name inside the data folder.
const FileName = "xiaopu.db"

const (
	sqliteReaders = 4
	// A command and the server may write at the same time; each waits for the other, even through the largest import.
	sharedOptions = "_busy_timeout=45000&_stmt_cache_size=128"
	// synchronous=FULL, because "success" promises Alipay that the payment is on disk.
	// Orders land at random in their indexes, whose pages do not fit the default cache of 2 MB.
	writerOptions = sharedOptions + "&_journal_mode=WAL&_synchronous=FULL&_foreign_keys=on&_txlock=immediate&_cache_size=-5000"
	// A reader loses its cache at every commit, so half the default is enough.
	readerOptions = sharedOptions + "&_query_only=on&_cache_size=-1000"
)

func (at Location) file() string { return filepath.Join(at.Dir, FileName) }

func (d *DB) openSQLite(ctx context.Context) (err error) {
	if err := os.MkdirAll(d.at.Dir, 0o700); err != nil {
		return err
	}
	if d.access == shared {
		lock, err := lockFolder(d.at.Dir, shared)
		if errors.Is(err, errLocked) {
			return ErrRestoring
		} else if err != nil {
			return err
		}
		d.closers = append(d.closers, lock)
	}
	if err := createPrivate(d.at.file()); err != nil && !errors.Is(err, os.ErrExist) {
		return err
	}
	// The reader comes first: it can refuse a database without touching it.
	if d.reader, err = d.connectSQLite(d.at.file(), readerOptions, sqliteReaders); err != nil {
		return err
	}
	if _, err := storedVersion(d.Read(ctx)); err != nil {
		return err
	}
	if d.watcher, err = d.connectSQLite(d.at.file(), readerOptions, 1); err != nil {
		return err
	}
	// One connection is the sole writer's, and the other is for migrations.
	if d.writer, err = d.connectSQLite(d.at.file(), writerOptions, 2); err != nil {
		return err
	}
	if err := insertWithoutReturning(d.writer); err != nil {
		return err
	}
	if d.grouped, err = newGroupWriter(ctx, d.writer); err == nil {
		d.closers = append(d.closers, d.grouped)
	}
	return err
}

// insertWithoutReturning has the insert of one new row ask the connection for its ID.
// GORM would use RETURNING, for which SQLite builds a temporary table each time.
func insertWithoutReturning(orm *gorm.DB) error {
	const step = "gorm:create"
	returning, plain := orm.Callback().Create().Get(step), callbacks.Create(&callbacks.Config{})
	return orm.Callback().Create().Replace(step, func(tx *gorm.DB) {
		if _, mayExist := tx.Statement.Clauses["ON CONFLICT"]; mayExist || tx.Statement.ReflectValue.Kind() != reflect.Struct {
			returning(tx)
		} else {
			plain(tx)
		}
	})
}

// createPrivate makes a new, empty file, since SQLite would let every user read
// one of its own. It never opens an existing one: closing a second handle on a
// database would drop this process's locks on it.
func createPrivate(path string) error {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL, 0o600) //nolint:gosec // The owner names the path.
	if err != nil {
		return err
	}
	return file.Close()
}

func (d *DB) connectSQLite(path, options string, size int) (*gorm.DB, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	dsn := url.URL{Scheme: "file", Path: filepath.ToSlash(path), RawQuery: options, OmitHost: true}
	pool, err := sql.Open(sqlite.DriverName, dsn.String())
	if err != nil {
		return nil, err
	}
	return d.connect(pool, size, sqlite.New(sqlite.Config{Conn: pool}))
}
