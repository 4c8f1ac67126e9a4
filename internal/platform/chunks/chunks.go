// Package chunks keeps large files in the database as small rows, so that
// neither storing nor reading one holds much memory, or a connection for long.
package chunks

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
)

const (
	// chunkBytes is part of the stored format: a reader finds a chunk by dividing by it.
	// It is what io.Copy asks for at a time, so a download needs no buffer of its own.
	chunkBytes = 32 << 10
	// writeBytes go into one transaction, which is all that a payment can wait for.
	writeBytes = 32 * chunkBytes
)

// Table names a table with the columns file_id, position and content.
type Table string

// Writer stores one file. It is whole once Close has returned nil.
type Writer struct {
	// Size counts the bytes that were written.
	Size int64

	store   func(position int64, content []byte) error
	pending []byte
	next    int64
}

// Create returns a writer of a new file. It must not be used inside a transaction.
func (t Table) Create(ctx context.Context, d *db.DB, fileID int64) *Writer {
	insert := "INSERT INTO " + string(t) + " (file_id, position, content) VALUES (?, ?, ?)"
	return &Writer{store: func(first int64, content []byte) error {
		return d.Write(ctx, func(tx *gorm.DB) error {
			position := first
			for chunk := range slices.Chunk(content, chunkBytes) {
				if err := tx.Exec(insert, fileID, position, chunk).Error; err != nil {
					return fmt.Errorf("store chunk %d of file %d in %s: %w", position, fileID, t, err)
				}
				position++
			}
			return nil
		})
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
		w.pending, w.next = w.pending[:0], w.next+writeBytes/chunkBytes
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

// ErrMissing is returned for a file that was deleted while it was read.
var ErrMissing = errors.New("the chunk is not there")

// Open returns a file's content. It holds no memory and no connection between two reads.
func (t Table) Open(conn *gorm.DB, fileID, size int64) *io.SectionReader {
	return io.NewSectionReader(reader{conn: conn, table: t, fileID: fileID}, 0, size)
}

// reader serves a SectionReader, so it is never read past its end.
type reader struct {
	conn   *gorm.DB
	table  Table
	fileID int64
}

func (r reader) ReadAt(p []byte, offset int64) (read int, err error) {
	for read < len(p) {
		position, within := offset/chunkBytes, offset%chunkBytes
		var chunk []byte
		err := r.conn.Raw("SELECT content FROM "+string(r.table)+" WHERE file_id = ? AND position = ?", r.fileID, position).Row().Scan(&chunk)
		if errors.Is(err, sql.ErrNoRows) || err == nil && within >= int64(len(chunk)) {
			err = ErrMissing
		}
		if err != nil {
			return read, fmt.Errorf("read chunk %d of file %d in %s: %w", position, r.fileID, r.table, err)
		}
		n := copy(p[read:], chunk[within:])
		read, offset = read+n, offset+int64(n)
	}
	return read, nil
}
