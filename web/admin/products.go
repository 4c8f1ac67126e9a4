package admin

import (
	"strings"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/catalog"
	"xiaopu/models"
)

type productsPage struct {
	catalog.Listing
	Text  string
	Pager pager
}

// Stock adds up a product's variants. It is nil if any of them is not counted.
func (productsPage) Stock(product models.Product) *int {
	var sum int
	for _, v := range product.Variants {
		if v.Stock == nil {
			return nil
		}
		sum += *v.Stock
	}
	return &sum
}

func (p *Pages) listProducts(c *gin.Context) error {
	text := strings.TrimSpace(c.Query("q"))
	listing, err := catalog.BrowseAll(p.read(c), catalog.Query{Text: text, Page: pageNumber(c)})
	if err != nil {
		return err
	}
	return p.Page(c, "products", productsPage{Listing: listing, Text: text, Pager: newPager(c.Request.URL, listing.Page, listing.Pages)})
}
