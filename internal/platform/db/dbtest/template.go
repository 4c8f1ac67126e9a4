package dbtest

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"xiaopu/internal/platform/db"
)

// Migrated is Location for a test that is not about migrations, which would take
// most of its time. An SQLite database there is a copy of one that has had them.
func Migrated(tb testing.TB) db.Location {
	tb.Helper()
	at := Location(tb)
	if at.URL != "" {
		return at
	}
	file, err := migratedFile()
	if err != nil {
		tb.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(at.Dir, db.FileName), file, 0o600); err != nil {
		tb.Fatal(err)
	}
	return at
}

var migratedFile = sync.OnceValues(func() (file []byte, err error) {
	dir, err := os.MkdirTemp("", "xiaopu-dbtest-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	d, err := db.Open(context.Background(), db.Location{Dir: dir})
	if err != nil {
		return nil, err
	}
	if err := d.Close(); err != nil { // It moves the write-ahead log into the file.
		return nil, err
	}
	return os.ReadFile(filepath.Clean(filepath.Join(dir, db.FileName)))
})
