package chunks

import (
	"database/sql"
	"errors"
	"fmt"
	"io"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"
)

// ErrMissing is returned for a file that was deleted while it was read.
var ErrMissing = errors.New("the chunk is not there")

// Open returns a file's content.
func (t Table[Key]) Open(conn *gorm.DB, file Key, size int64) *io.SectionReader {
	return NewReader(size, func(offset, length int64) *gorm.DB { return conn.Raw("?", t.Part(file, offset, length)) })
}

// Part returns the query for some bytes of a file. It selects fewer where their chunk ends.
func (t Table[Key]) Part(file Key, offset, length int64) clause.Expr {
	return gorm.Expr("SELECT substr(content, ?, ?) FROM "+t.Name+" WHERE "+t.KeyColumn+" = ? AND position = ?",
		offset%Bytes+1, length, file, offset/Bytes)
}

// PartQuery selects up to length bytes of a file, from an offset on.
type PartQuery func(offset, length int64) *gorm.DB

// NewReader returns a file that is read at most a chunk at a time. It holds no memory and no connection between two reads.
func NewReader(size int64, part PartQuery) *io.SectionReader {
	return io.NewSectionReader(reader{part: part}, 0, size)
}

// reader serves a SectionReader, so it is never read past its end.
type reader struct{ part PartQuery }

func (r reader) ReadAt(p []byte, offset int64) (read int, err error) {
	for read < len(p) {
		at, into := offset+int64(read), blobInto{rest: p[read:]}
		err := r.part(at, min(int64(len(into.rest)), Bytes)).Row().Scan(&into)
		if err != nil && !errors.Is(err, sql.ErrNoRows) {
			return read, fmt.Errorf("read a stored file at byte %d: %w", at, err)
		}
		if into.copied == 0 {
			return read, fmt.Errorf("read a stored file at byte %d: %w", at, ErrMissing)
		}
		read += into.copied
	}
	return read, nil
}

// blobInto scans a blob straight into a reader's buffer.
type blobInto struct {
	rest   []byte
	copied int
}

// Scan implements sql.Scanner.
func (b *blobInto) Scan(value any) error {
	blob, _ := value.([]byte)
	b.copied = copy(b.rest, blob)
	return nil
}
