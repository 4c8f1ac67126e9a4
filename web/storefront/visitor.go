package storefront

import (
	"net/http"
	"strconv"

	"xiaopu/web/view"
)

// Variant names all that the catalog and a product's page show beside the catalog, the settings and the
// cart's badge: the visitor's language, and how the shop is paid. Whatever else they come to show must be added.
func (p *Pages) Variant(r *http.Request) (string, bool) {
	variant, shared := view.Variant(r)
	return variant + p.wallets().ID + strconv.FormatBool(p.use.Checkout.Accounts.Test()), shared
}

// Badge returns the HTML of the number on the visitor's cart.
func (p *Pages) Badge(r *http.Request) string { return cartBadge(p.cookies.Peek(r, cartCookie)) }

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
