// Package metrics is what the shop tells Prometheus. Every label's values come
// from a fixed list, so none can hold a token or grow without bound.
package metrics

import (
	"errors"
	"log/slog"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"xiaopu/models"
	"xiaopu/payment"
)

// notStored stands in for the verdict of a notification that the database did not take.
const notStored = "not_stored"

// Metrics counts what one process has done since it started.
type Metrics struct {
	registry                       *prometheus.Registry
	requests, notifications, calls *prometheus.CounterVec
	accountNotifications           *prometheus.CounterVec
	requestTime, callTime          *prometheus.HistogramVec
	placed                         prometheus.Counter
}

// New starts every count at zero.
func New() *Metrics {
	registry := prometheus.NewRegistry()
	with := promauto.With(registry)
	counter := func(name, help string, labels ...string) *prometheus.CounterVec {
		return with.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, labels)
	}
	timer := func(name, help string, labels ...string) *prometheus.HistogramVec {
		return with.NewHistogramVec(prometheus.HistogramOpts{Name: name, Help: help}, labels)
	}
	m := &Metrics{
		registry:             registry,
		requests:             counter("xiaopu_http_requests_total", "Requests answered.", "method", "route", "status"),
		requestTime:          timer("xiaopu_http_request_duration_seconds", "Time taken to answer a request.", "route"),
		notifications:        counter("xiaopu_notifications_total", "Notifications received, by the ledger's verdict.", "verdict"),
		accountNotifications: counter("xiaopu_account_notifications_total", "Notifications received, by account and the ledger's verdict.", "interface", "verdict"),
		calls:                counter("xiaopu_gateway_calls_total", "Calls to a gateway.", "interface", "call", "outcome"),
		callTime:             timer("xiaopu_gateway_call_duration_seconds", "Time taken by a call to a gateway.", "interface", "call"),
		placed:               with.NewCounter(prometheus.CounterOpts{Name: "xiaopu_orders_placed_total", Help: "Orders placed."}),
	}
	startVerdictsAtZero(m.notifications)
	return m
}

// startVerdictsAtZero makes each verdict's series, since an alert on the increase of an unseen one misses the first event.
func startVerdictsAtZero(counts *prometheus.CounterVec) {
	counts.WithLabelValues(notStored)
	for _, verdict := range models.Verdicts {
		counts.WithLabelValues(string(verdict))
	}
}

// Request counts a request under its route's pattern, which is empty if none matched.
func (m *Metrics) Request(method, route string, status int, took time.Duration) {
	if route == "" {
		method, route = "other", "unmatched" // Without a route, the method may be any text.
	}
	m.requests.WithLabelValues(method, route, strconv.Itoa(status)).Inc()
	m.requestTime.WithLabelValues(route).Observe(took.Seconds())
}

// OrderPlaced counts a new order.
func (m *Metrics) OrderPlaced() { m.placed.Inc() }

// Notification counts a notification to an interface's account, with the error from storing it.
func (m *Metrics) Notification(iface models.Interface, verdict models.Verdict, err error) {
	if err != nil {
		verdict = notStored
	}
	m.notifications.WithLabelValues(string(verdict)).Inc()
	m.accountNotifications.WithLabelValues(string(iface), string(verdict)).Inc()
}

// timeCall times a call to a gateway. Defer its result with the address of the call's error.
func (m *Metrics) timeCall(iface models.Interface, call string) (done func(*error)) {
	start := time.Now()
	return func(err *error) {
		outcome := "ok"
		if *err != nil && !errors.Is(*err, payment.ErrNoBill) {
			outcome = string(payment.CauseOf(*err))
		}
		m.calls.WithLabelValues(string(iface), call, outcome).Inc()
		m.callTime.WithLabelValues(string(iface), call).Observe(time.Since(start).Seconds())
	}
}

// Handler serves /metrics: the counts, the backlog, and the state of Go and the
// process. While the database is away, only the backlog is left out.
func (m *Metrics) Handler(backlog Backlog, cacheHits func() int64, log *slog.Logger) http.Handler {
	current := prometheus.NewRegistry()
	current.MustRegister(backlog, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	promauto.With(current).NewCounterFunc(prometheus.CounterOpts{Name: "xiaopu_page_cache_hits_total", Help: "Pages answered from memory."},
		func() float64 { return float64(cacheHits()) })
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", promhttp.HandlerFor(prometheus.Gatherers{m.registry, current}, promhttp.HandlerOpts{
		ErrorHandling: promhttp.ContinueOnError, ErrorLog: slog.NewLogLogger(log.Handler(), slog.LevelWarn), MaxRequestsInFlight: 4,
	}))
	return mux
}
