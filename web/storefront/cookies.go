package storefront

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/checkout"
	"xiaopu/models"
	"xiaopu/web/cookie"
)

const (
	cartCookie   = "cart"   // The cart's key, then each item in itemFormat, with spaces between.
	ordersCookie = "orders" // Tokens, newest first, with spaces between.
	itemFormat   = "%d:%d:%d"
	// ordersKept is well within a cookie, which goes out with every request.
	ordersKept = 40
)

func (p *Pages) cart(c *gin.Context) checkout.Cart {
	key, items, _ := strings.Cut(p.cookies.Get(c, cartCookie), " ")
	cart := checkout.Cart{Key: key}
	for text := range strings.FieldsSeq(items) {
		var item checkout.Item
		if _, err := fmt.Sscanf(text, itemFormat, &item.VariantID, &item.Quantity, &item.SeenPrice); err == nil {
			cart.Items = append(cart.Items, item)
		}
	}
	return cart
}

func (p *Pages) keepCart(c *gin.Context, cart checkout.Cart) error {
	var text []byte
	if len(cart.Items) > 0 {
		text = []byte(cart.Key)
	}
	for _, item := range cart.Items {
		text = fmt.Appendf(text, " "+itemFormat, item.VariantID, item.Quantity, item.SeenPrice)
	}
	return p.cookies.Set(c, cartCookie, string(text), cookie.Year)
}

func (p *Pages) orderTokens(c *gin.Context) []string {
	return strings.Fields(p.cookies.Get(c, ordersCookie))
}

func (p *Pages) holds(c *gin.Context, order *models.Order) bool {
	return slices.Contains(p.orderTokens(c), order.Token)
}

func (p *Pages) keepOrder(c *gin.Context, order *models.Order) error {
	if p.holds(c, order) {
		return nil
	}
	tokens := slices.Insert(p.orderTokens(c), 0, order.Token)
	return p.cookies.Set(c, ordersCookie, strings.Join(tokens[:min(len(tokens), ordersKept)], " "), cookie.Year)
}
