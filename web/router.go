// Package web is the shop's router and the middleware that every page shares.
package web

import (
	"context"
	"log/slog"
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/ops/metrics"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/service"
	"xiaopu/internal/shop/images"
	"xiaopu/internal/shop/settings"
	"xiaopu/payment"
	"xiaopu/static"
	"xiaopu/web/admin"
	"xiaopu/web/cookie"
	"xiaopu/web/internal/api"
	"xiaopu/web/internal/notify"
	"xiaopu/web/pagecache"
	"xiaopu/web/storefront"
	"xiaopu/web/view"
)

// The most that a form may weigh. A product with a hundred variants is the largest.
const (
	shopperFormLimit = 64 << 10
	adminFormLimit   = 1 << 20
)

// Config is what the pages need.
type Config struct {
	// BaseURL is the shop's public address. Empty follows the browser's host.
	BaseURL        string
	TrustedProxies []string
	CookieSecret   []byte

	Reader   *service.Reader
	UseCases service.UseCases

	// Accounts name the interfaces whose shoppers return with a signed link, and Gateways the cashiers' addresses.
	Accounts []payment.Account
	Gateways []string
	// Sandbox is the test cashier, or nil.
	Sandbox http.Handler
	Log     *slog.Logger
	Metrics *metrics.Metrics
	// Cache keeps public pages for as long as somebody runs its Watch.
	Cache *pagecache.Cache
}

func init() { gin.SetMode(gin.ReleaseMode) }

// New builds the shop's handler.
func New(cfg Config) (http.Handler, error) {
	site := view.Site{
		Settings: settings.NewCache(cfg.Reader.DB, cfg.Reader.Now), BaseURL: cfg.BaseURL, Mode: cfg.UseCases.Checkout.Accounts,
		Cookies: cookie.NewJar(cfg.CookieSecret, strings.HasPrefix(cfg.BaseURL, "https:")),
	}
	shop := storefront.New(site, storefront.Services{Reader: cfg.Reader, UseCases: cfg.UseCases, Catalog: cfg.Cache.Watcher()})
	router, err := newRouter(cfg, site, shop)
	if err != nil {
		return nil, err
	}
	compressed, err := compress(headAsGet(router))
	if err != nil {
		return nil, err
	}
	return cfg.Cache.Wrap(compressed, pagecache.Site{
		Variant: shop.Variant, Badge: shop.Badge, Forget: site.Settings.Forget, Count: cfg.Metrics.Request, Now: cfg.Reader.Now,
	}), nil
}

func newRouter(cfg Config, site view.Site, shop *storefront.Pages) (*gin.Engine, error) {
	office := admin.New(site, admin.Services{Reader: cfg.Reader, UseCases: cfg.UseCases})
	sameOrigin, err := refuseCrossOrigin(cfg.BaseURL)
	if err != nil {
		return nil, err
	}
	router := gin.New()
	if err := router.SetTrustedProxies(cfg.TrustedProxies); err != nil {
		return nil, err
	}
	router.RemoteIPHeaders = []string{"X-Forwarded-For"}
	router.Use(logRequests(cfg.Log, cfg.Metrics), recoverTo(shop.Area), secureHeaders(append(cfg.Gateways, cfg.BaseURL)))

	router.GET(static.Prefix+"*file", gin.WrapF(static.Serve))
	router.GET(view.StylesheetRoute, shop.Handle(view.ServeStylesheet))
	router.GET(images.Prefix+"*file", shop.Handle(view.ServePictures(cfg.Reader.DB)))
	router.GET(domainFileRoute, shop.Handle(serveDomainFile(cfg.Reader.DB)))
	router.GET("/healthz", (&health{db: cfg.Reader.DB, now: cfg.Reader.Now}).serve)
	router.GET("/language/:lang", shop.Handle(site.SwitchLanguage))
	// Notifications carry no cookie and prove themselves by their signature.
	notify.Receiver{Ledger: cfg.UseCases.Money.Ledger, Doctor: cfg.UseCases.Upkeep.Doctor}.Routes(router, cfg.UseCases.Money.Accounts)
	shop.Routes(router.Group("", shop.Handle(sameOrigin), shop.Handle(readForm(shopperFormLimit))), cfg.Accounts)
	shop.UploadRoutes(router.Group("", shop.Handle(sameOrigin)), readForm(shopperFormLimit))
	changed := func(ctx context.Context) { cfg.Cache.Look(ctx, cfg.Reader.DB) }
	back := router.Group("/admin", office.Handle(sameOrigin), office.Handle(office.LimitStrangers(shopperFormLimit)), showChangesAtOnce(changed))
	office.Routes(back.Group("", office.Handle(readForm(adminFormLimit))))
	office.UploadRoutes(back)
	office.ProductFormRoutes(back, readForm(adminFormLimit))
	api.Routes(router, api.Config{Reader: cfg.Reader, UseCases: cfg.UseCases, Changed: changed})
	if cfg.Sandbox != nil {
		router.Any("/sandbox/*path", shop.Handle(sameOrigin), gin.WrapH(cfg.Sandbox))
	}
	router.NoRoute(func(c *gin.Context) {
		if api.Owns(c.Request.URL.Path) {
			api.NotFound(c)
			return
		}
		area := shop.Area
		if strings.HasPrefix(c.Request.URL.Path, "/admin/") {
			area = office.Area
		}
		area.Fail(c, fault.New(fault.NotFound, "error.no_page"))
	})
	return router, nil
}

// showChangesAtOnce is for an owner who looks at the shop straight after saving. A stranger cannot set it off.
func showChangesAtOnce(changed func(context.Context)) gin.HandlerFunc {
	return func(c *gin.Context) {
		c.Next()
		if c.Request.Method == http.MethodPost && admin.SignedIn(c) {
			changed(c.Request.Context())
		}
	}
}

// headAsGet lets monitors and link previews ask with HEAD, for which gin has no
// route. The server still leaves the body out.
func headAsGet(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodHead {
			r = r.Clone(r.Context())
			r.Method = http.MethodGet
		}
		next.ServeHTTP(w, r)
	})
}
