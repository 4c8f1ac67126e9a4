package e2e

import (
	"cmp"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gin-gonic/gin"
	"github.com/pquerna/otp/totp"

	"xiaopu/internal/tests/shoptest"
	"xiaopu/internal/tests/shoptest/browser"
	"xiaopu/web/admin"
	"xiaopu/web/storefront"
	"xiaopu/web/view"
)

// screen is a page in one of its states.
type screen struct {
	who  *shoptest.Visitor
	path string
	// agent is a phone's own browser if left empty.
	agent string
	// form is a field whose form is then sent, with a sheet attached if there is one.
	form, sheet string
	// earlierSession sends that form with another session's token.
	earlierSession bool
	// status is 200 if left zero.
	status int
}

// screens lists every page of the shop. A new page needs a row.
func (s *busyShop) screens() []screen {
	stranger, shopper, owner := s.Visitor(), s.shopper, s.owner
	all := []screen{
		{who: s.Visitor().Add(dearTea, 9), path: "/checkout", form: "[name=phone]", status: http.StatusBadRequest},
		{who: shopper, path: s.pending.Path, agent: "Mozilla/5.0 (iPhone) Mobile MicroMessenger/8.0"},
		{who: shopper, path: s.pending.Path, agent: "Mozilla/5.0 (Windows NT 10.0)"},
		{who: shopper, path: s.pending.Path, agent: shoptest.WeChatAgent, form: "[name=method][value=wechat]"},
		{who: shopper, path: s.pending.Path, agent: shoptest.DesktopAgent, form: "[name=method][value=wechat]"},
		{who: stranger, path: s.pending.Path + "/wechat.png", status: http.StatusNotFound},
		{who: stranger, path: "/pay/wechat/authorized", status: http.StatusBadRequest},
		{who: stranger, path: "/pay/wechat/return", status: http.StatusNotFound},
		{who: stranger, path: "/orders", form: "#number", status: http.StatusNotFound},
		{who: stranger, path: "/nowhere", status: http.StatusNotFound},
		{who: owner, path: "/admin/nowhere", status: http.StatusNotFound},
		{who: owner, path: "/admin/totp/qr.png", status: http.StatusNotFound},
		{who: owner, path: "/admin/backups/nothing", status: http.StatusNotFound},
		{who: owner, path: "/admin/products/new", form: "[name=name]", status: http.StatusBadRequest},
		{who: owner, path: "/admin/products/import", form: "#file", sheet: "sku,name,price,stock\n" + longLatin + "," + longLatin + longLatin + ",9999999.99,99999"},
		{who: owner, path: "/admin/orders/tracking", form: "#file", sheet: "订单号,快递公司,运单号\n" + s.paid.Number + ",顺丰," + longLatin},
		{who: owner, path: "/admin/settings", form: "#name", earlierSession: true, status: http.StatusForbidden},
	}
	add := func(who *shoptest.Visitor, paths ...string) {
		for _, path := range paths {
			all = append(all, screen{who: who, path: path})
		}
	}
	all = append(all, s.returnScreens()...)
	add(owner, inAdmin(s.paid)+"?quantity%5B"+s.Record(s.paid).Lines[0].SKU+"%5D=1") // A refund by the item, before it is confirmed.
	add(stranger, "/share", "/share"+dearTeaPath)
	add(stranger, "/coupons/"+longLatin[:20], "/?q=nothing"+longLatin, "/cart", "/orders", s.link, "/admin/login")
	add(shopper, "/", dearTeaPath, "/products/xihu-longjing", "/privacy", "/returns", "/licence", "/cart", "/checkout", "/orders", s.cashier, s.result)
	for _, order := range []shoptest.Order{s.pending, s.paid, s.pickup, s.shipped, s.completed, s.cancelled, s.refunded, s.disputed, s.underpaid} {
		add(shopper, order.Path)
		add(owner, inAdmin(order))
	}
	add(owner,
		"/admin", "/admin/attention", "/admin/more", "/admin/staff", "/admin/staff/1", "/admin/tokens", "/admin/audit", "/admin/totp", "/admin/password", "/admin/bills", "/admin/statement", "/admin/doctor", "/admin/backups", "/admin/offsite", "/admin/erase",
		"/admin/orders", "/admin/orders/new", "/admin/orders/slips", "/admin/orders/picking", inAdmin(s.paid)+"/together", inAdmin(s.paid)+"/slip", "/admin/orders/tracking",
		"/admin/products", s.product, s.product+"/stock", s.product+"/pictures", "/admin/products/1/pictures",
		"/admin/products/variants/1", s.keysPage(),
		"/admin/products/sale?id=1&id=8", "/admin/products/pre-sale?id=1&id=3",
		"/admin/products/arrange", "/admin/products/categories", "/admin/products/import", "/admin/products/import/pictures", "/admin/products/import/fetching",
		"/admin/shipping", "/admin/shipping/rules/new", "/admin/discounts", "/admin/coupons", "/admin/coupons/new", "/admin/coupons/1",
		"/admin/shipping/points/new", "/admin/shipping/points/1", "/admin/shipping/local", "/admin/shipping/local?province=", "/admin/shipping/dates",
		"/admin/golive", "/admin/golive/demo",
		"/admin/payments", "/admin/links", "/admin/links/1", "/admin/alerts", "/admin/alerts/new?medium=webhook", "/admin/alerts/new?medium=mail", "/admin/alerts/1",
		"/admin/settings", "/admin/showcase", "/admin/settings/pictures", "/admin/settings/privacy", "/admin/settings/returns", "/admin/settings/wechat",
	)
	add(s.offeredKey("mei"), "/admin", "/admin/more", "/admin/totp")
	add(s.askedForCode("lan"), "/admin/login/code")
	add(owner, "/admin/staff/3") // With two-step sign-in.
	return append(all, s.digitalScreens()...)
}

