// Package dbtest gives tests a real, empty database.
package dbtest

import (
	"testing"

	"xiaopu/internal/db"
)

// Open makes a migrated database that lasts as long as the test.
func Open(tb testing.TB) *db.DB {
	tb.Helper()
	d, err := db.Open(tb.Context(), tb.TempDir())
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
