// Package chunks keeps large files in the database as small rows, so that
// neither storing nor reading one holds much memory, or a connection for long.
package chunks

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
)

const (
	// Bytes is the size of each chunk but a file's last. It is part of the stored format: a reader finds a
	// chunk by dividing by it. It is what io.Copy asks for at a time, so a download needs no buffer of its own.
	Bytes = 32 << 10
	// writeBytes go into one transaction, which is all that a payment can wait for.
	writeBytes = 32 * Bytes
)

// Table is a table with the columns position and content, and a column that holds each file's Key.
type Table[Key int64 | string] struct{ Name, KeyColumn string }

// Insert stores some of a file's chunks, from a position on.
func (t Table[Key]) Insert(tx *gorm.DB, file Key, position int64, chunks iter.Seq[[]byte]) error {
	insert := "INSERT INTO " + t.Name + " (" + t.KeyColumn + ", position, content) VALUES (?, ?, ?)"
	for chunk := range chunks {
		if err := tx.Exec(insert, file, position, chunk).Error; err != nil {
			return fmt.Errorf("store chunk %d of file %v in %s: %w", position, file, t.Name, err)
		}
		position++
	}
	return nil
}

// Writer stores one file. It is whole once Close has returned nil.
type Writer struct {
	// Size counts the bytes that were written.
	Size int64

	store   func(position int64, content []byte) error
	pending []byte
	next    int64
}

// Create returns a writer of a new file. It must not be used inside a transaction.
func (t Table[Key]) Create(ctx context.Context, d *db.DB, file Key) *Writer {
	return &Writer{store: func(position int64, content []byte) error {
		return d.Write(ctx, func(tx *gorm.DB) error { return t.Insert(tx, file, position, slices.Chunk(content, Bytes)) })
	}}
}

func (w *Writer) Write(data []byte) (written int, err error) {
	for written < len(data) {
		n := min(len(data)-written, writeBytes-len(w.pending))
		w.pending = append(w.pending, data[written:written+n]...)
		written, w.Size = written+n, w.Size+int64(n)
		if len(w.pending) < writeBytes {
			break
		}
		if err := w.store(w.next, w.pending); err != nil {
			return written, err
		}
		w.pending, w.next = w.pending[:0], w.next+writeBytes/Bytes
	}
	return written, nil
}

// Close stores the rest.
func (w *Writer) Close() error {
	if len(w.pending) == 0 {
		return nil
	}
	return w.store(w.next, w.pending)
}
