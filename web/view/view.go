// Package view renders pages, carries flashes across redirects, and is the one
// place where an error becomes a page.
package view

import (
	"bytes"
	"cmp"
	"fmt"
	"html/template"
	"net/http"
	"strings"
	"sync"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/catalogcache"
	"xiaopu/internal/shop/settings"
	"xiaopu/web/cookie"
)

const (
	storefrontFolder = "storefront"
	// maxLocalPath keeps a redirect within a proxy's 4 KB of headers, even if every byte is escaped.
	maxLocalPath = 1024
)

// Site is what every page of the shop has in common.
type Site struct {
	Settings *settings.Cache
	// BaseURL is the shop's public address. Empty follows the browser's host.
	BaseURL string
	// Test is set while no real money moves.
	Test    bool
	Cookies *cookie.Jar
	// Mode, if set, is asked in place of Test, for a shop that can go live while it runs.
	Mode interface{ Test() bool }
}

// InTest reports whether no real money moves now.
func (s Site) InTest() bool {
	if s.Mode != nil {
		return s.Mode.Test()
	}
	return s.Test
}

// Area renders the pages of one folder of templates.
type Area struct {
	site         Site
	folder, home string
	frame        func(*gin.Context) any
}

// NewArea makes an Area. Home is its first page, and frame returns what its layout
// shows around every page.
func NewArea(site Site, folder, home string, frame func(*gin.Context) any) *Area {
	return &Area{site: site, folder: folder, home: home, frame: frame}
}

// page is the dot of every template.
type page struct {
	Site    siteView
	Lang    i18n.Language
	Origin  string
	Here    string // Where switching the language comes back to.
	Answers answer
	Flash   flash
	Fault   *fault.Error
	Frame   any
	Data    any
}

// field is a form's field, with what is wrong with it.
type field struct {
	Name, Problem string
	First         bool // The first bad field takes the focus.
}

// HasNotice reports whether the page's data has a notice at the top, which focusing a field would scroll away.
func (p page) HasNotice() bool {
	data, ok := p.Data.(interface{ HasNotice() bool })
	return ok && data.HasNotice()
}

// Field looks a field up in the page's fault.
func (p page) Field(name string) field {
	if p.Fault != nil {
		for i, f := range p.Fault.Fields {
			if f.Name == name {
				return field{Name: name, Problem: f.Message.In(p.Lang), First: i == 0 && !p.HasNotice()}
			}
		}
	}
	return field{Name: name}
}

// Origin returns where this browser reaches the shop. Only browsers are ever sent there.
func (a *Area) Origin(c *gin.Context) string { return cmp.Or(a.site.BaseURL, "http://"+c.Request.Host) }

// Page answers with the named page: 200, unless it is being shown by RefuseOn.
func (a *Area) Page(c *gin.Context, name string, data any) error {
	if refusal := c.GetError(refusalKey{}); refusal != nil {
		return a.Refuse(c, name, data, refusal)
	}
	return a.render(c, http.StatusOK, name, data, nil)
}

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

func (a *Area) render(c *gin.Context, status int, name string, data any, refusal *fault.Error) error {
	p := page{Lang: Language(c), Origin: a.Origin(c), Here: a.PageAddress(c), Answers: answerTo(c), Fault: refusal, Frame: a.frame(c), Data: data}
	p.Site = siteView{Shop: a.Settings(c), Test: a.site.InTest()}
	if len(c.Errors) > 0 && catalogcache.Recording(c.Request.Context()) {
		status = http.StatusServiceUnavailable // Older settings stood in, so the page must not be kept. It is made again for its visitor.
	}
	tmpl, err := pageKey{a.folder, name, p.Lang}.template()
	if err != nil {
		return fmt.Errorf("parse the page %s/%s: %w", a.folder, name, err)
	}
	if p.Flash, err = a.takeFlash(c); err != nil {
		return err
	}
	// Buffered, so that a failing template never sends half a page.
	body, _ := buffers.Get().(*bytes.Buffer)
	body.Reset()
	defer buffers.Put(body)
	if err := tmpl.Execute(body, &p); err != nil {
		return fmt.Errorf("render the page %s/%s: %w", a.folder, name, err)
	}
	if c.Request.Method == http.MethodPost && a.folder == storefrontFolder {
		// Without the script, Back can show this page only from the browser's cache.
		// The admin's pages stay out of it, since they would outlast a sign-out.
		c.Header("Cache-Control", "private, no-cache")
	}
	c.Data(status, "text/html; charset=utf-8", body.Bytes())
	return nil
}

// Part runs one template of a page by itself.
func (a *Area) Part(lang i18n.Language, page, name string, data any) (template.HTML, error) {
	tmpl, err := pageKey{a.folder, page, lang}.template()
	if err != nil {
		return "", fmt.Errorf("parse the page %s/%s: %w", a.folder, page, err)
	}
	var html bytes.Buffer
	if err := tmpl.ExecuteTemplate(&html, name, data); err != nil {
		return "", fmt.Errorf("render %s of the page %s/%s: %w", name, a.folder, page, err)
	}
	return template.HTML(html.String()), nil //nolint:gosec // A template made it.
}

// Redirect answers 303, so that reloading the next page repeats nothing. It also says
// that a posted form has succeeded, unless it comes from Warn without MarkDone.
func Redirect(c *gin.Context, address string) error {
	if c.GetBool(doneKey{}) || !Warned(c) {
		setFormDoneCookie(c)
	}
	if c.GetHeader(redirectHeader) == "manual" {
		c.Header("Location", address)
		c.Status(http.StatusNoContent)
		return nil
	}
	c.Redirect(http.StatusSeeOther, address)
	return nil
}

// LocalPath returns address if it is a path on this site of at most 1024 bytes, and otherwise fallback.
func LocalPath(address, fallback string) string {
	if len(address) > maxLocalPath {
		return fallback
	}
	// Browsers read a backslash as a slash, and skip tabs and line ends.
	if !strings.HasPrefix(address, "/") || strings.HasPrefix(address, "//") || strings.ContainsAny(address, "\\\t\r\n") {
		return fallback
	}
	return address
}
