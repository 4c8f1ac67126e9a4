package backup_test

import (
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"xiaopu/internal/ops/backup"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/db/dbtest"
)

// tablesOf lists every table with its schema, without migrating the database as db.Open would.
func tablesOf(t *testing.T, at db.Location) []string {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), at.URL)
	must(t, err)
	defer conn.Close(t.Context())
	var tables []string
	must(t, conn.QueryRow(t.Context(), `SELECT array_agg(schemaname || '.' || tablename ORDER BY schemaname, tablename)
		FROM pg_tables WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`).Scan(&tables))
	return tables
}

func TestARestoreThatStopsMidwayLeavesPostgresAsItWas(t *testing.T) {
	t.Parallel()
	for name, setUp := range map[string]string{
		"empty":   "",
		"sound":   "INSERT INTO settings VALUES ('later', '1')",
		"damaged": "INSERT INTO settings VALUES ('later', '1'); DROP TABLE images CASCADE",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			at := dbtest.Postgres(t)
			var rows []string
			if setUp != "" {
				d := dbtest.OpenAt(t, at)
				exec(t, d, setUp)
				rows = dump(t, d)
				must(t, d.Close())
			}
			tables := tablesOf(t, at)
			// SQLite stores a NUL and PostgreSQL does not, so the copy stops at this row.
			source := dbtest.OpenAt(t, db.Location{Dir: t.TempDir()})
			exec(t, source, "INSERT INTO settings VALUES ('bad', ?)", "a\x00b")

			done, err := backup.Restore(t.Context(), at, db.Source{Path: copyOf(t, source)}, time.Now())
			if !db.IsBadText(err) || strings.Contains(done.Kept, "schema") {
				t.Fatalf("Restore = %+v, %v", done, err)
			}
			if got := tablesOf(t, at); !slices.Equal(got, tables) {
				t.Errorf("the tables %v became %v", tables, got)
			}
			if got := dump(t, dbtest.OpenAt(t, at)); setUp != "" && !slices.Equal(got, rows) {
				t.Errorf("the rows %q became %q", rows, got)
			}
		})
	}
}

func TestARestoreIsRefusedIfSoundPostgresCannotBeKept(t *testing.T) {
	t.Parallel()
	at := dbtest.Postgres(t)
	d := dbtest.OpenAt(t, at)
	file := copyOf(t, d)
	exec(t, d, "INSERT INTO settings VALUES ('later', '1')")
	rows := dump(t, d)
	must(t, d.Close())
	must(t, os.WriteFile(at.BackupDir(), nil, 0o600)) // No copy can be written there.

	if done, err := backup.Restore(t.Context(), at, db.Source{Path: file}, time.Now()); err == nil || !strings.Contains(err.Error(), "nothing was changed") {
		t.Errorf("Restore = %+v, %v", done, err)
	}
	if got := dump(t, dbtest.OpenAt(t, at)); !slices.Equal(got, rows) {
		t.Errorf("the rows %q became %q", rows, got)
	}
}
