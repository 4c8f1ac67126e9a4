package admin

import (
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/products"
	"xiaopu/internal/shop/catalog"
	"xiaopu/models"
	"xiaopu/web/view"
)

const (
	salePath    = productsPath + "/sale"
	preSalePath = productsPath + "/pre-sale"
)

func (p *Pages) saleRoutes(clerk gin.IRoutes) {
	clerk.GET("/products/sale", p.Handle(func(c *gin.Context) error { return p.showSale(c, nil) }))
	clerk.POST("/products/sale", p.Handle(p.saveSale))
	clerk.GET("/products/pre-sale", p.Handle(func(c *gin.Context) error { return p.showPreSale(c, nil) }))
	clerk.POST("/products/pre-sale", p.Handle(p.savePreSale))
}

// timedProducts is the products that a page about a sale or a pre-sale is for.
type timedProducts struct {
	Products []models.Product
	Now      time.Time
	Revision revision.Revision
}

// Address returns the address of such a page for the same products.
func (t timedProducts) Address(path string) string {
	ids := make([]int64, len(t.Products))
	for i, product := range t.Products {
		ids[i] = product.ID
	}
	return withProductIDs(path, ids)
}

// Back returns the page of the only product, or else the list.
func (t timedProducts) Back() string {
	if len(t.Products) == 1 {
		return productPath(t.Products[0].ID)
	}
	return productsPath
}

// InputValue returns a time as a datetime-local field holds it.
func (timedProducts) InputValue(text string) string { return strings.Replace(text, " ", "T", 1) }

func withProductIDs(path string, ids []int64) string {
	query := url.Values{}
	for _, id := range ids {
		query.Add("id", strconv.FormatInt(id, 10))
	}
	return path + "?" + query.Encode()
}

func (p *Pages) loadTimedProducts(c *gin.Context, factOf func(models.Product) revision.Fact) (timedProducts, error) {
	ids, err := parseProductIDs(c.QueryArray("id"))
	if err != nil {
		return timedProducts{}, err
	}
	found, err := catalog.Several(p.read(c), ids)
	if err != nil {
		return timedProducts{}, err
	}
	if len(found) == 0 {
		return timedProducts{}, fault.New(fault.NotFound, "catalog.not_found")
	}
	facts := make([]revision.Fact, len(found))
	for i, product := range found {
		facts[i] = factOf(product)
	}
	return timedProducts{Products: found, Now: p.now(), Revision: revision.Of(facts...)}, nil
}

// pendingSale is a sale that is on or to come.
type pendingSale struct {
	Price  models.Fen
	Window models.Window
}

func pendingSales(product models.Product, now time.Time) map[int64]pendingSale {
	sales := map[int64]pendingSale{}
	for _, v := range product.Variants {
		if window := v.Sale.Window(now); v.Sale.Price > 0 && window != models.WindowClosed {
			sales[v.ID] = pendingSale{Price: v.Sale.Price, Window: window}
		}
	}
	return sales
}

type salePage struct {
	timedProducts
	Form catalog.SaleForm
}

// Percents lists the discounts that can be given to all the variants at once. Each has a message.
func (salePage) Percents() []int { return []int{5, 10, 12, 15, 20, 25, 30, 40, 50} }

// HasSale reports whether there is a sale to end.
func (s salePage) HasSale() bool { return len(catalog.SaleFormOf(s.Products).Prices) > 0 }

// showSale shows what was typed, or the stored sale if that is nil.
func (p *Pages) showSale(c *gin.Context, typed *catalog.SaleForm) error {
	timed, err := p.loadTimedProducts(c, catalog.SaleFact)
	if err != nil {
		return err
	}
	if typed == nil {
		typed = new(catalog.SaleFormOf(timed.Products))
	}
	return p.Page(c, "sale", salePage{timedProducts: timed, Form: *typed})
}

func (p *Pages) saveSale(c *gin.Context) error {
	ids, err := parseProductIDs(c.QueryArray("id"))
	if err != nil {
		return err
	}
	typed := catalog.SaleForm{
		Prices: map[int64]string{}, PercentOff: c.PostForm("percent_off"), Starts: c.PostForm("sale_starts"), Ends: c.PostForm("sale_ends"),
	}
	for key, price := range c.PostFormMap("sale_price") {
		variantID, _ := strconv.ParseInt(key, 10, 64) // There is no variant 0.
		typed.Prices[variantID] = price
	}
	cmd, done := products.SetSaleCommand{Selection: products.Selection{Submission: view.Submission(c), IDs: ids}}, "admin.sale.removed"
	if c.PostForm("remove") == "" {
		cmd.Form, done = typed, "admin.sale.saved"
	}
	if err := p.use.Products.SetSale(c.Request.Context(), actor(c), cmd); err != nil {
		return view.RefuseOn(c, func(c *gin.Context) error { return p.showSale(c, &typed) }, err)
	}
	return p.Done(c, withProductIDs(salePath, ids), i18n.M(done))
}

type preSalePage struct {
	timedProducts
	Form catalog.PreSaleForm
}

// first returns the first of the products' pre-sales, or the zero value.
func (s preSalePage) first() models.PreSale {
	if at := slices.IndexFunc(s.Products, func(p models.Product) bool { return !p.PreSale.IsZero() }); at >= 0 {
		return s.Products[at].PreSale
	}
	return models.PreSale{}
}

// HasPreSale reports whether there is a pre-sale to remove.
func (s preSalePage) HasPreSale() bool { return !s.first().IsZero() }

// showPreSale shows what was typed, or the stored pre-sale if that is nil.
func (p *Pages) showPreSale(c *gin.Context, typed *catalog.PreSaleForm) error {
	timed, err := p.loadTimedProducts(c, catalog.PreSaleFact)
	if err != nil {
		return err
	}
	page := preSalePage{timedProducts: timed}
	if page.Form = catalog.PreSaleFormOf(page.first()); typed != nil {
		page.Form = *typed
	}
	return p.Page(c, "pre-sale", page)
}

func (p *Pages) savePreSale(c *gin.Context) error {
	ids, err := parseProductIDs(c.QueryArray("id"))
	if err != nil {
		return err
	}
	typed := catalog.PreSaleForm{OpensAt: c.PostForm("opens_at"), ClosesAt: c.PostForm("closes_at"), ShipsOn: c.PostForm("ships_on")}
	cmd, done := products.SetPreSaleCommand{Selection: products.Selection{Submission: view.Submission(c), IDs: ids}}, "admin.pre_sale.removed"
	if c.PostForm("remove") == "" {
		cmd.Form, done = typed, "admin.pre_sale.saved"
	}
	if err := p.use.Products.SetPreSale(c.Request.Context(), actor(c), cmd); err != nil {
		return view.RefuseOn(c, func(c *gin.Context) error { return p.showPreSale(c, &typed) }, err)
	}
	return p.Done(c, withProductIDs(preSalePath, ids), i18n.M(done))
}
