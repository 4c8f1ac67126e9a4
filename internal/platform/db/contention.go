package db

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/jackc/pgx/v5/pgconn"
	"gorm.io/gorm"
)

const maxAttempts = 3

// PostgreSQL's error codes.
const (
	deadlockDetected = "40P01"
	badCharacter     = "22021"
	undefinedFile    = "58P01"
)

// WriteRetrying is Write for an fn that may run again, so it must leave nothing
// behind outside its transaction. It starts over if another instance got in its
// way: by a deadlock, by taking a unique value first, or by one of the overtaken
// errors, which mean that what fn had read was no longer so when it wrote.
func (d *DB) WriteRetrying(ctx context.Context, fn func(tx *gorm.DB) error, overtaken ...error) error {
	for attempt := 1; ; attempt++ {
		err := d.Write(ctx, fn)
		is := func(target error) bool { return errors.Is(err, target) }
		contended := hasCode(err, deadlockDetected) || is(gorm.ErrDuplicatedKey) || slices.ContainsFunc(overtaken, is)
		if !contended || attempt == maxAttempts {
			return err
		}
	}
}

// TakeTurn makes the transactions that name the same thing run one after
// another, where there is no row to lock yet. Call it before taking other
// locks, or after them all.
func TakeTurn(tx *gorm.DB, name string) error {
	if !isPostgres(tx) {
		return nil // SQLite runs one at a time anyway.
	}
	if err := Exec(tx, "SELECT pg_advisory_xact_lock(hashtextextended(?, 0))", name); err != nil {
		return fmt.Errorf("take an advisory lock: %w", err) // Not the name, which may hold a phone number.
	}
	return nil
}

// LockRows locks the rows of a table that meet a condition until the transaction
// ends. It takes them in the order of their id column, so that two calls cannot deadlock.
func LockRows(tx *gorm.DB, table, where string, args ...any) error {
	if !isPostgres(tx) {
		return nil // SQLite's one writer holds them all.
	}
	if err := tx.Exec("SELECT FROM "+table+" WHERE "+where+" ORDER BY id FOR NO KEY UPDATE", args...).Error; err != nil {
		return fmt.Errorf("lock %s: %w", table, err)
	}
	return nil
}

// IsBadText reports whether a statement was refused for a NUL or invalid UTF-8.
// No row holds such text, and PostgreSQL will not even compare it.
func IsBadText(err error) bool { return hasCode(err, badCharacter) }

func hasCode(err error, code string) bool {
	refusal, ok := errors.AsType[*pgconn.PgError](err)
	return ok && refusal.Code == code
}
