package storefront

import (
	"time"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/coupons"
	"xiaopu/internal/shop/pricing"
	"xiaopu/models"
)

const (
	// couponCookie holds the code of the last coupon whose link was opened, until an order uses it.
	couponCookie = "coupon"
	couponKept   = 30 * 24 * time.Hour
)

type couponPage struct {
	Terms   coupons.Form
	Offer   i18n.Message
	Covers  catalog.ScopeLinks
	Stepped pricing.Stepped
}

// showCoupon answers a coupon's link.
func (p *Pages) showCoupon(c *gin.Context) error {
	c.Header("Cache-Control", "no-store")
	coupon, err := p.use.Checkout.LookUpCoupon(c.Request.Context(), shopper(c), c.Param("code"))
	if err != nil {
		return err
	}
	page := couponPage{Terms: coupons.FormOf(*coupon), Offer: coupons.OfferOf(*coupon)}
	if page.Covers, err = catalog.LinksOf(p.read(c), coupon.Scope); err != nil {
		return err
	}
	if coupon.Scope != "" && len(page.Covers.Categories)+len(page.Covers.Products) == 0 {
		return fault.New(fault.Conflict, "coupon_link.nothing_left")
	}
	if page.Stepped, _, err = pricing.SteppedKey.Get(p.read(c)); err != nil {
		return err
	}
	if err := p.cookies.Set(c, couponCookie, coupon.Code, couponKept); err != nil {
		return err
	}
	return p.Page(c, "coupon", page)
}

func (p *Pages) keptCoupon(c *gin.Context) string { return p.cookies.Get(c, couponCookie) }

// forgetUsedCoupon drops the kept coupon once an order has used it.
func (p *Pages) forgetUsedCoupon(c *gin.Context, order *models.Order) error {
	if order.CouponCode != p.keptCoupon(c) || order.CouponCode == "" {
		return nil
	}
	return p.cookies.Delete(c, "/", couponCookie)
}
