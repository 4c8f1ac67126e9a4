// Package browser drives Chromium at the size of a phone. It is apart from
// shoptest so that only the tests that need it link chromedp.
package browser

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/css"
	"github.com/chromedp/chromedp"
)

// The screen, in CSS pixels.
const (
	width  = 390
	height = 844
)

// stepTimeout bounds each step. Only a failing test waits that long.
const stepTimeout = time.Minute

// Phone is a tab with cookies, storage and a cache of its own. Selectors are CSS.
// Any warning or error in its console, as from the CSP, fails the test.
type Phone struct {
	t   testing.TB
	tab context.Context
	// refusals holds the addresses that are meant to answer with an error status.
	refusals sync.Map
}

// Open opens a tab, and closes it when the test ends. Without Chromium the
// test is skipped, except where the CI variable is set.
func Open(tb testing.TB) *Phone {
	tb.Helper()
	tab, closeTab := chromedp.NewContext(sharedChromium(tb), chromedp.WithNewBrowserContext())
	var watching sync.WaitGroup
	tb.Cleanup(func() {
		closeTab()
		watching.Wait()
	})

	p := &Phone{t: tb, tab: tab}
	console := chromedp.Console(tab)
	watching.Go(func() {
		for message, err := range console {
			if err != nil {
				return
			}
			if _, meant := p.refusals.Load(message.URL); meant && strings.Contains(message.Text, "responded with a status of 4") {
				continue
			}
			if message.Type == chromedp.ConsoleWarning || message.Type == chromedp.ConsoleError || message.IsException() {
				tb.Errorf("in the browser's console: %s", message)
			}
		}
	})
	run(p, "open a tab", chromedp.EmulateViewport(width, height, chromedp.EmulateMobile, chromedp.EmulateTouch))
	call(p, css.Disable, cdp.Empty{}) // It reports every stylesheet of every page, and nothing here listens.
	return p
}

// ExpectRefusal lets an address answer with a 4xx status, which Chromium reports in its console.
func (p *Phone) ExpectRefusal(address string) { p.refusals.Store(address, true) }

// Go opens an address.
func (p *Phone) Go(address string) {
	p.t.Helper()
	p.navigate("open "+address, chromedp.Navigate(address))
}

// Follow taps a link or a button that leads to another page, and waits for it.
func (p *Phone) Follow(selector string) {
	p.t.Helper()
	p.navigate("follow "+selector, tap(selector))
}

// Back presses the browser's back button.
func (p *Phone) Back() {
	p.t.Helper()
	p.navigate("go back", chromedp.NavigateBack())
}

// navigate also requires that the page does not scroll sideways.
func (p *Phone) navigate(what string, step chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	run(p, what, chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.RunResponse(ctx, step)
		return err
	}))
	// A page that moves on by itself may already have been replaced by an empty document.
	if wide := Eval[int](p, "document.documentElement?.scrollWidth ?? 0"); wide > width {
		p.t.Errorf("%s: the page is %d pixels wide, on a screen of %d", what, wide, width)
	}
}

// Tap touches something that changes the page in place.
func (p *Phone) Tap(selector string) {
	p.t.Helper()
	run(p, "tap "+selector, tap(selector))
}

// tap first scrolls its target clear of the bars that are fixed to the screen.
func tap(selector string) chromedp.Action[chromedp.Void] {
	return chromedp.Steps(
		chromedp.WaitVisible(chromedp.CSS(selector)),
		chromedp.Evaluate[chromedp.Void](fmt.Sprintf(`document.querySelector(%q).scrollIntoView({block: "center", behavior: "instant"})`, selector)),
		chromedp.Tap(chromedp.CSS(selector)),
	)
}

// Type types into a field.
func (p *Phone) Type(selector, text string) {
	p.t.Helper()
	run(p, "type into "+selector, chromedp.SendKeys(chromedp.CSS(selector), text))
}

// Retype types over what a field holds.
func (p *Phone) Retype(selector, text string) {
	p.t.Helper()
	run(p, "empty "+selector, chromedp.Evaluate[chromedp.Void](fmt.Sprintf(`document.querySelector(%q).value = ""`, selector)))
	p.Type(selector, text)
}

// Attach chooses files for a file field.
func (p *Phone) Attach(selector string, paths ...string) {
	p.t.Helper()
	run(p, "attach to "+selector, chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
}

// WaitText waits until a text is on the screen, even across a reload.
func (p *Phone) WaitText(text string) {
	p.t.Helper()
	shown := chromedp.Evaluate[bool](`document.readyState === "complete" && document.body.innerText.includes(` + strconv.Quote(text) + `)`)
	run(p, "wait for the text "+text, chromedp.Func(func(ctx context.Context, tab *chromedp.Target) error {
		for poll := time.Tick(20 * time.Millisecond); ctx.Err() == nil; <-poll {
			if found, _ := shown(ctx, tab); found { // It fails while the page reloads.
				return nil
			}
		}
		return ctx.Err()
	}))
}

// Eval returns the value of a JavaScript expression.
func Eval[T any](p *Phone, expression string) T {
	p.t.Helper()
	return run(p, expression, chromedp.Evaluate[T](expression))
}

func run[T any](p *Phone, what string, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.tab, stepTimeout)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		p.t.Fatalf("%s: %v", what, err)
	}
	return result
}
