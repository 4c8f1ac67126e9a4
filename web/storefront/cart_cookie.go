package storefront

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/service/checkout"
	"xiaopu/models"
	"xiaopu/web/cookie"
)

const (
	// cartCookie holds the cart's key, then each item in itemFormat, then any step in stepFormat, with spaces between.
	cartCookie = "cart"
	itemFormat = "%d:%d:%d:%s"
	// buyNowCookie holds a one-item cart for each tap on "buy now", a line each and
	// the newest first, so that every tab keeps its own.
	buyNowCookie = "buy"
	buyNowKept   = 8
	// cartIDLength is how much of a cart's key an address holds. The whole key leads to its order.
	cartIDLength = 8
)

// buyingNow reports whether a request is about an item of "buy now", not about the cart.
func buyingNow(c *gin.Context) bool {
	if route := c.FullPath(); route != "/cart/items" && !strings.HasPrefix(route, "/checkout") {
		return false
	}
	return c.Query("buy") != "" || c.Request.PostForm.Get("buy") != ""
}

// buyNowPath returns the address of the checkout for one cart of "buy now".
func buyNowPath(cart checkout.Cart) string {
	return "/checkout?buy=now&item=" + cartID(cart)
}

// checkoutPath returns the address of the checkout for the main cart as it is now.
func checkoutPath(cart checkout.Cart) string { return "/checkout?cart=" + cartID(cart) }

func cartID(cart checkout.Cart) string { return cart.Key[:min(len(cart.Key), cartIDLength)] }

// cart returns the cart that the request is about. A "buy now" that names none is about the newest.
func (p *Pages) cart(c *gin.Context) checkout.Cart {
	if !buyingNow(c) {
		return parseCart(p.cookies.Get(c, cartCookie))
	}
	keyPrefix := cmp.Or(c.PostForm("cart"), c.Query("item"))
	for _, line := range p.buyNowLines(c) {
		if strings.HasPrefix(line, keyPrefix) {
			return parseCart(line)
		}
	}
	return checkout.Cart{}
}

func (p *Pages) saveCart(c *gin.Context, cart checkout.Cart) error {
	if !buyingNow(c) {
		return p.cookies.Set(c, cartCookie, formatCart(cart), cookie.Year)
	}
	lines := slices.DeleteFunc(p.buyNowLines(c), func(line string) bool { return strings.HasPrefix(line, cart.Key) })
	lines = slices.Insert(lines, 0, formatCart(cart))
	return p.cookies.Set(c, buyNowCookie, strings.Join(lines[:min(len(lines), buyNowKept)], "\n"), cookie.Year)
}

func (p *Pages) buyNowLines(c *gin.Context) []string {
	return strings.FieldsFunc(p.cookies.Get(c, buyNowCookie), func(r rune) bool { return r == '\n' })
}

// stepFormat follows the items in a cart's cookie.
const stepFormat = "step:%d"

// parseCart does without Sscanf, which would take longer than the rest of a cached page.
func parseCart(value string) checkout.Cart {
	key, items, _ := strings.Cut(value, " ")
	cart := checkout.Cart{Key: key}
	for text := range strings.FieldsSeq(items) {
		first, rest, _ := strings.Cut(text, ":")
		if first == "step" {
			step, _ := strconv.ParseInt(rest, 10, 64) // Zero is no step.
			cart.SeenStep = models.Fen(step)
			continue
		}
		second, rest, _ := strings.Cut(rest, ":")
		third, name, _ := strings.Cut(rest, ":") // The first release stored no name.
		variantID, idErr := strconv.ParseInt(first, 10, 64)
		quantity, quantityErr := strconv.Atoi(second)
		price, priceErr := strconv.ParseInt(third, 10, 64)
		if cmp.Or(idErr, quantityErr, priceErr) == nil {
			cart.Items = append(cart.Items, checkout.Item{VariantID: variantID, Quantity: quantity, SeenPrice: models.Fen(price), SeenName: name})
		}
	}
	return cart
}

func formatCart(cart checkout.Cart) string {
	if len(cart.Items) == 0 {
		return ""
	}
	text := []byte(cart.Key)
	for _, item := range cart.Items {
		text = fmt.Appendf(text, " "+itemFormat, item.VariantID, item.Quantity, item.SeenPrice, item.SeenName)
	}
	if cart.SeenStep > 0 {
		text = fmt.Appendf(text, " "+stepFormat, cart.SeenStep)
	}
	return string(text)
}
