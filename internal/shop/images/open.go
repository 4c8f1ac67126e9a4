package images

import (
	"database/sql"
	"errors"
	"fmt"
	"io"
	"path"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
)

// Open returns the file that is served at a path.
func Open(conn *gorm.DB, urlPath string) (*io.SectionReader, error) {
	if _, ok := Parse(path.Base(urlPath)); !ok {
		return nil, fault.New(fault.NotFound, "error.no_page")
	}
	size := conn.Raw(`SELECT length(i.content) + (SELECT coalesce(sum(length(c.content)), 0) FROM image_chunks c WHERE c.path = i.path)
		FROM images i WHERE i.path = ?`, urlPath)
	return OpenBlob(size, func(offset, length int64) *gorm.DB {
		// One statement, so that it is right whether or not the file has been cut into chunks by now.
		return conn.Raw(`SELECT substr(content, ?, ?) FROM images WHERE path = ? AND length(content) > ?
			UNION ALL SELECT substr(content, ?, ?) FROM image_chunks WHERE path = ? AND position = ?`,
			offset+1, length, urlPath, offset, offset%chunkBytes+1, length, urlPath, offset/chunkBytes)
	})
}

// OpenBlob returns a reader of a picture's bytes in the database, given the query for their number
// and for a part of them. Between two reads it holds neither memory nor a connection.
func OpenBlob(size *gorm.DB, part func(offset, length int64) *gorm.DB) (*io.SectionReader, error) {
	var bytes int64
	err := size.Row().Scan(&bytes)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, fault.New(fault.NotFound, "error.no_page")
	}
	if err != nil {
		return nil, fmt.Errorf("open a picture: %w", err)
	}
	return io.NewSectionReader(partReader(part), 0, bytes), nil
}

// partReader serves a SectionReader, so it is never read past its end.
type partReader func(offset, length int64) *gorm.DB

func (query partReader) ReadAt(p []byte, offset int64) (read int, err error) {
	for read < len(p) {
		at := offset + int64(read)
		part := blobInto{rest: p[read:]}
		if err := query(at, min(int64(len(part.rest)), chunkBytes)).Row().Scan(&part); err != nil {
			return read, fmt.Errorf("read a picture at byte %d: %w", at, err)
		}
		if part.copied == 0 {
			return read, io.ErrUnexpectedEOF
		}
		read += part.copied
	}
	return read, nil
}

// blobInto scans a blob straight into a reader's buffer.
type blobInto struct {
	rest   []byte
	copied int
}

func (b *blobInto) Scan(value any) error {
	blob, _ := value.([]byte)
	b.copied = copy(b.rest, blob)
	return nil
}
