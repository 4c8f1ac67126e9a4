//go:build linux

package main

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/jackc/pgx/v5"
)

// postgres measures two instances on a new database of the server that TEST_POSTGRES names.
func (b *bench) postgres(ctx context.Context) (err error) {
	serverURL := os.Getenv("TEST_POSTGRES")
	if serverURL == "" {
		b.row("PostgreSQL, two instances", "not measured: TEST_POSTGRES is not set", "", "", noAimText, true)
		return nil
	}
	location, err := url.Parse(serverURL)
	if err != nil {
		return errors.New("TEST_POSTGRES is not a URL")
	}
	server, err := pgx.Connect(ctx, serverURL)
	if err != nil {
		return err
	}
	tidying := context.WithoutCancel(ctx)
	defer server.Close(tidying)
	var fsync string
	if err := server.QueryRow(ctx, "SHOW fsync").Scan(&fsync); err != nil {
		return err
	}
	location.Path = "bench_" + strings.ToLower(rand.Text())
	if _, err := server.Exec(ctx, "CREATE DATABASE "+location.Path); err != nil {
		return err
	}
	defer func() {
		_, dropped := server.Exec(tidying, "DROP DATABASE "+location.Path+" WITH (FORCE)")
		err = errors.Join(err, dropped)
	}()
	first, err := b.restoreUsual(ctx, location.String())
	if err != nil {
		return err
	}
	return b.twoInstances(ctx, fmt.Sprintf("PostgreSQL (fsync %s): ", fsync), first)
}

// restoreUsual returns the usual shop, moved to PostgreSQL as an owner would move it.
func (b *bench) restoreUsual(ctx context.Context, databaseURL string) (*shop, error) {
	backup := filepath.Join(b.dir, "usual.db")
	if _, err := b.usual.command(ctx, "backup", backup); err != nil {
		return nil, err
	}
	s := b.usual.anotherInstance()
	s.dir, s.databaseURL = filepath.Join(b.dir, "postgres"), databaseURL
	if err := errors.Join(os.Mkdir(s.dir, 0o700), s.writeConfig()); err != nil {
		return nil, err
	}
	if _, err := s.command(ctx, "restore", backup); err != nil {
		return nil, err
	}
	conn, err := pgx.Connect(ctx, databaseURL)
	if err != nil {
		return nil, err
	}
	defer conn.Close(ctx)
	if _, err := conn.Exec(ctx, "ANALYZE"); err != nil { // Now, or the server would do it during a round.
		return nil, err
	}
	return s, s.createToken(ctx) // A restore revokes the backup's.
}

func (b *bench) twoInstances(ctx context.Context, prefix string, first *shop) error {
	second := first.anotherInstance()
	for _, instance := range []*shop{first, second} {
		if err := instance.start(ctx); err != nil {
			return err
		}
		defer instance.stop()
	}
	two, one, err := b.comparePurchases(ctx, []*shop{first, second}, []*shop{first})
	if err != nil {
		return err
	}
	b.multiple(prefix+"checkout on two instances, beside one", two.placing, one.placing, noAim)
	b.multiple("The same: notifications settled", two.settling, one.settling, noAim)
	if err := b.freshness(ctx, "PostgreSQL: ", first, second); err != nil {
		return err
	}
	_, err = first.command(ctx, "check")
	return err
}
