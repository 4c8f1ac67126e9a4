package storefront

import (
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/catalog"
	"xiaopu/models"
	"xiaopu/web/view"
)

// posterTiles is the most products that the shop's poster shows.
const posterTiles = 4

// sharePage holds what static/poster.js draws, and the message for a group.
type sharePage struct {
	// Path is what is shared, and CodePath its QR code.
	Path, CodePath string
	// Photos is the names of the poster's pictures.
	Photos []string
	// Product is nil when the whole shop is shared.
	Product *sharedProduct
	// Desktop is set where a picture is saved with the mouse, not by a long press.
	Desktop bool
}

// ModulePixels returns the size of one of the QR code's squares, by which the script scales it evenly.
func (sharePage) ModulePixels() int { return view.QRModulePixels }

// sharedProduct is a product as it is offered now.
type sharedProduct struct {
	Slug, Name, Summary string
	// Was is the price that is struck through, or zero.
	Price, Was  models.Fen
	PriceVaries bool
	// Notes say until when the offer holds, since a poster outlives it.
	Notes []i18n.Message
}

func newSharedProduct(product models.Product) *sharedProduct {
	cheapest := product.Cheapest()
	shared := &sharedProduct{
		Slug: product.Slug, Name: product.Name, Summary: catalog.Summary(product.Description),
		Price: cheapest.Price, PriceVaries: product.PriceVaries(),
	}
	if cheapest.ListPrice > cheapest.Price {
		shared.Was = cheapest.ListPrice
	}
	if cheapest.Reduced && cheapest.Sale.Ends != nil {
		shared.Notes = append(shared.Notes, noteWithTime("share.sale_ends", *cheapest.Sale.Ends))
	}
	switch {
	case product.Window == models.WindowClosed:
		shared.Notes = append(shared.Notes, i18n.M("share.closed"))
	case product.Window == models.WindowUpcoming:
		shared.Notes = append(shared.Notes, noteWithTime("share.opens", *product.PreSale.OpensAt))
	case product.SoldOut():
		shared.Notes = append(shared.Notes, i18n.M("product.sold_out"))
	case product.PreSale.ClosesAt != nil:
		shared.Notes = append(shared.Notes, noteWithTime("share.closes", *product.PreSale.ClosesAt))
	}
	return shared
}

func noteWithTime(id string, at time.Time) i18n.Message {
	at = at.In(models.ChinaTime)
	return i18n.M(id, "Day", i18n.Day(at.Format(time.DateOnly)), "Clock", at.Format("15:04"))
}

func (p *Pages) shareRoutes(router gin.IRoutes) {
	router.GET("/share", unlisted, allowDrawnImages, p.Handle(p.shareShop))
	router.GET("/share/qr.png", unlisted, p.Handle(p.showShopCode))
	router.GET("/share/products/:slug", unlisted, allowDrawnImages, p.Handle(p.shareProduct))
	router.GET("/share/products/:slug/qr.png", unlisted, p.Handle(p.showProductCode))
}

// allowDrawnImages lets a page show a data: address, the only kind of drawn image that WeChat can save.
func allowDrawnImages(c *gin.Context) {
	const name = "Content-Security-Policy"
	c.Header(name, strings.Replace(c.Writer.Header().Get(name), "img-src 'self'", "img-src 'self' data:", 1))
}

func (p *Pages) shareShop(c *gin.Context) error {
	listing, err := catalog.Browse(p.read(c), catalog.Query{})
	if err != nil {
		return err
	}
	page := sharePage{Path: "/", CodePath: "/share/qr.png", Desktop: onDesktop(c)}
	for _, product := range listing.Products {
		if product.Cover() != "" && !product.SoldOut() && len(page.Photos) < posterTiles {
			page.Photos = append(page.Photos, product.Cover())
		}
	}
	return p.Page(c, "share", page)
}

func (p *Pages) shareProduct(c *gin.Context) error {
	product, err := catalog.BySlug(p.read(c), c.Param("slug"))
	if err != nil {
		return err
	}
	path := productPath(product.Slug)
	page := sharePage{Path: path, CodePath: "/share" + path + "/qr.png", Product: newSharedProduct(product.At(p.now())), Desktop: onDesktop(c)}
	if cover := product.Cover(); cover != "" {
		page.Photos = []string{cover}
	}
	return p.Page(c, "share", page)
}

func (p *Pages) showShopCode(c *gin.Context) error { return view.QR(c, p.Origin(c)+"/") }

func (p *Pages) showProductCode(c *gin.Context) error {
	product, err := catalog.BySlug(p.read(c), c.Param("slug"))
	if err != nil {
		return err
	}
	return view.QR(c, p.Origin(c)+productPath(product.Slug))
}
