package app

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"xiaopu/internal/ops/golive"
	"xiaopu/internal/service/sheets"
	"xiaopu/internal/shop/audit"
	"xiaopu/internal/shop/digital"
	"xiaopu/internal/shop/fetching"
	"xiaopu/internal/shop/orders"
)

const (
	passInterval = time.Second
	// shutdownTimeout outlasts the slowest call to a gateway.
	shutdownTimeout = 15 * time.Second
)

// Run serves and does due work until ctx ends, then lets requests finish.
func (a *App) Run(ctx context.Context) error {
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return a.serve(ctx, a.handler) })
	group.Go(func() error {
		a.pages.Watch(ctx, a.db)
		return nil
	})
	for _, w := range a.workers() {
		group.Go(func() error {
			a.runWorker(ctx, w)
			return nil
		})
	}
	return group.Wait()
}

// Serve is Run without timers, for a caller that moves the clock and calls Pass
// itself. The page cache looks at the database before each GET instead of four
// times a second, so that what a page shows never depends on timing.
func (a *App) Serve(ctx context.Context) error {
	return a.serve(ctx, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodGet {
			a.pages.Look(r.Context(), a.db)
		}
		a.handler.ServeHTTP(w, r)
	}))
}

// CacheHits returns how many pages have been served from memory.
func (a *App) CacheHits() int64 { return a.pages.Hits() }

func (a *App) serve(ctx context.Context, handler http.Handler) error {
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		a.serveMetrics(ctx)
		return nil
	})
	for _, p := range append([]port{{a.listener, handler}}, a.ports...) {
		group.Go(func() error { return a.servePort(ctx, p) })
	}
	return group.Wait()
}

func (a *App) servePort(ctx context.Context, p port) error {
	server := &http.Server{
		Handler:           noteLargeBodies(p.handler),
		ConnContext:       withConn,
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       30 * time.Second,
		WriteTimeout:      60 * time.Second,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    32 << 10,
		HTTP2:             &http.HTTP2Config{MaxConcurrentStreams: maxStreams},
		ErrorLog:          slog.NewLogLogger(a.log.Handler(), slog.LevelWarn),
	}
	group, ctx := errgroup.WithContext(ctx)
	closeUnused, limiter := closeUnusedConns(ctx), newConnLimiter(maxConns, time.Now)
	server.ConnState = func(conn net.Conn, state http.ConnState) {
		closeUnused(conn, state)
		limiter.note(conn, state)
	}
	group.Go(func() error {
		if err := server.Serve(lingeringListener{Listener: p.listener, ctx: ctx}); !errors.Is(err, http.ErrServerClosed) {
			return fmt.Errorf("serve on %s: %w", p.listener.Addr(), err)
		}
		return nil
	})
	group.Go(func() error {
		<-ctx.Done()
		grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTimeout)
		defer cancel()
		if err := server.Shutdown(grace); err != nil {
			a.log.WarnContext(grace, "cut off requests that did not finish", "error", err)
		}
		return server.Close()
	})
	return group.Wait()
}

// closeUnusedConns closes, when ctx ends, the connections that have sent nothing yet.
// Browsers open some in advance, and Shutdown would wait five seconds for them.
func closeUnusedConns(ctx context.Context) func(net.Conn, http.ConnState) {
	var mu sync.Mutex
	unused := map[net.Conn]func() bool{}
	return func(conn net.Conn, state http.ConnState) {
		mu.Lock()
		defer mu.Unlock()
		if state == http.StateNew {
			unused[conn] = context.AfterFunc(ctx, func() { _ = conn.Close() })
		} else if stop, ok := unused[conn]; ok {
			stop()
			delete(unused, conn)
		}
	}
}

// worker is one kind of due work. Each runs apart, so a slow one delays no other.
type worker struct {
	name string
	pass func(context.Context) error
}

func (a *App) workers() []worker {
	workers := []worker{
		{"accounts", a.stored.Follow},
		{"expiry", a.reconciler.Expire},
		{"queries", a.reconciler.Ask},
		{"refunds", a.reconciler.FinishRefunds},
		{"bills", a.bills.Pass},
		{"backups", a.backUp},
		{"order changes", func(ctx context.Context) error { return orders.StampChanges(ctx, a.db, a.now) }},
		{"receipts", a.commands.DeleteOldReceipts},
		{"audit log", func(ctx context.Context) error { return audit.DeleteOld(ctx, a.db, a.now()) }},
		{"uploads", func(ctx context.Context) error { return sheets.DeleteExpiredUploads(ctx, a.db, a.now()) }},
		{"unused files", func(ctx context.Context) error { return digital.SweepFiles(ctx, a.db, a.now()) }},
		{"unused pictures", a.sweeper.Pass},
		{"pictures", fetching.Worker{DB: a.db, Now: a.now, AllowLoopback: a.cfg.FetchLoopback}.Pass},
		{"test cashier", a.deliverTestNotifications},
	}
	if a.cfg.Payment.Sandbox {
		workers = append(workers, worker{"demo", func(ctx context.Context) error { return golive.ExtendDemoSales(ctx, a.db, a.now()) }})
	}
	// Last, so that one Pass also sends what the others have caused.
	return append(workers, worker{"alerts", a.alerts.Pass})
}

// Pass does all the work that is due now, for a caller that moves the clock itself.
func (a *App) Pass(ctx context.Context) error {
	var errs []error
	for _, w := range a.workers() {
		if err := w.pass(ctx); err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", w.name, err))
		}
	}
	return errors.Join(errs...)
}

func (a *App) runWorker(ctx context.Context, w worker) {
	ticker := time.NewTicker(passInterval)
	defer ticker.Stop()
	for {
		if err := w.pass(ctx); err != nil && ctx.Err() == nil {
			a.log.ErrorContext(ctx, "a pass failed", "worker", w.name, "error", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}
