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

// Template is a database that many tests start from. It is made once and then
// copied, since the migrations alone would take half of a test's time.
type Template struct {
	// Fill adds the rows. Nil leaves the tables empty.
	Fill func(context.Context, *db.DB) error

	once sync.Once
	err  error
	// file is the content of an SQLite template, and database the name of one on PostgreSQL.
	file     []byte
	database string
}

// Copy returns the place of a new database that holds what the template does.
func (t *Template) Copy(tb testing.TB) db.Location {
	tb.Helper()
	server := postgresServer()
	t.once.Do(func() {
		if server != "" {
			t.err = t.makeOn(tb.Context(), server, tb.TempDir())
		} else {
			t.err = t.makeFile(tb.Context(), tb.TempDir())
		}
	})
	if t.err != nil {
		tb.Fatalf("make the template database: %v", t.err)
	}
	if server != "" {
		return server.create(tb, t.database)
	}
	dir := tb.TempDir()
	if err := os.WriteFile(filepath.Join(dir, db.FileName), t.file, 0o600); err != nil {
		tb.Fatal(err)
	}
	return db.Location{Dir: dir}
}

func (t *Template) makeFile(ctx context.Context, dir string) (err error) {
	if err := t.migrateAndFill(ctx, db.Location{Dir: dir}); err != nil {
		return err
	}
	t.file, err = os.ReadFile(filepath.Clean(filepath.Join(dir, db.FileName)))
	return err
}

func (t *Template) makeOn(ctx context.Context, on server, dir string) (err error) {
	if t.database, err = on.createTemplate(ctx); err != nil {
		return err
	}
	address, err := on.address(t.database)
	if err != nil {
		return err
	}
	return t.migrateAndFill(ctx, db.Location{Dir: dir, URL: address})
}

func (t *Template) migrateAndFill(ctx context.Context, at db.Location) error {
	d, err := db.Open(ctx, at)
	if err != nil {
		return err
	}
	if t.Fill != nil {
		err = t.Fill(ctx, d)
	}
	return errors.Join(err, d.Close()) // Closing moves SQLite's write-ahead log into the file.
}
