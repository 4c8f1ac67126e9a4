package storefront

import (
	"html/template"
	"net/url"
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/shop/catalog"
)

type catalogPage struct {
	catalog.Paging
	Query             catalog.Query
	Cards, Categories template.HTML
	// Showcase is empty on all but the first page of the whole catalog.
	Showcase template.HTML
}

// PageURL returns the address of a page of the same listing.
func (p catalogPage) PageURL(number int) string {
	values := url.Values{}
	if number > 1 {
		values.Set("page", strconv.Itoa(number))
	}
	if p.Query.Text != "" {
		values.Set("q", p.Query.Text)
	}
	if p.Query.Category != "" {
		values.Set("category", p.Query.Category)
	}
	return strings.TrimSuffix("/?"+values.Encode(), "?")
}

func (p *Pages) showCatalog(c *gin.Context) error {
	number, _ := strconv.Atoi(c.Query("page")) // Anything else is the first page.
	query := catalog.Query{Text: strings.TrimSpace(c.Query("q")), Index: &p.reader.Search, Category: c.Query("category"), Page: number}
	parts := p.partsFor(c)
	shelf, err := parts.shelf()
	if err != nil {
		return err
	}
	paging, ids, err := shelf.Browse(p.read(c), query)
	if err != nil {
		return err
	}
	page := catalogPage{Paging: paging, Query: query}
	if page.Cards, err = parts.cards(ids); err != nil {
		return err
	}
	links := categoryLinks{Categories: shelf.Categories, Current: query.Category, All: query.Text == "" && query.Category == ""}
	if page.Categories, err = parts.categories(links); err != nil {
		return err
	}
	if links.All && page.Page == 1 {
		if page.Showcase, err = parts.showcase(); err != nil {
			return err
		}
	}
	return p.Page(c, "catalog", page)
}
