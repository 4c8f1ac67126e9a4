// Package app wires the shop's parts together and runs them.
package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"

	"xiaopu/internal/books/accounts"
	"xiaopu/internal/books/bills"
	"xiaopu/internal/books/reconcile"
	"xiaopu/internal/ops/backup"
	"xiaopu/internal/ops/metrics"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/alerts"
	"xiaopu/internal/shop/images"
	"xiaopu/internal/shop/staff"
	"xiaopu/payment/sandbox"
	"xiaopu/web"
	"xiaopu/web/pagecache"
)

// Options is what does not come from the configuration.
type Options struct {
	Log *slog.Logger
	// AdminPassword is used on the first start only. Empty generates one.
	AdminPassword string
	// Now is the clock. Nil is the real one.
	Now func() time.Time
	// WeakSecrets is for tests, which would spend most of their time on these: password
	// hashes are cheap, and every new test cashier in this process has the same keys.
	WeakSecrets bool
}

// App is a shop that is ready to run.
type App struct {
	cfg config.Config
	log *slog.Logger
	now func() time.Time

	weakSecrets   bool
	gatewayClient *http.Client // Nil leaves each driver its own.

	db            *db.DB
	listener      net.Listener // Nil in a command that runs beside the server.
	address       net.Addr
	ports         []port
	pages         pagecache.Cache
	handler       http.Handler
	commands      *command.Runner
	accounts      *accounts.Registry
	stored        storedAccounts
	reconciler    *reconcile.Reconciler
	bills         *bills.Service
	alerts        *alerts.Service
	sweeper       *images.Sweeper
	backups       *backup.Schedule
	cashier       *sandbox.Cashier // Nil in a live shop.
	firstPassword string

	metrics         *metrics.Metrics
	metricsListener net.Listener // Nil unless metrics_listen is set.
}

func newApp(cfg config.Config, opts Options) *App {
	clock := opts.Now
	if clock == nil {
		clock = time.Now
	}
	return &App{
		cfg: cfg, log: cmp.Or(opts.Log, slog.Default()), now: func() time.Time { return clock().UTC() },
		weakSecrets: opts.WeakSecrets, metrics: metrics.New(),
	}
}

// New opens the database, binds the port and builds the shop. Close releases them.
func New(ctx context.Context, cfg config.Config, opts Options) (*App, error) {
	a := newApp(cfg, opts)
	if err := a.open(ctx, opts.AdminPassword); err != nil {
		return nil, errors.Join(err, a.Close())
	}
	return a, nil
}

func (a *App) open(ctx context.Context, adminPassword string) (err error) {
	if a.listener, err = new(net.ListenConfig).Listen(ctx, "tcp", a.cfg.Listen); err != nil {
		return fmt.Errorf("%w; stop the program that has the port, or change listen in the configuration", err)
	}
	a.address = a.listener.Addr()
	if err := a.listenForMetrics(ctx); err != nil {
		return err
	}
	if a.db, err = db.Open(ctx, a.cfg.Location()); err != nil {
		return err
	}
	installed, err := a.install(ctx)
	if err != nil {
		return err
	}
	if err := a.db.TrackEditions(ctx); err != nil {
		return err
	}
	parts, err := a.openParts(ctx)
	if err != nil {
		return err
	}
	parts.Ledger.OnNotification = a.metrics.Notification
	a.reconciler, a.bills = parts.Reconciler, parts.Bills
	a.backups = backup.NewSchedule(a.db, a.now)
	a.alerts = &alerts.Service{DB: a.db, Origin: a.URL(), Now: a.now, Log: a.log}

	users := staff.New(a.db, a.now)
	users.LimitSignIn(a.cfg.Limits)
	if a.weakSecrets {
		users.HashCheaply()
	}
	if a.handler, err = web.New(a.webConfig(parts, installed, users)); err != nil {
		return fmt.Errorf("build the pages: %w", err)
	}
	a.handler = a.stored.followFirst(a.handler)
	if err := a.openHTTPS(ctx); err != nil {
		return err
	}
	// Last, so that no later failure can swallow a password that is shown only once.
	a.firstPassword, err = users.EnsureAdmin(ctx, adminPassword)
	return err
}

// Accounts returns the shop's merchant accounts.
func (a *App) Accounts() *accounts.Registry { return a.accounts }

// Cashier returns the test cashier, or nil in a live shop.
func (a *App) Cashier() *sandbox.Cashier {
	if !a.cashierOpen() {
		return nil
	}
	return a.cashier
}

// FirstPassword returns the admin's password if this start generated it, and otherwise empty.
func (a *App) FirstPassword() string { return a.firstPassword }

// Close releases what New opened. Run must have returned.
func (a *App) Close() error {
	var errs []error
	if a.listener != nil {
		if err := a.listener.Close(); !errors.Is(err, net.ErrClosed) {
			errs = append(errs, err)
		}
	}
	for _, p := range a.ports {
		_ = p.listener.Close() // Serve has closed it, if it ran.
	}
	if a.metricsListener != nil {
		_ = a.metricsListener.Close() // Serving has usually closed it already.
	}
	if a.cashier != nil {
		errs = append(errs, a.cashier.Close())
	}
	if a.db != nil {
		errs = append(errs, a.db.Close())
	}
	return errors.Join(errs...)
}
