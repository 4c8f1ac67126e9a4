package cli

import (
	"context"
	"net/http"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// messages passes on each write.
type messages chan string

func (m messages) Write(p []byte) (int, error) {
	m <- string(p)
	return len(p), nil
}

// serveOnce starts the shop, visits the address in its banner, stops it and returns the banner.
func (s shop) serveOnce(environ []string, args ...string) (banner string) {
	s.t.Helper()
	ctx, stop := context.WithCancel(s.t.Context())
	stdout, exited := make(messages, 1), make(chan int, 1)
	go func() {
		exited <- s.program(Process{Args: append(args, "--config", s.config), Environ: environ, Stdout: stdout, Stderr: s.t.Output()}).run(ctx)
	}()
	select {
	case banner = <-stdout:
	case status := <-exited:
		s.t.Fatalf("exit status %d before any banner", status)
	}
	defer func() {
		stop()
		if status := <-exited; status != 0 {
			s.t.Errorf("exit status %d after a graceful stop", status)
		}
	}()

	request, err := http.NewRequestWithContext(ctx, http.MethodGet, after("Shop:", banner)+"/healthz", nil)
	if err != nil {
		s.t.Fatal(err)
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		s.t.Fatal(err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		s.t.Errorf("/healthz answers %s", response.Status)
	}
	return banner
}

// after returns the word that follows a label.
func after(label, banner string) string {
	if match := regexp.MustCompile(label + ` +(\S+)`).FindStringSubmatch(banner); match != nil {
		return match[1]
	}
	return ""
}

func TestServePrintsTheFirstPasswordOnce(t *testing.T) {
	s := newShop(t)
	first, second := s.serveOnce(nil), s.serveOnce(nil, "serve")
	s.wantPassword(after("Password:", first))
	if after("Password:", second) != "" {
		t.Errorf("the second start prints a password:\n%s", second)
	}
	for _, want := range []string{after("Shop:", second) + "/admin", "no real money", "xiaopu password --config"} {
		if !strings.Contains(second, want) {
			t.Errorf("the banner lacks %q:\n%s", want, second)
		}
	}
}

func TestTheServiceSaysHowToStopTheService(t *testing.T) {
	s := newShop(t)
	s.service = s.config
	wantIn(t, s.serveOnce(nil), "sudo xiaopu password --config", "sudo systemctl stop xiaopu")
}

func TestServeTakesTheFirstPasswordFromTheEnvironment(t *testing.T) {
	s := newShop(t)
	if banner := s.serveOnce([]string{"XIAOPU_ADMIN_PASSWORD=a=b c"}); strings.Contains(banner, "a=b") {
		t.Errorf("the banner shows the password:\n%s", banner)
	}
	s.wantPassword("a=b c")
}

func TestTemporaryFilesGoToTheDataFolderUnlessAnotherIsNamed(t *testing.T) {
	t.Parallel()
	data := filepath.Join(t.TempDir(), "data")
	for environ, want := range map[string]string{"HOME=/root": "TMPDIR=" + data, "TMPDIR=/scratch": ""} {
		var set string
		p := program{Process: Process{Environ: []string{environ}, Setenv: func(name, value string) error {
			set = name + "=" + value
			return nil
		}}}
		if err := p.keepTempFilesIn(data); err != nil || set != want {
			t.Errorf("with %s it sets %q, %v; want %q", environ, set, err, want)
		}
	}
}
