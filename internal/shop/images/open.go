package images

import (
	"database/sql"
	"errors"
	"fmt"
	"io"
	"path"

	"gorm.io/gorm"

	"xiaopu/internal/platform/chunks"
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
		return conn.Raw("SELECT substr(content, ?, ?) FROM images WHERE path = ? AND length(content) > ? UNION ALL ?",
			offset+1, length, urlPath, offset, laterChunks.Part(urlPath, offset, length))
	})
}

// OpenBlob returns a reader of a picture's bytes in the database, given the query for their number
// and for a part of them.
func OpenBlob(size *gorm.DB, part chunks.PartQuery) (*io.SectionReader, error) {
	var bytes int64
	err := size.Row().Scan(&bytes)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, fault.New(fault.NotFound, "error.no_page")
	}
	if err != nil {
		return nil, fmt.Errorf("open a picture: %w", err)
	}
	return chunks.NewReader(bytes, part), nil
}
