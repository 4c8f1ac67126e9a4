// Package dbtest provides tests with a real, empty database: SQLite, or PostgreSQL when
// the variable TEST_POSTGRES holds the URL of a server to make databases on.
package dbtest

import (
	"runtime/debug"
	"testing"

	"xiaopu/internal/platform/db"
)

var empty Template

// Tests keep little and make much garbage, so at the usual pace collecting it takes an eighth of their time.
func init() { debug.SetGCPercent(400) }

// Open makes a migrated database that lasts as long as the test.
func Open(tb testing.TB) *db.DB {
	tb.Helper()
	return OpenAt(tb, empty.Copy(tb))
}

// OpenAt opens a database for as long as the test lasts.
func OpenAt(tb testing.TB, at db.Location) *db.DB {
	tb.Helper()
	d, err := db.Open(tb.Context(), at)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		if err := d.Close(); err != nil {
			tb.Error(err)
		}
	})
	return d
}

// Location returns a place for a new database, on whichever engine is under test.
func Location(tb testing.TB) db.Location {
	tb.Helper()
	if server := postgresServer(); server != "" {
		return server.create(tb, "template1")
	}
	return db.Location{Dir: tb.TempDir()}
}

// Postgres returns a place for a new PostgreSQL database, or skips the test.
func Postgres(tb testing.TB) db.Location {
	tb.Helper()
	if postgresServer() == "" {
		tb.Skip("needs PostgreSQL: set " + serverVariable + " to the URL of a server")
	}
	return Location(tb)
}
