package db_test

import (
	"fmt"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"
	"gorm.io/gorm"

	"xiaopu/internal/db"
	"xiaopu/internal/db/dbtest"
)

func TestTheLoserOfADeadlockStartsOver(t *testing.T) {
	t.Parallel()
	d := dbtest.OpenAt(t, dbtest.Postgres(t))
	var attempts atomic.Int32
	var holding sync.WaitGroup
	var writers errgroup.Group
	holding.Add(2)
	for _, names := range [][]string{{"a", "b"}, {"b", "a"}} {
		holds := sync.OnceFunc(holding.Done)
		writers.Go(func() error {
			defer holds()
			return d.WriteRetrying(t.Context(), func(tx *gorm.DB) error {
				attempts.Add(1)
				if err := db.TakeTurn(tx, names[0]); err != nil {
					return err
				}
				holds()
				holding.Wait()
				return db.TakeTurn(tx, names[1])
			})
		})
	}
	if err := writers.Wait(); err != nil || attempts.Load() < 3 {
		t.Errorf("got %v after %d attempts, want a deadlock and then success", err, attempts.Load())
	}
}

func TestPostgresGivesTimesInUTC(t *testing.T) {
	t.Parallel()
	var now time.Time
	err := dbtest.OpenAt(t, dbtest.Postgres(t)).Read(t.Context()).Raw("SELECT now()").Scan(&now).Error
	if err != nil || now.Location() != time.UTC {
		t.Errorf("got a time in %v, %v", now.Location(), err)
	}
}

func TestNoErrorQuotesTheDatabasePassword(t *testing.T) {
	t.Parallel()
	const password = "open-sesame"
	at := dbtest.Postgres(t)
	server, err := url.Parse(at.URL)
	if err != nil {
		t.Fatal(err)
	}
	for _, format := range []string{
		"postgres://nobody:%s@%s/absent",
		"postgres://nobody:%s@%s/absent?sslmode=maybe",
		"postgres://nobody:%s%%zz@%s/absent",
	} {
		at.URL = fmt.Sprintf(format, password, server.Host)
		if _, err := db.Open(t.Context(), at); err == nil || strings.Contains(err.Error(), password) {
			t.Errorf("%s: %v", format, err)
		}
	}
}
