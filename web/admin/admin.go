// Package admin is the owner's pages.
package admin

import (
	"strconv"
	"time"

	"github.com/gin-gonic/gin"
	"gorm.io/gorm"

	"xiaopu/internal/books/statement"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/service"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/staff"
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

// Services is what the admin pages act on.
type Services struct {
	Reader   *service.Reader
	UseCases service.UseCases
}

// Pages holds the admin handlers.
type Pages struct {
	*view.Area

	reader  *service.Reader
	use     service.UseCases
	cookies *cookie.Jar
	// test returns the mode of the orders that the figures and the queues count.
	test     func() bool
	overview orders.OverviewReader
	months   statement.Reader
}

// New makes the admin pages.
func New(site view.Site, s Services) *Pages {
	p := &Pages{
		reader: s.Reader, use: s.UseCases,
		cookies: site.Cookies, test: site.InTest,
	}
	p.Area = view.NewArea(site, "admin", homePath, p.frame)
	return p
}

// show is the handler of a page that needs no data.
func (p *Pages) show(name string) func(*gin.Context) error {
	return func(c *gin.Context) error { return p.Page(c, name, nil) }
}

func (p *Pages) now() time.Time { return p.reader.Now() }

func (p *Pages) read(c *gin.Context) *gorm.DB { return p.reader.DB.Read(c.Request.Context()) }

// inMode is read for one query, which sees only test rows in a test shop and live ones in a live shop.
func (p *Pages) inMode(c *gin.Context) *gorm.DB { return p.read(c).Where("test = ?", p.test()) }

// pathID reads the :id of a route. It is zero only if the route has none.
func pathID(c *gin.Context) (int64, error) {
	text, found := c.Params.Get("id")
	id, err := strconv.ParseInt(text, 10, 64)
	if found && (err != nil || id <= 0) {
		return 0, fault.New(fault.NotFound, "error.no_page")
	}
	return id, nil
}

// ticked reports whether a posted checkbox is on.
func ticked(c *gin.Context, field string) bool { return c.PostForm(field) == "on" }

// actor returns who is signed in, for a use case.
func actor(c *gin.Context) staff.Actor {
	return staff.Member(sessionOf(c).User, c.ClientIP())
}
