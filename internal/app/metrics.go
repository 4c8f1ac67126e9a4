package app

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"xiaopu/internal/ops/metrics"
)

func (a *App) listenForMetrics(ctx context.Context) (err error) {
	if a.cfg.MetricsListen == "" {
		return nil
	}
	if a.metricsListener, err = new(net.ListenConfig).Listen(ctx, "tcp", a.cfg.MetricsListen); err != nil {
		return fmt.Errorf("%w; stop the program that has the port, or change metrics_listen in the configuration", err)
	}
	return nil
}

// MetricsURL returns where Prometheus scrapes, or "" if metrics are off.
func (a *App) MetricsURL() string {
	if a.metricsListener == nil {
		return ""
	}
	return "http://" + a.metricsListener.Addr().String() + "/metrics"
}

// serveMetrics only logs a failure: the shop can sell without being watched.
func (a *App) serveMetrics(ctx context.Context) {
	if a.metricsListener == nil {
		return
	}
	backlog := metrics.Backlog{DB: a.db, Test: a.accounts.Test, Now: a.now}
	server := &http.Server{
		Handler: a.metrics.Handler(backlog, a.CacheHits, a.log), ReadTimeout: 10 * time.Second, WriteTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute,
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(a.metricsListener); !errors.Is(err, http.ErrServerClosed) {
		a.log.ErrorContext(ctx, "stopped serving metrics", "error", err)
	}
}
