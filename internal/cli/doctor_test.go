package cli

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDoctorFindsTheOwnKeyBeforeTheFirstStart(t *testing.T) {
	s := newOwner(t)
	mock := httptest.NewServer(http.NotFoundHandler())
	defer mock.Close()
	own, _ := shownKey(t, s.mustRun("", "init", "--generate-key").stdout)
	s.config += "2"
	s.mustRun("", "init", "--generate-key", "--alipay-public-key", own, "--app-id", "2021000000000001", "--gateway", mock.URL, "--base-url", mock.URL)

	got := s.run("", "doctor")
	wantIn(t, got.stdout, "Failure  payment.openapi.alipay_public_key", "错填成了你自己的应用公钥", "Failure  payment.openapi.gateway", "Start it with xiaopu serve")
	if got.status != 1 || strings.Contains(got.stdout+got.stderr, "MII") {
		t.Errorf("want a failure that shows no key, got %+v", got)
	}
	if _, err := os.Stat(filepath.Join(filepath.Dir(s.config), "data")); err == nil {
		t.Error("doctor made a data folder")
	}
}
