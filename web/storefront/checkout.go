package storefront

import (
	"errors"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/address"
	"xiaopu/internal/checkout"
	"xiaopu/internal/i18n"
	"xiaopu/internal/orders"
	"xiaopu/internal/pricing"
	"xiaopu/models"
	"xiaopu/web/view"
)

type checkoutPage struct {
	checkout.Review
	Form      checkout.Form
	BlockedBy blockingApp
}

// Provinces is what to choose from, once it is plain that the address does not say.
func (p checkoutPage) Provinces() []string {
	if p.Form.Province != "" || p.Reach == pricing.NeedsProvince && p.Form != (checkout.Form{}) {
		return address.Provinces()
	}
	return nil
}

func (p *Pages) showCheckout(c *gin.Context) error { return p.quote(c, checkout.Form{}) }

// quote shows what the cart would cost with the form as it stands, and places nothing.
func (p *Pages) quote(c *gin.Context, form checkout.Form) error {
	if len(p.cart(c).Items) == 0 {
		return p.leaveEmptyCheckout(c)
	}
	review, err := p.review(c, form)
	if err != nil {
		return err
	}
	page := checkoutPage{Review: review, Form: form, BlockedBy: blockedBy(c)}
	if mistakes := review.Mistakes.Err(); mistakes != nil && form != (checkout.Form{}) {
		return p.Refuse(c, "checkout", page, mistakes)
	}
	return p.Page(c, "checkout", page)
}

// leaveEmptyCheckout is where the back button leads from the cashier, so it
// goes on to the order that the cart has just become.
func (p *Pages) leaveEmptyCheckout(c *gin.Context) error {
	tokens := p.orderTokens(c)
	newest, err := orders.ByTokens(p.read(c), tokens[:min(len(tokens), 1)])
	if err != nil {
		return err
	}
	if len(newest) == 1 && p.shop.Now().Before(newest[0].ExpiresAt) && newest[0].Status != models.OrderCancelled {
		return view.Redirect(c, newest[0].Path())
	}
	return view.Redirect(c, "/cart")
}

func (p *Pages) placeOrder(c *gin.Context) error {
	cart := p.cart(c)
	form := checkout.Form{
		Name: c.PostForm("name"), Phone: c.PostForm("phone"), Address: c.PostForm("address"), Note: c.PostForm("note"),
		Province: c.PostForm("province"), Pickup: c.PostForm("delivery") == string(models.DeliveryPickup), Coupon: c.PostForm("coupon"),
		InvoiceTitle: c.PostForm("invoice_title"), TaxNumber: c.PostForm("tax_number"),
		CartKey: c.PostForm("cart"), Fingerprint: c.PostForm("seen"), ShownTotal: c.PostForm("shown_total"),
	}
	if c.PostForm("quote") != "" {
		return p.quote(c, form)
	}
	placed, refusal := p.shop.Place(c.Request.Context(), cart, form)
	if refusal != nil {
		review, err := p.review(c, form)
		if err != nil {
			return err
		}
		return p.Refuse(c, "checkout", checkoutPage{Review: review, Form: form, BlockedBy: blockedBy(c)}, refusal)
	}

	if placed.Order.CheckoutKey == cart.Key {
		if err := p.keepCart(c, cart.After(placed.Order)); err != nil {
			return err
		}
	}
	if err := p.keepOrder(c, placed.Order); err != nil {
		return err
	}
	if placed.EditsIgnored {
		return p.Warn(c, placed.Order.Path(), i18n.M("order.already_placed"))
	}
	return p.goToCashier(c, placed.Order)
}

// goToCashier sends the shopper to pay. Where she cannot, the order's page says why.
func (p *Pages) goToCashier(c *gin.Context, order *models.Order) error {
	if blockedBy(c) != "" || order.Total == 0 {
		return view.Redirect(c, order.Path())
	}
	cashier, err := p.shop.Pay(c.Request.Context(), order, checkout.Browser{Origin: p.Origin(c), Desktop: onDesktop(c)})
	switch {
	case err == nil:
		return view.Redirect(c, cashier)
	case errors.Is(err, checkout.ErrGateway):
		view.Log(c, err)
		return view.Redirect(c, order.Path())
	default:
		return p.Back(c, order.Path(), err)
	}
}
