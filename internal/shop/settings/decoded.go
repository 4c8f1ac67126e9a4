package settings

import (
	"sync/atomic"

	"gorm.io/gorm"
)

// Decoded saves decoding a setting again while it is the same. It still reads the
// setting each time, so it is never out of date. The zero value is ready.
type Decoded[T any] struct {
	last atomic.Pointer[decoded[T]]
}

type decoded[T any] struct {
	text  string
	value T
}

// Get is Key.Get. Its callers share the value, so none may change what it refers to.
func (d *Decoded[T]) Get(conn *gorm.DB, key Key[T]) (value T, err error) {
	row, err := key.read(conn)
	if err != nil {
		return value, err
	}
	if row == nil {
		return value, nil
	}
	if last := d.last.Load(); last != nil && last.text == row.Value {
		return last.value, nil
	}
	if value, err = key.decode(row.Value); err != nil {
		return value, err
	}
	d.last.Store(&decoded[T]{text: row.Value, value: value})
	return value, nil
}
