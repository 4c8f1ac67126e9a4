package browser

import (
	"context"
	_ "embed"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

// The smallest screen that every page must fit, in CSS pixels.
const (
	narrowWidth  = 320
	narrowHeight = 568
)

//go:embed audit.js
var auditScript string

// Auditor is a narrow Phone that finds fault with the page it shows.
type Auditor struct {
	*Phone
	axe      string
	injected bool
}

// OpenAuditor is Open for a test that also needs axe-core, and skips or fails likewise without it.
func OpenAuditor(tb testing.TB) *Auditor {
	tb.Helper()
	dir := filepath.Join("..", "shoptest", "browser", "testdata", "axe") // Seen from a package of internal/tests.
	axe, err := fs.ReadFile(os.DirFS(dir), "node_modules/axe-core/axe.min.js")
	if err != nil {
		missing(tb, fmt.Sprintf("this test needs axe-core: run npm ci in %s (%v)", dir, err))
	}
	a := &Auditor{Phone: Open(tb), axe: string(axe)}
	run(a.Phone, "narrow the screen", chromedp.EmulateViewport(narrowWidth, narrowHeight, chromedp.EmulateMobile, chromedp.EmulateTouch))
	return a
}

// Visit is a page as one person asks for it.
type Visit struct {
	Address             string
	UserAgent, Language string
	Cookies             []*http.Cookie
}

// Load opens a page with the visit's cookies and no others.
func (a *Auditor) Load(visit Visit) {
	a.t.Helper()
	call(a.Phone, network.ClearBrowserCookies, cdp.Empty{})
	for _, cookie := range visit.Cookies {
		call(a.Phone, network.SetCookie, network.SetCookieParams{Name: cookie.Name, Value: cookie.Value, URL: visit.Address, Path: "/"})
	}
	call(a.Phone, emulation.SetUserAgentOverride, emulation.SetUserAgentOverrideParams{UserAgent: visit.UserAgent, AcceptLanguage: visit.Language})
	a.Go(visit.Address)
}

// Submit sends the form that holds something, even if the browser would refuse to.
func (a *Auditor) Submit(selector string) {
	a.t.Helper()
	send := fmt.Sprintf(`HTMLFormElement.prototype.submit.call(document.querySelector(%q).closest("form"))`, selector)
	a.navigate("submit "+selector, chromedp.Evaluate[chromedp.Void](send))
}

// Overflow opens all that is folded, and names what makes the page scroll sideways.
func (a *Auditor) Overflow() []string {
	a.t.Helper()
	return a.audit(fmt.Sprintf("overflow(%d)", narrowWidth))
}

// Violations opens all that is folded, and lists what breaks WCAG 2.2 AA, light or dark.
func (a *Auditor) Violations() []string {
	a.t.Helper()
	a.loadAxe()
	var found []string
	for _, scheme := range []string{"dark", "light"} {
		call(a.Phone, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
		})
		found = append(found, a.audit(fmt.Sprintf("violations(%q)", scheme))...)
	}
	return found
}

// loadAxe sends axe-core's source once, and Chromium then keeps it compiled from page to page.
func (a *Auditor) loadAxe() {
	a.t.Helper()
	if !a.injected {
		define := "function loadAxe() {" + a.axe + "\n}"
		a.Inject(define)
		run(a.Phone, "define axe-core", chromedp.Evaluate[chromedp.Void](define))
		a.injected = true
	}
	run(a.Phone, "load axe-core", chromedp.Evaluate[chromedp.Void]("loadAxe()"))
}

func (a *Auditor) audit(check string) []string {
	a.t.Helper()
	return run(a.Phone, check, chromedp.Evaluate[[]string]("{"+auditScript+check+"}", chromedp.EvalAwaitPromise))
}

func call[P, R any](p *Phone, command cdp.Command[P, R], params P) {
	p.t.Helper()
	run(p, command.Method, chromedp.Func(func(ctx context.Context, tab *chromedp.Target) error {
		_, err := cdp.Call(ctx, tab, command, params)
		return err
	}))
}
