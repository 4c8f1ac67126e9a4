// Package settings keeps the values that belong to one installation. They live
// in the database, so that a backup holds them and every instance shares them.
package settings

import (
	"context"
	"encoding/json"
	"fmt"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"xiaopu/internal/platform/db"
)

// Key names a setting whose value is a T, stored as JSON.
type Key[T any] string

type setting struct {
	Key   string `gorm:"primaryKey"`
	Value string
}

// Get reads the setting. One that was never set is the zero T, and not found.
func (k Key[T]) Get(conn *gorm.DB) (value T, found bool, err error) {
	row, err := k.read(conn)
	if err != nil {
		return value, false, err
	}
	if row == nil {
		return value, false, nil
	}
	value, err = k.decode(row.Value)
	return value, err == nil, err
}

func (k Key[T]) read(conn *gorm.DB) (*setting, error) {
	row, err := db.SelectOne[setting](conn, "SELECT value FROM settings WHERE key = ?", string(k))
	if err != nil {
		return nil, fmt.Errorf("read the setting %s: %w", string(k), err)
	}
	return row, nil
}

func (k Key[T]) decode(text string) (value T, err error) {
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		return value, fmt.Errorf("decode the setting %s: %w", string(k), err)
	}
	return value, nil
}

// Set stores the setting.
func (k Key[T]) Set(tx *gorm.DB, value T) error {
	return k.store(tx, value, clause.OnConflict{UpdateAll: true})
}

// Delete removes the setting, if it is set.
func (k Key[T]) Delete(tx *gorm.DB) error { return tx.Delete(&setting{Key: string(k)}).Error }

// Ensure reads the setting, and generates it the first time. If two instances
// start together, both end up with the same value.
func (k Key[T]) Ensure(ctx context.Context, d *db.DB, generate func() (T, error)) (T, error) {
	value, found, err := k.Get(d.Read(ctx))
	if err != nil {
		return value, err
	}
	if found {
		return value, nil
	}
	if value, err = generate(); err != nil {
		return value, err
	}
	err = d.Write(ctx, func(tx *gorm.DB) error {
		if err := k.store(tx, value, clause.OnConflict{DoNothing: true}); err != nil {
			return err
		}
		value, _, err = k.Get(tx)
		return err
	})
	return value, err
}

func (k Key[T]) store(tx *gorm.DB, value T, onConflict clause.OnConflict) error {
	encoded, err := json.Marshal(value)
	if err != nil {
		return fmt.Errorf("encode the setting %s: %w", string(k), err)
	}
	if err := tx.Clauses(onConflict).Create(&setting{Key: string(k), Value: string(encoded)}).Error; err != nil {
		return fmt.Errorf("store the setting %s: %w", string(k), err)
	}
	return nil
}
