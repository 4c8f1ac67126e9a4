// Package e2e tests the whole shop, as shoppers, Alipay and the owner meet it.
package e2e

import (
	"flag"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/internal/tests/shoptest/browser"
	"xiaopu/models"
)

const (
	tea          = shoptest.Tea
	orderTimeout = 30 * time.Minute // The default.
	cashierPath  = "/sandbox/cashier"
	returnPath   = "/pay/wap/return"
)

func TestMain(m *testing.M) {
	// These tests spend much of their time waiting for another program. The flag -parallel still decides.
	err := flag.Set("test.parallel", strconv.Itoa(2*runtime.GOMAXPROCS(0)))
	if err == nil {
		buildDir, err = os.MkdirTemp("", "xiaopu-e2e-")
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(buildDir)
	defer browser.Close()
	m.Run()
}

// say returns a message as a page shows it, so that rewording one breaks no test.
func say(id string, args ...any) string { return sayIn(i18n.Chinese, id, args...) }

func sayIn(lang i18n.Language, id string, args ...any) string {
	text, err := i18n.M(id, args...).Render(lang)
	if err != nil {
		panic(err)
	}
	return strings.Join(strings.Fields(text), " ")
}

// startLive starts a shop with the sandbox off.
func startLive(t *testing.T) (*shoptest.Shop, *shoptest.Alipay) {
	t.Helper()
	alipay := shoptest.NewAlipay(t)
	return shoptest.Start(t, alipay.Live), alipay
}

// together calls fn n times at the same moment.
func together(n int, fn func(i int)) {
	var calls sync.WaitGroup
	start := make(chan struct{})
	for i := range n {
		calls.Go(func() {
			<-start
			fn(i)
		})
	}
	close(start)
	calls.Wait()
}

// eventually waits for what another process or goroutine is about to do.
func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	deadline := time.After(time.Minute)
	for poll := time.Tick(10 * time.Millisecond); !done(); {
		select {
		case <-poll:
		case <-deadline:
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func want[T comparable](t *testing.T, what string, got, wanted T) {
	t.Helper()
	if got != wanted {
		t.Fatalf("%s: got %v, want %v", what, got, wanted)
	}
}

func wantIn(t *testing.T, what, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s lacks %q: %s", what, part, text)
		}
	}
}

func wantAttention(t *testing.T, shop *shoptest.Shop, kinds ...models.AttentionKind) {
	t.Helper()
	if got := shop.Attention(); !slices.Equal(got, kinds) {
		t.Fatalf("attention items: got %v, want %v", got, kinds)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// evidence counts what is on record by its verdict.
func evidence(t *testing.T, shop *shoptest.Shop, verdict models.Verdict) int {
	t.Helper()
	var count int64
	must(t, shop.DB.Read(t.Context()).Model(&models.Evidence{}).Where("verdict = ?", verdict).Count(&count).Error)
	return int(count)
}
