package dbtest

import (
	"context"
	"crypto/rand"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"

	"xiaopu/internal/platform/db"
)

const serverVariable = "TEST_POSTGRES"

// server is the URL of a PostgreSQL server to make databases on.
type server string

// postgresServer returns an empty one if the tests are on SQLite.
func postgresServer() server { return server(os.Getenv(serverVariable)) }

// create copies a database, and drops the copy when the test ends.
func (s server) create(tb testing.TB, template string) db.Location {
	tb.Helper()
	run := func(statement string) {
		ctx := context.WithoutCancel(tb.Context())
		conn, err := pgx.Connect(ctx, string(s))
		if err != nil {
			tb.Fatal(err)
		}
		defer conn.Close(ctx)
		if _, err := conn.Exec(ctx, statement); err != nil {
			tb.Fatal(err)
		}
	}
	name := "test_" + strings.ToLower(rand.Text())
	address, err := s.address(name)
	if err != nil {
		tb.Fatal(err)
	}
	run("CREATE DATABASE " + name + " TEMPLATE " + template)
	tb.Cleanup(func() { run("DROP DATABASE " + name + " WITH (FORCE)") })
	return db.Location{Dir: tb.TempDir(), URL: address}
}

func (s server) address(database string) (string, error) {
	address, err := url.Parse(string(s))
	if err != nil {
		return "", err
	}
	address.Path = database
	return address.String(), nil
}

// templateConns holds, until the process ends, a connection named after each of its templates.
var templateConns sync.Map

// createTemplate makes an empty database that outlasts its test. No code runs at
// the end of a process, so it first drops those whose named connection has gone.
func (s server) createTemplate(ctx context.Context) (name string, err error) {
	name = "test_template_" + strings.ToLower(rand.Text())
	conn, err := pgx.Connect(ctx, string(s))
	if err != nil {
		return "", err
	}
	templateConns.Store(name, conn)
	if _, err := conn.Exec(ctx, "SET application_name = "+name); err != nil {
		return "", err
	}
	rows, _ := conn.Query(ctx, `SELECT datname FROM pg_database WHERE starts_with(datname, 'test_template_')
		AND NOT EXISTS (SELECT FROM pg_stat_activity WHERE application_name = pg_database.datname)`) // CollectRows returns its error.
	abandoned, err := pgx.CollectRows(rows, pgx.RowTo[string])
	if err != nil {
		return "", err
	}
	for _, old := range abandoned {
		if _, err := conn.Exec(ctx, "DROP DATABASE IF EXISTS "+pgx.Identifier{old}.Sanitize()); err != nil {
			return "", err
		}
	}
	_, err = conn.Exec(ctx, "CREATE DATABASE "+name)
	return name, err
}
