package storefront

import (
	"slices"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/checkout"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/catalogcache"
	"xiaopu/internal/shop/pricing"
	"xiaopu/models"
)

type productPage struct {
	models.Product
	// Chosen is the SKU that starts selected, if any, and Quantity what its field holds.
	Chosen, Quantity string
	Terms            []pricing.Terms
	// Stepped is nil unless the automatic discount covers the product.
	Stepped *pricing.Stepped
}

// Revision returns the revision of the page's form.
func (p productPage) Revision() revision.Revision { return checkout.ProductRevision(p.Product) }

func newProductPage(product models.Product, wanted, quantity string) productPage {
	return productPage{Product: product, Chosen: chosenSKU(product, wanted), Quantity: quantity}
}

func (p *Pages) showProduct(c *gin.Context) error {
	product, err := catalog.BySlug(p.read(c), c.Param("slug"))
	if err != nil {
		return err
	}
	catalogcache.Show(c.Request.Context(), catalogcache.StockOf(product))
	page := newProductPage(product.At(p.now()), c.Query("sku"), "1")
	return p.showProductPage(c, page, nil)
}

// IsSent reports whether any variant has to be delivered.
func (p productPage) IsSent() bool {
	return slices.ContainsFunc(p.Variants, func(v models.Variant) bool { return v.Digital == "" })
}

// showProductPage shows a product with its terms of delivery, and with a refusal of its form if there is one.
func (p *Pages) showProductPage(c *gin.Context, page productPage, refusal error) error {
	rules, err := p.partsFor(c).rules()
	if err != nil {
		return err
	}
	page.Terms = rules.shipping.TermsFor(page.Ways)
	if rules.stepped.Covers(page.Product) {
		page.Stepped = &rules.stepped
	}
	if refusal != nil {
		return p.Refuse(c, "product", page, refusal)
	}
	return p.Page(c, "product", page)
}
