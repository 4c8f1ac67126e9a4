// Package admin is the owner's pages.
package admin

import (
	"strconv"

	"github.com/gin-gonic/gin"
	"gorm.io/gorm"

	"xiaopu/internal/alerts"
	"xiaopu/internal/auth"
	"xiaopu/internal/bills"
	"xiaopu/internal/catalog"
	"xiaopu/internal/checkout"
	"xiaopu/internal/doctor"
	"xiaopu/internal/fault"
	"xiaopu/internal/settings"
	"xiaopu/web/cookie"
	"xiaopu/web/view"
)

const (
	homePath      = "/admin"
	signInPath    = "/admin/login"
	ordersPath    = "/admin/orders"
	attentionPath = "/admin/attention"
	productsPath  = "/admin/products"
	morePath      = "/admin/more"
)

// Pages holds the admin handlers.
type Pages struct {
	*view.Area
	// Doctor runs the check-up.
	Doctor *doctor.Doctor

	shop    *checkout.Service
	users   *auth.Service
	bills   *bills.Service
	alerts  *alerts.Service
	cookies *cookie.Jar
	// test is the mode of the orders that the figures and the queues count.
	test     bool
	settings *settings.Cache
}

// New makes the admin pages.
func New(site view.Site, shop *checkout.Service, users *auth.Service, matcher *bills.Service, channels *alerts.Service) (*Pages, error) {
	p := &Pages{shop: shop, users: users, bills: matcher, alerts: channels, cookies: site.Cookies, test: site.Test, settings: site.Settings}
	var err error
	p.Area, err = view.NewArea(site, "admin", homePath, p.frame)
	return p, err
}

// Routes adds the pages to the /admin group.
func (p *Pages) Routes(public *gin.RouterGroup) {
	public.GET("/login", p.Handle(p.showSignIn))
	public.POST("/login", p.Handle(p.signIn))

	// A route is the owner's alone unless it is added to staff, which lets clerks in too.
	staff := public.Group("", p.Handle(p.requireSession), p.Handle(requireFormToken), p.recordDeed)
	router := staff.Group("", p.Handle(requireOwner))
	staff.GET("", p.Handle(p.showHome))
	staff.GET("/orders", p.Handle(p.listOrders))
	staff.GET("/orders/:number", p.Handle(p.withOrder(p.showOrder)))
	staff.POST("/orders/:number/ship", p.Handle(p.withOrder(p.shipOrder)))
	router.POST("/orders/:number/refund", p.Handle(p.withOrder(p.refundOrder)))
	router.POST("/orders/:number/cancel", p.Handle(p.withOrder(p.cancelOrder)))
	p.fulfilmentRoutes(router, staff)
	router.GET("/attention", p.Handle(p.listAttention))
	router.POST("/attention/:id", p.Handle(p.decide))
	staff.GET("/products", p.Handle(p.listProducts))
	staff.GET("/products/new", p.Handle(p.newProduct))
	staff.POST("/products/new", p.Handle(p.saveProduct))
	staff.GET("/products/:id", p.Handle(p.editProduct))
	staff.POST("/products/:id", p.Handle(p.saveProduct))
	staff.POST("/products", p.Handle(p.changeProducts))
	staff.GET("/products/:id/stock", p.Handle(p.showStockHistory))
	staff.GET("/products/arrange", p.Handle(p.showArrangement))
	staff.POST("/products/:id/move", p.Handle(p.reorder(arrangePath, catalog.MoveProduct)))
	staff.GET("/products/categories", p.Handle(p.listCategories))
	staff.POST("/products/categories", p.Handle(p.saveCategory))
	staff.POST("/products/categories/:id", p.Handle(p.saveCategory))
	staff.POST("/products/categories/:id/move", p.Handle(p.reorder(categoriesPath, catalog.MoveCategory)))
	staff.POST("/products/categories/:id/delete", p.Handle(p.deleteCategory))
	router.GET("/shipping", p.Handle(p.withShipping(p.showShipping)))
	router.POST("/shipping/pickup", p.Handle(p.withShipping(p.savePickup)))
	router.GET("/shipping/rules/:rule", p.Handle(p.withShipping(p.editRule)))
	router.POST("/shipping/rules/:rule", p.Handle(p.withShipping(p.saveRule)))
	router.POST("/shipping/rules/:rule/remove", p.Handle(p.removeRule))
	router.GET("/coupons", p.Handle(p.listCoupons))
	router.GET("/coupons/new", p.Handle(p.newCoupon))
	router.POST("/coupons/new", p.Handle(p.saveCoupon))
	router.GET("/coupons/:id", p.Handle(p.editCoupon))
	router.POST("/coupons/:id", p.Handle(p.saveCoupon))
	staff.GET("/products/:id/pictures", p.Handle(p.withGallery(p.showPictures)))
	staff.POST("/products/:id/pictures/:picture", p.Handle(p.withGallery(p.changePicture)))
	p.settingsRoutes(router)
	p.sheetRoutes(router, staff)
	staff.GET("/more", p.Handle(p.show("more")))
	router.GET("/links", p.Handle(p.listLinks))
	router.POST("/links", p.Handle(p.createLink))
	router.GET("/links/:id", p.Handle(p.showLink))
	router.POST("/links/:id/revoke", p.Handle(p.revokeLink))
	router.GET("/bills", p.Handle(p.listBills))
	p.alertRoutes(router)
	p.staffRoutes(router)
	p.totpRoutes(public, staff)
	router.GET("/doctor", p.Handle(p.showDoctor))
	router.POST("/doctor", p.Handle(p.runDoctor))
	p.goLiveRoutes(router)
	p.backupRoutes(router)
	staff.GET("/password", p.Handle(p.show("password")))
	staff.POST("/password", p.Handle(p.changePassword))
	staff.POST("/logout", p.Handle(p.signOut))
}

// show is the handler of a page that needs no data.
func (p *Pages) show(name string) func(*gin.Context) error {
	return func(c *gin.Context) error { return p.Page(c, name, nil) }
}

func (p *Pages) read(c *gin.Context) *gorm.DB { return p.shop.DB.Read(c.Request.Context()) }

// inMode is read for one query, which sees only test rows in a test shop and live ones in a live shop.
func (p *Pages) inMode(c *gin.Context) *gorm.DB { return p.read(c).Where("test = ?", p.test) }

// pathID reads the :id of a route. It is zero only if the route has none.
func pathID(c *gin.Context) (int64, error) {
	text, found := c.Params.Get("id")
	id, err := strconv.ParseInt(text, 10, 64)
	if found && (err != nil || id <= 0) {
		return 0, fault.New(fault.NotFound, "error.no_page")
	}
	return id, nil
}
