package db

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/mattn/go-sqlite3"
	"gorm.io/gorm"
)

// Unavailable reports whether an error is that of a full disk or a database
// that is away, after which the same request may succeed.
func Unavailable(err error) bool {
	if lite, ok := errors.AsType[sqlite3.Error](err); ok {
		return slices.Contains([]sqlite3.ErrNo{sqlite3.ErrFull, sqlite3.ErrIoErr, sqlite3.ErrBusy, sqlite3.ErrCantOpen, sqlite3.ErrReadonly}, lite.Code)
	}
	if _, ok := errors.AsType[*pgconn.ConnectError](err); ok {
		return true
	}
	if pg, ok := errors.AsType[*pgconn.PgError](err); ok {
		// The connection, resources, a shutdown, the system, and a server that is read-only.
		return slices.ContainsFunc([]string{"08", "53", "57P", "58", "25006"}, func(class string) bool { return strings.HasPrefix(pg.Code, class) })
	}
	_, network := errors.AsType[*net.OpError](err)
	return network || errors.Is(err, driver.ErrBadConn) || errors.Is(err, pgconn.ErrConnClosed) ||
		errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, ErrRestoring)
}

// FailedWrites counts the writes that found the database Unavailable.
func (d *DB) FailedWrites() int64 { return d.failedWrites.Load() }

// TryWrite stores about as much as an order takes, and removes it again.
func (d *DB) TryWrite(ctx context.Context) error {
	err := d.Write(ctx, func(tx *gorm.DB) error {
		return tx.Exec("INSERT INTO settings VALUES ('write_probe', ?) ON CONFLICT (key) DO UPDATE SET value = excluded.value",
			strings.Repeat("0", 64<<10)).Error
	})
	if err != nil {
		return fmt.Errorf("store a probe: %w", err)
	}
	err = d.Write(ctx, func(tx *gorm.DB) error { return tx.Exec("DELETE FROM settings WHERE key = 'write_probe'").Error })
	if err != nil {
		return fmt.Errorf("remove the probe: %w", err)
	}
	return nil
}
