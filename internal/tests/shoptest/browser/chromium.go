package browser

import (
	"context"
	"os"
	"os/exec"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
)

// chromium is the one browser of this process. The first Open starts it.
var chromium struct {
	start sync.Once
	ctx   context.Context
	err   error
	stop  func()
}

// Close stops Chromium, if a test started it. TestMain calls it after the tests.
func Close() {
	if chromium.stop != nil {
		chromium.stop()
	}
}

func sharedChromium(tb testing.TB) context.Context {
	tb.Helper()
	path := findChromium(tb)
	chromium.start.Do(func() { startChromium(path) })
	if chromium.err != nil {
		tb.Fatalf("start Chromium: %v", chromium.err)
	}
	return chromium.ctx
}

func startChromium(path string) {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.Flag("no-sandbox", os.Getuid() == 0), // As root it does not start otherwise.
		chromedp.Flag("no-zygote", os.Getuid() == 0),  // Quicker, and allowed only without the sandbox.
		chromedp.Flag("accept-lang", "zh-CN"),
		// Nothing leaves this machine.
		chromedp.Flag("disable-background-networking", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
		// These save time and change nothing that a page can see: no emulated GPU, no process
		// for the network, no new compositor for each page, and no optimising of scripts that run once.
		chromedp.Flag("disable-gpu", true),
		chromedp.Flag("disable-software-rasterizer", true),
		chromedp.Flag("enable-features", "NetworkServiceInProcess2"),
		chromedp.Flag("disable-features", "Translate,RenderDocument,SpareRendererForSitePerProcess"),
		chromedp.Flag("js-flags", "--no-maglev --no-turbofan --no-flush-bytecode --min-semi-space-size=32"),
	)
	allocator, kill := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, disconnect := chromedp.NewContext(allocator)
	chromium.ctx, chromium.stop = ctx, func() {
		disconnect()
		kill()
	}
	_, chromium.err = chromedp.Run(ctx, chromedp.Steps())
}

func findChromium(tb testing.TB) string {
	tb.Helper()
	// The headless shell draws no window around the page, and so takes a third less time.
	for _, name := range []string{"chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	missing(tb, "this test needs chromium-headless-shell, chromium, chromium-browser or google-chrome on PATH")
	return ""
}

// missing skips a test that lacks a program, or fails it where the CI variable is set.
func missing(tb testing.TB, why string) {
	tb.Helper()
	if os.Getenv("CI") != "" {
		tb.Fatal(why)
	}
	tb.Skip(why)
}
