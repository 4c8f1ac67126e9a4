//go:build linux

package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
)

const adminPassword = "only-for-the-benchmark"

// config is the default one of a live shop, but for the limit on orders from one address.
// The environment names the mock gateway. Without base_url, which it names too, the shop does not start.
const config = `limits: {orders: 0}
payment:
  sandbox: false
  wap: {partner: "` + partner + `", seller_account: shop@example.com, md5_key: ` + md5Key + `}
`

// shop is one instance of the real program.
type shop struct {
	size
	binary, dir             string
	gatewayURL, databaseURL string
	token                   string // For the API.
	imported, reconciled    usage

	// These are set once it runs.
	server           *exec.Cmd
	address, metrics string
	session          string // The owner's cookie.
	scarceSold       atomic.Int64
}

func (s *shop) writeConfig() error {
	return os.WriteFile(filepath.Join(s.dir, "config.yaml"), []byte(config), 0o600)
}

// anotherInstance returns one on the same database, not yet running.
func (s *shop) anotherInstance() *shop {
	return &shop{size: s.size, binary: s.binary, dir: s.dir, gatewayURL: s.gatewayURL, databaseURL: s.databaseURL, token: s.token}
}

// copyShop copies a shop that is not running.
func (b *bench) copyShop(original *shop) (s *shop, err error) {
	s = original.anotherInstance()
	if s.dir, err = os.MkdirTemp(b.dir, s.name); err != nil {
		return nil, err
	}
	if err := os.CopyFS(s.dir, os.DirFS(original.dir)); err != nil {
		return nil, err
	}
	syscall.Sync() // Now, or the disk would be writing the copy during a round.
	return s, nil
}

// start runs the server, and signs the owner in.
func (s *shop) start(ctx context.Context) (err error) {
	for _, address := range []*string{&s.address, &s.metrics} {
		if *address, err = freeAddress(ctx); err != nil {
			return err
		}
	}
	s.server = s.program(ctx, "serve")
	s.server.Env = append(s.server.Env, "XIAOPU_LISTEN="+s.address, "XIAOPU_METRICS_LISTEN="+s.metrics, "XIAOPU_ADMIN_PASSWORD="+adminPassword)
	if err := start(s.server, "Admin:"); err != nil {
		return fmt.Errorf("the %s shop: %w", s.name, err)
	}
	err = withConn(ctx, s.address, func(c *conn) error {
		got, err := c.send(request{path: "/admin/login", form: "username=admin&password=" + adminPassword}, http.StatusSeeOther)
		s.session = got.cookie("session")
		return err
	})
	if err != nil {
		s.stop()
	}
	return err
}

func (s *shop) stop() { stop(s.server) }

func (s *shop) program(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, s.binary, args...) //nolint:gosec // The program that is measured.
	cmd.Dir = s.dir
	cmd.Env = []string{
		"XIAOPU_BASE_URL=http://" + cmp.Or(s.address, "127.0.0.1"), "XIAOPU_PAYMENT_WAP_GATEWAY=" + s.gatewayURL, "XIAOPU_DATABASE=" + s.databaseURL,
	}
	return cmd
}

// command runs one of the shop's commands to its end.
func (s *shop) command(ctx context.Context, args ...string) (usage, error) {
	return runMeasured(s.program(ctx, args...))
}

func (s *shop) createToken(ctx context.Context) error {
	token, err := s.program(ctx, "token", "create", "bench").Output()
	if err != nil {
		return fmt.Errorf("create an API token: %w", err)
	}
	s.token = strings.TrimSpace(string(token))
	return nil
}

// exportOrders downloads every order, as the owner would.
func (s *shop) exportOrders(ctx context.Context) error {
	return withConn(ctx, s.address, func(c *conn) error {
		sheet, err := c.read(request{path: "/admin/orders/export.csv", cookie: s.session})
		if err != nil {
			return err
		}
		if rows := strings.Count(sheet, "\n"); rows <= s.orders {
			return fmt.Errorf("the export of %d orders has %d rows", s.orders, rows)
		}
		return nil
	})
}

// settled returns how many notifications have paid an order. Any signed one is answered "success".
func (s *shop) settled(ctx context.Context) int {
	count, _ := s.metric(ctx, `xiaopu_notifications_total{verdict="paid"}`)
	return count
}

func (s *shop) wantSettled(ctx context.Context, want int) error {
	if got := s.settled(ctx); got != want {
		return fmt.Errorf("%d orders have been paid instead of %d", got, want)
	}
	return nil
}

// metric returns one of the server's counts, and whether it has it.
func (s *shop) metric(ctx context.Context, name string) (int, bool) {
	req, _ := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+s.metrics+"/metrics", nil) // The address is our own.
	res, err := http.DefaultClient.Do(req)
	if err != nil {
		return 0, false
	}
	defer res.Body.Close()
	text, _ := io.ReadAll(res.Body)
	count, err := strconv.ParseFloat(between(string(text), "\n"+name+" ", "\n"), 64)
	return int(count), err == nil
}
