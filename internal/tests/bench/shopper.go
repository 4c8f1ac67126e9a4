//go:build linux

package main

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"sync/atomic"
)

// shoppers counts those of the whole run, so that each has a phone number of their own.
var shoppers atomic.Int64

func nextShopper() int { return int(shoppers.Add(1)) }

// line is some units in a cart.
type line struct {
	sku   string
	units int
}

// fillCart returns the cookie of a cart with these lines.
func (c *conn) fillCart(lines []line) (cart string, err error) {
	for _, l := range lines {
		got, err := c.send(request{path: "/cart/items", cookie: cart, form: fmt.Sprintf("sku=%s&quantity=%d", l.sku, l.units)}, http.StatusSeeOther)
		if err != nil {
			return "", err
		}
		if cart = got.cookie("cart"); cart == "" {
			return "", fmt.Errorf("adding %s set no cart", l.sku)
		}
	}
	return cart, nil
}

// fillCarts returns the cookies of so many carts.
func (s *shop) fillCarts(ctx context.Context, count int, lines func(cart int) []line) ([]string, error) {
	carts := make([]string, count)
	_, err := load(ctx, []string{s.address}, connections, count, func(c *conn, i int) (err error) {
		carts[i], err = c.fillCart(lines(i))
		return err
	})
	return carts, err
}

func checkout(cart string, shopper int) request {
	form := url.Values{"name": {"顾客"}, "phone": {fmt.Sprintf("139%08d", shopper)}, "address": {"浙江省杭州市西湖区示例路8号"}}
	return request{path: "/checkout", cookie: cart, form: form.Encode()}
}

// place checks out, and returns the trade that the shopper is sent to pay.
func (c *conn) place(cart string, shopper int) (trade, error) {
	got, err := c.send(checkout(cart, shopper), http.StatusSeeOther)
	if err != nil {
		return trade{}, err
	}
	return tradeOf(got)
}

// settle sends the gateway's notification.
func (c *conn) settle(t trade) error {
	if _, err := c.send(request{path: "/pay/wap/notify", form: t.notification()}, http.StatusOK); err != nil {
		return err
	}
	if c.body.String() != "success" {
		return fmt.Errorf("a notification was answered %q", &c.body)
	}
	return nil
}

// buy fills a cart, places its order and settles it.
func (c *conn) buy(lines []line, shopper int) error {
	cart, err := c.fillCart(lines)
	if err != nil {
		return err
	}
	placed, err := c.place(cart, shopper)
	if err != nil {
		return err
	}
	return c.settle(placed)
}
