package browser

import (
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
)

// Paste puts a whole text into a field at once.
func (p *Phone) Paste(selector, text string) {
	p.t.Helper()
	p.Tap(selector)
	call(p, input.InsertText, input.InsertTextParams{Text: text})
}

// DisableScripts keeps the pages opened from now on from running theirs.
func (p *Phone) DisableScripts() {
	p.t.Helper()
	call(p, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
}
