package https_test

import (
	"net"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"xiaopu/internal/platform/config"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/models"
)

const nginxMain = `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
http {
	access_log off;
	client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;
	include site.conf;
}`

// startNginx runs the example with only its addresses and files changed.
func startNginx(t *testing.T, cert certificate, secure, plain, shopURL string) {
	t.Helper()
	const program = "/usr/sbin/nginx"
	if _, err := os.Stat(program); err != nil && os.Getenv("CI") == "" {
		t.Skip("nginx is not installed")
	}
	example, err := os.ReadFile("../../../packaging/nginx.conf")
	must(t, err)
	dir := t.TempDir()
	write(t, dir, "fullchain.pem", cert.cert)
	write(t, dir, "privkey.pem", cert.key)
	write(t, dir, "site.conf", []byte(strings.NewReplacer(
		"listen 80", "listen "+plain, "listen 443", "listen "+secure, "/etc/ssl/xiaopu", dir,
		"https://shop.example.com", "https://"+secure, "http://127.0.0.1:8080", shopURL,
	).Replace(string(example))))
	nginx := exec.CommandContext(t.Context(), program, "-e", "stderr", "-p", dir, "-c", write(t, dir, "nginx.conf", []byte(nginxMain))) //nolint:gosec // The test's own files.
	nginx.Stderr = t.Output()
	nginx.Cancel = func() error { return nginx.Process.Signal(syscall.SIGTERM) }
	must(t, nginx.Start())
	t.Cleanup(func() { _ = nginx.Wait() })
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(10 * time.Millisecond) {
		conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", secure)
		if err == nil {
			must(t, conn.Close())
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("nginx did not start: %v", err)
		}
	}
}

func TestALiveShopSellsBehindTheNginxExample(t *testing.T) {
	const client, claimed, form = "127.0.0.7", "192.0.2.9", "application/x-www-form-urlencoded"
	cert := newCertificate(t)
	secure, plain := freeAddresses(t)
	origin := "https://" + secure
	alipay := shoptest.NewAlipay(t)
	shop := shoptest.Start(t, alipay.Live, func(cfg *config.Config) { cfg.BaseURL, cfg.TrustedProxies = origin, []string{loopback} })
	startNginx(t, cert, secure, plain, shop.URL)

	shopper := shoptest.Visit(t, origin).Over(client, cert.roots)
	shopper.Get("http://" + plain + "/cart").WantStatus(http.StatusOK).WantPath("/cart")
	order := shopper.Place(shoptest.Tea, 1)
	want(t, "Alipay is told to notify through nginx", strings.Contains(alipay.Requests()[0], origin+"/pay/wap/notify"), true)
	answer := shopper.NoFollow().With("Origin", "").Send(http.MethodPost, "/pay/wap/notify", form, shop.Trade(order).Notification())
	want(t, "the answer to Alipay", answer.Body, "success")
	shopper.WantOrder(order, models.OrderPaid, "10.01")

	owner := shopper.With("X-Forwarded-For", claimed)
	owner.SignIn("admin", shoptest.AdminPassword)
	owner.Get("/admin/audit").WantText(client).WantNo(claimed)

	// Past nginx's default limit, the answer is still the shop's.
	upload := owner.Send(http.MethodPost, "/admin/products/import", "multipart/form-data; boundary=x",
		"--x\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\n"+strings.Repeat("a", 2<<20)+"\r\n--x--\r\n")
	upload.WantStatus(http.StatusForbidden).WantNo("nginx") // It has no form token.
	shopper.Send(http.MethodPost, order.Path+"/refund-request", "multipart/form-data; boundary=x",
		"--x\r\nContent-Disposition: form-data; name=\"photos\"; filename=\"a.jpg\"\r\n\r\n"+strings.Repeat("a", 2<<20)+"\r\n--x--\r\n").
		WantText(order.Number).WantNo("nginx")
}
