// Package shoptest runs the real shop for a test, and visits it as people do.
//
//	shop := shoptest.Start(t)
//	shopper := shop.Visitor()
//	order := shopper.Buy(shoptest.Tea, 2)
//	shop.Owner().Get("/admin/orders/" + order.Number).WantText("待发货")
//
// Time stands still until Advance moves it. The page cache is on, and sees every
// change before the next request. Every test ends with a check of the books.
package shoptest

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"sync/atomic"
	"testing"
	"time"

	"xiaopu/internal/app"
	"xiaopu/internal/books/ledger"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/models"
)

// AdminPassword is the owner's password in every test shop.
const AdminPassword = "three cups of longjing" //nolint:gosec // It guards only a test's own shop.

// clockStart is where every test's clock starts: ten in the morning in China.
var clockStart = time.Date(2026, time.March, 2, 2, 0, 0, 0, time.UTC)

// Option changes the configuration, which starts as the demo's. It may be called more than once.
type Option func(*config.Config)

// OpenAPI is the Option under which new payments use that interface.
func OpenAPI(cfg *config.Config) { cfg.Payment.Interface = models.OpenAPI }

// WAP is the Option that switches back.
func WAP(cfg *config.Config) { cfg.Payment.Interface = models.WAP }

// SQLite is the Option for a test that needs the database to be a file.
func SQLite(cfg *config.Config) { cfg.Database = "" }

// Shop is a running shop with a data folder and a clock of its own.
type Shop struct {
	// URL is its address on loopback. A restart changes it, and visitors follow.
	URL string
	// DB is a second connection to its database, as a command would open.
	DB *db.DB

	t       testing.TB
	cfg     config.Config
	elapsed atomic.Int64
	log     Transcript
	app     *app.App
	stop    func() error
	// transport keeps the connections of all its visitors.
	transport *http.Transport
}

// Start starts a shop that sells Tea, and stops it when the test ends.
func Start(tb testing.TB, options ...Option) *Shop {
	tb.Helper()
	s := &Shop{t: tb, cfg: config.Default()}
	// A connection is given up before the shop would close it, which could lose a form.
	s.transport = &http.Transport{DialContext: dialLoopback, IdleConnTimeout: 5 * time.Second}
	at := templateFor(options).Copy(tb)
	s.cfg.Listen, s.cfg.DataDir, s.cfg.Database = "127.0.0.1:0", at.Dir, config.Secret(at.URL)
	s.cfg.Limits.UnpaidOrders = 1000 // All of a test's shoppers type the same Phone.
	tb.Cleanup(s.stopAndCheck)
	s.Restart(options...)
	var err error
	s.DB, err = db.Open(tb.Context(), s.cfg.Location())
	must(tb, err)
	if s.cfg.DataDir != at.Dir || string(s.cfg.Database) != at.URL { // An option has named another database.
		s.Import(teaSheet)
	}
	return s
}

// Restart stops the shop if it runs, and starts it on the same data folder.
// The options add to those given before.
func (s *Shop) Restart(options ...Option) {
	s.t.Helper()
	must(s.t, s.TryRestart(options...))
}

// TryRestart is Restart for a shop that may refuse, and then stays stopped.
func (s *Shop) TryRestart(options ...Option) error {
	s.t.Helper()
	s.Stop()
	for _, option := range options {
		option(&s.cfg)
	}
	shop, err := app.New(s.t.Context(), s.cfg, app.Options{
		Log: slog.New(slog.NewTextHandler(&s.log, nil)), AdminPassword: AdminPassword, Now: s.Now, WeakSecrets: true,
	})
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(context.WithoutCancel(s.t.Context()))
	served := make(chan error)
	go func() { served <- shop.Serve(ctx) }()
	s.app, s.URL = shop, shop.LocalURL()
	s.stop = func() error {
		cancel()
		return errors.Join(<-served, shop.Close())
	}
	return nil
}

// Stop shuts the shop down, if it runs.
func (s *Shop) Stop() {
	s.t.Helper()
	if s.app == nil {
		return
	}
	s.app = nil
	s.transport.CloseIdleConnections()
	if err := s.stop(); err != nil {
		s.t.Errorf("stop the shop: %v", err)
	}
}

// Now returns the time on the shop's clock.
func (s *Shop) Now() time.Time { return clockStart.Add(time.Duration(s.elapsed.Load())) }

// Advance moves the clock. If the shop runs, it then does all the work that is due.
func (s *Shop) Advance(d time.Duration) {
	s.t.Helper()
	s.elapsed.Add(int64(d))
	if s.app != nil {
		must(s.t, s.app.Pass(s.t.Context()))
	}
}

// TryAdvance is Advance for a running shop whose work may fail.
func (s *Shop) TryAdvance(d time.Duration) error {
	s.elapsed.Add(int64(d))
	return s.app.Pass(s.t.Context())
}

// MetricsURL returns where the metrics are served, if they are.
func (s *Shop) MetricsURL() string { return s.app.MetricsURL() }

// CacheHits returns how many pages the shop has served from its cache since it last started.
func (s *Shop) CacheHits() int64 { return s.app.CacheHits() }

// Log returns everything that the shop has logged, across restarts.
func (s *Shop) Log() string { return s.log.String() }

func (s *Shop) stopAndCheck() {
	s.Stop()
	if s.DB != nil {
		report, err := ledger.Check(context.WithoutCancel(s.t.Context()), s.DB)
		if err := errors.Join(err, s.DB.Close()); err != nil {
			s.t.Errorf("check the books: %v", err)
		}
		for _, violation := range report.Violations {
			s.t.Errorf("the books are wrong: %+v", violation)
		}
	}
	if s.t.Failed() {
		s.t.Logf("the shop's log:\n%s", s.Log())
	}
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
