// Package storefront is the shopper's pages.
package storefront

import (
	"html/template"
	"strings"
	"time"

	"github.com/gin-gonic/gin"
	"gorm.io/gorm"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service"
	"xiaopu/internal/shop/catalogcache"
	"xiaopu/internal/shop/settings"
	"xiaopu/internal/shop/staff"
	"xiaopu/payment"
	"xiaopu/web/cookie"
	"xiaopu/web/view"
)

// Services is what the storefront acts on.
type Services struct {
	Reader   *service.Reader
	UseCases service.UseCases
	// Catalog lets parts of pages be kept. It may be nil.
	Catalog *catalogcache.Watcher
}

// Pages holds the storefront's handlers.
type Pages struct {
	*view.Area
	reader  *service.Reader
	use     service.UseCases
	cookies *cookie.Jar
	kept    *keptParts // A pointer, since the released type is comparable.
}

// New makes the storefront.
func New(site view.Site, s Services) *Pages {
	p := &Pages{reader: s.Reader, use: s.UseCases, cookies: site.Cookies, kept: &keptParts{watcher: s.Catalog}}
	p.kept.html.MaxBytes, p.kept.badges.MaxBytes = maxPartBytes, maxBadgeBytes
	p.Area = view.NewArea(site, "storefront", "/", p.frame)
	return p
}

// Routes adds the pages, with a result page for each account.
func (p *Pages) Routes(router gin.IRoutes, accounts []payment.Account) {
	router.GET("/", p.Handle(p.showCatalog))
	router.GET("/products/:slug", p.Handle(p.showProduct))
	router.GET("/sitemap.xml", p.Handle(p.showSitemap))
	router.GET("/robots.txt", p.showRobots)
	router.GET("/privacy", p.Handle(p.showPolicy(settings.Privacy)))
	router.GET("/returns", p.Handle(p.showPolicy(settings.Returns)))
	router.GET("/licence", p.Handle(p.showLicence))
	router.GET("/coupons/:code", unlisted, p.Handle(p.showCoupon))
	router.GET("/cart", p.Handle(p.showCart))
	router.POST("/cart/items", p.Handle(p.addToCart))
	router.POST("/cart/items/:variant", p.Handle(p.changeQuantity))
	router.GET("/checkout", p.Handle(p.showCheckout))
	router.POST("/checkout", p.Handle(p.submitCheckout))
	router.GET("/regions/:version", serveRegions)
	router.GET("/pay/link/:token", unlisted, p.Handle(p.withLink(p.showLink)))
	router.POST("/pay/link/:token", unlisted, p.Handle(p.withLink(p.submitLink)))
	router.GET("/pay/link/:token/qr.png", unlisted, p.Handle(p.withLink(p.showLinkCode)))
	p.shareRoutes(router)
	p.orderRoutes(router, accounts)
}

// frame is what the layout shows around every page.
type frame struct {
	CartBadge template.HTML
	BuyingNow bool
	// Section is the first part of the path, which picks the current tab.
	Section string
	// Wallets names the apps that the shop can be paid with.
	Wallets i18n.Message
}

func (p *Pages) frame(c *gin.Context) any {
	section, _, _ := strings.Cut(strings.TrimPrefix(c.Request.URL.Path, "/"), "/")
	badge := catalogcache.Hole
	if !catalogcache.Recording(c.Request.Context()) {
		badge = cartBadge(p.cookies.Get(c, cartCookie))
	}
	return frame{CartBadge: template.HTML(badge), BuyingNow: buyingNow(c), Section: section, Wallets: p.wallets()} //nolint:gosec // It holds only a number.
}

func (p *Pages) now() time.Time { return p.reader.Now() }

func (p *Pages) read(c *gin.Context) *gorm.DB { return p.reader.DB.Read(c.Request.Context()) }

func unlisted(c *gin.Context) { c.Header("X-Robots-Tag", "noindex") }

func shopper(c *gin.Context) staff.Actor { return staff.Visitor(c.ClientIP()) }
