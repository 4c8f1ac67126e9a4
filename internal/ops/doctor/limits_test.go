package doctor

import (
	"encoding/pem"
	"errors"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"
	"time"

	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/i18n"
	"xiaopu/models"
	"xiaopu/payment"
)

var alipay = providerName(models.OpenAPI)

// want also renders the result, since the messages' test cannot see an ID that is put together.
func want(t *testing.T, got Result, status Status, id string) {
	t.Helper()
	if got.Status != status || got.Finding.ID != "doctor."+id {
		t.Errorf("got %+v, want %s %s", got, status, id)
	}
	if _, err := got.Finding.Render(i18n.Chinese); err != nil {
		t.Error(err)
	}
	if _, err := got.Remedy().Render(i18n.Chinese); err != nil && status != Pass {
		t.Error(err)
	}
}

func TestEveryCauseHasARemedy(t *testing.T) {
	t.Parallel()
	for _, cause := range payment.Causes {
		if _, err := i18n.M("doctor.gateway."+string(cause)+".remedy", "Provider", alipay).Render(i18n.Chinese); err != nil {
			t.Error(err)
		}
	}
	for cause := range wechatCauses {
		if _, err := i18n.M("doctor.wechat." + string(cause) + ".remedy").Render(i18n.Chinese); err != nil {
			t.Error(err)
		}
	}
}

func TestAddresses(t *testing.T) {
	t.Parallel()
	for _, host := range []string{"127.0.0.1:8080", "[::1]", "192.168.1.2", "100.64.0.1", "0.0.0.0", "nas", "shop.local."} {
		want(t, checkAddress("https://"+host, alipay), Warning, "address.private")
	}
	want(t, checkAddress("http://shop.example.com", alipay), Warning, "address.http")
	want(t, checkAddress("https://shop.example.com", alipay), Pass, "address.ok")
}

func TestHTTPSNeedsTheShopOrATrustedProxy(t *testing.T) {
	t.Parallel()
	const secure = "https://shop.example.com"
	want(t, checkProxy(config.Config{BaseURL: secure})[0], Warning, "proxy.untrusted")
	for _, sound := range []config.Config{
		{BaseURL: secure, TLS: config.TLS{Auto: true}}, {BaseURL: secure, TrustedProxies: []string{"127.0.0.1"}}, {BaseURL: "http://shop.example.com"},
	} {
		if got := checkProxy(sound); got != nil {
			t.Errorf("%+v: got %+v", sound, got)
		}
	}
}

func TestCertificates(t *testing.T) {
	t.Parallel()
	server := httptest.NewUnstartedServer(http.NotFoundHandler())
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.StartTLS()
	defer server.Close()
	cert, account := server.Certificate(), payment.Account{Interface: models.OpenAPI}
	text := config.Secret(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: cert.Raw}))
	d := &Doctor{Config: config.Config{BaseURL: server.URL}}
	want(t, d.checkRoute(t.Context(), account)[0], Failure, "tls.bad")

	d.Transport = server.Client().Transport
	for _, tt := range []struct {
		left    time.Duration
		status  Status
		outcome string
	}{{left: 31 * day, status: Pass, outcome: "ok"}, {left: 13 * day, status: Warning, outcome: "soon"}, {left: -time.Second, status: Failure, outcome: "expired"}} {
		d.Now = func() time.Time { return cert.NotAfter.Add(-tt.left) }
		want(t, d.checkCertificate("app_cert", text), tt.status, "cert."+tt.outcome)
		want(t, d.checkRoute(t.Context(), account)[1], tt.status, "tls."+tt.outcome)
	}
}

func TestDiskAndBackups(t *testing.T) {
	t.Parallel()
	want(t, checkDisk(99<<20, nil), Failure, "disk.low")
	want(t, checkDisk(900<<20, nil), Warning, "disk.low")
	want(t, checkDisk(2<<30, nil), Pass, "disk.ok")

	now := time.Now()
	d := &Doctor{Config: config.Config{DataDir: filepath.Join(t.TempDir(), "not", "yet")}, Now: func() time.Time { return now }}
	if free, err := db.FreeBytes(d.Config.DataDir); err != nil || free == 0 {
		t.Errorf("free space: %d, %v", free, err)
	}
	want(t, d.checkBackup(), Warning, "backup.none")
	save := func(name string, age time.Duration) {
		path := filepath.Join(d.Config.Location().BackupDir(), name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, nil, 0o600), os.Chtimes(path, now, now.Add(-age))); err != nil {
			t.Fatal(err)
		}
	}
	save("z.db", 3*day)
	save("half-written.tmp", 0)
	want(t, d.checkBackup(), Warning, "backup.old")
	save("a.db", day)
	want(t, d.checkBackup(), Pass, "backup.ok")
}
