// Package dbtest provides tests with a real, empty database: SQLite, or PostgreSQL when
// the variable TEST_POSTGRES holds the URL of a server to make databases on.
package dbtest

import (
	"context"
	"crypto/rand"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"xiaopu/internal/platform/db"
)

const serverVariable = "TEST_POSTGRES"

// Open makes a migrated database that lasts as long as the test.
func Open(tb testing.TB) *db.DB {
	tb.Helper()
	return OpenAt(tb, Migrated(tb))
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
	if server := os.Getenv(serverVariable); server != "" {
		return createOn(tb, server)
	}
	return db.Location{Dir: tb.TempDir()}
}

// Postgres returns a place for a new PostgreSQL database, or skips the test.
func Postgres(tb testing.TB) db.Location {
	tb.Helper()
	if os.Getenv(serverVariable) == "" {
		tb.Skip("needs PostgreSQL: set " + serverVariable + " to the URL of a server")
	}
	return Location(tb)
}

func createOn(tb testing.TB, server string) db.Location {
	tb.Helper()
	run := func(statement string) {
		ctx := context.WithoutCancel(tb.Context())
		conn, err := pgx.Connect(ctx, server)
		if err != nil {
			tb.Fatal(err)
		}
		defer conn.Close(ctx)
		if _, err := conn.Exec(ctx, statement); err != nil {
			tb.Fatal(err)
		}
	}
	address, err := url.Parse(server)
	if err != nil {
		tb.Fatal(err)
	}
	name := "test_" + strings.ToLower(rand.Text())
	run("CREATE DATABASE " + name)
	tb.Cleanup(func() { run("DROP DATABASE " + name + " WITH (FORCE)") })
	address.Path = name
	return db.Location{Dir: tb.TempDir(), URL: address.String()}
}