// offeredKey returns a new clerk who has begun to set up two-step sign-in.
func (s *busyShop) offeredKey(name string) *shoptest.Visitor {
	s.owner.Get("/admin/staff").Form("#name").Submit("name", name, "password", shoptest.AdminPassword)
	clerk := s.Visitor()
	clerk.SignIn(name, shoptest.AdminPassword)
	clerk.Get("/admin/totp").Form(`[action$="/start"]`).Submit()
	return clerk
}

// askedForCode returns a new clerk who has given the password and still owes a code.
func (s *busyShop) askedForCode(name string) *shoptest.Visitor {
	offer := s.offeredKey(name).Get("/admin/totp")
	code, _ := totp.GenerateCode(offer.Words("#key"), s.Now()) // Without one, the sign-in below ends elsewhere.
	offer.Form("#code").Submit("code", code, "current", shoptest.AdminPassword)
	clerk := s.Visitor()
	clerk.SignIn(name, shoptest.AdminPassword).WantPath("/admin/login/code")
	return clerk
}

func TestEveryPageIsAccessibleAndFitsANarrowScreen(t *testing.T) {
	t.Parallel()
	phone := browser.OpenAuditor(t)
	shop := startBusyShop(t)
	for _, page := range shop.screens() {
		show(t, phone, shop.URL, page, "zh-CN")
		for _, fault := range append(phone.Overflow(), phone.Violations()...) {
			t.Errorf("%s: %s", page.path, fault)
		}
	}
}

// English has the same markup, but longer words.
func TestEveryPageFitsANarrowScreenInEnglish(t *testing.T) {
	t.Parallel()
	phone := browser.OpenAuditor(t)
	shop := startBusyShop(t)
	for _, page := range shop.screens() {
		show(t, phone, shop.URL, page, "en")
		for _, fault := range phone.Overflow() {
			t.Errorf("%s: %s", page.path, fault)
		}
	}
}

// show requires the very page that was meant, since a sign-in or an error page in its place would pass.
func show(t *testing.T, phone *browser.Auditor, shopURL string, page screen, language string) {
	t.Helper()
	address := shopURL + page.path
	if page.status != 0 {
		phone.ExpectRefusal(address)
	}
	phone.Load(browser.Visit{
		Address: address, Cookies: page.who.Cookies(page.path), Language: language, UserAgent: cmp.Or(page.agent, "Mozilla/5.0 (iPhone) Mobile"),
	})
	want(t, "the address shown", browser.Eval[string](phone.Phone, "location.href"), address)
	if page.sheet != "" {
		file := filepath.Join(t.TempDir(), "sheet.csv")
		must(t, os.WriteFile(file, []byte(page.sheet), 0o600))
		phone.Attach(page.form, file)
	}
	if page.earlierSession {
		browser.Eval[string](phone.Phone, `document.querySelector("[name=csrf_token]").value = "earlier"`)
	}
	if page.form != "" {
		phone.Submit(page.form)
	}
	status := browser.Eval[int](phone.Phone, `performance.getEntriesByType("navigation")[0].responseStatus`)
	if status != cmp.Or(page.status, http.StatusOK) {
		t.Errorf("%s answered %d: %q", page.path, status, browser.Eval[string](phone.Phone, "document.body.innerText"))
	}
	want(t, "the language of "+page.path, browser.Eval[string](phone.Phone, "document.documentElement.lang")[:2], language[:2])
}

func TestTheAuditFindsPlantedFaults(t *testing.T) {
	t.Parallel()
	phone := browser.OpenAuditor(t)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = w.Write([]byte(`<!doctype html><html lang="en"><title>Faults</title><meta name="viewport" content="width=device-width">
			<style>body { background: #fff } @media (prefers-color-scheme: dark) { p { color: #ccc } }</style>
			<details name="one"><summary>Fold</summary><input><p>Faint in the dark</p><div style="width: 330px">Wide</div></details>
			<details name="one"><summary>Fold</summary></details>`))
	}))
	t.Cleanup(server.Close)
	for range 2 { // The first page and the later ones get axe-core in different ways.
		phone.Go(server.URL)
		wantIn(t, "the audit", strings.Join(append(phone.Overflow(), phone.Violations()...), "\n"), "338 pixels wide", "dark: color-contrast", "light: label")
	}
}

func TestEveryPageIsAudited(t *testing.T) {
	t.Parallel()
	front, office := storefront.New(view.Site{}, storefront.Services{}), admin.New(view.Site{}, admin.Services{})
	router, audited := gin.New(), map[string]bool{}
	router.Use(func(c *gin.Context) {
		audited[c.FullPath()] = true
		c.Abort()
	})
	front.Routes(router, nil)
	office.Routes(router.Group("/admin"))

	shop := startBusyShop(t)
	for _, page := range shop.screens() {
		router.ServeHTTP(httptest.NewRecorder(), httptest.NewRequestWithContext(t.Context(), http.MethodGet, page.path, nil))
	}
	for _, route := range router.Routes() {
		if route.Method != http.MethodGet || audited[route.Path] {
			continue
		}
		if answer := shop.owner.Get(shop.example(route.Path)); strings.HasPrefix(answer.Header.Get("Content-Type"), "text/html") {
			t.Errorf("%s answers %d with a page, so it needs a row in screens", route.Path, answer.Status)
		}
	}
}
