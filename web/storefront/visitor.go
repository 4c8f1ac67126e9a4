package storefront

import (
	"net/http"
	"strconv"
	"strings"

	"xiaopu/web/view"
)

// Variant names all that the catalog and a product's page show beside the catalog, the settings and the
// cart's badge: the visitor's language, and how the shop is paid. Whatever else they come to show must be added.
func (p *Pages) Variant(r *http.Request) (string, bool) {
	variant, shared := view.Variant(r)
	return variant + p.wallets().ID + strconv.FormatBool(p.use.Checkout.Accounts.Test()), shared
}

// Badge returns the HTML of the number on the visitor's cart.
func (p *Pages) Badge(r *http.Request) string {
	cookies := strings.Join(r.Header["Cookie"], "; ")
	if cookies == "" {
		return ""
	}
	// A visitor sends the same cookies with page after page, and verifying them costs a third of a cached one.
	state := p.kept.watcher.State()
	badge, found := p.kept.badges.Get(state, cookies)
	if !found {
		badge.Value = cartBadge(p.cookies.Peek(r, cartCookie))
		p.kept.badges.Put(state, cookies, badge)
	}
	return badge.Value
}

func cartBadge(cookie string) string {
	switch count := parseCart(cookie).Count(); {
	case count == 0:
		return ""
	case count > 99:
		return ` <span class="count">99+</span>`
	default:
		return ` <span class="count">` + strconv.Itoa(count) + `</span>`
	}
}
