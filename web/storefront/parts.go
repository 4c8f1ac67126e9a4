package storefront

import (
	"context"
	"fmt"
	"html/template"
	"slices"
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"
	"gorm.io/gorm"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/catalogcache"
	"xiaopu/internal/shop/pricing"
	"xiaopu/internal/shop/showcase"
	"xiaopu/models"
	"xiaopu/web/view"
)

const (
	// maxPartBytes holds the cards of about 3,000 products.
	maxPartBytes = 3 << 20
	// maxBadgeBytes holds the cookies of about 500 visitors.
	maxBadgeBytes = 256 << 10
	// eagerCards is how many cards have their pictures fetched at once.
	eagerCards = 4
)

// keptParts is what several pages share, so that one which is not cached still has little to do.
type keptParts struct {
	watcher *catalogcache.Watcher
	shelf   catalogcache.Cache[*catalog.Shelf]
	rules   catalogcache.Cache[saleRules]
	html    catalogcache.Cache[template.HTML]
	badges  catalogcache.Cache[string] // By the visitor's cookies.
}

type keptHTML = catalogcache.Item[template.HTML]

// parts takes the parts of one page from keptParts, and makes those that are missing.
type parts struct {
	pages *Pages
	c     *gin.Context
	state *catalogcache.State
	lang  i18n.Language
}

func (p *Pages) partsFor(c *gin.Context) parts {
	return parts{pages: p, c: c, state: p.kept.watcher.State(), lang: view.Language(c)}
}

// read returns a connection that outlasts the request, since others may be waiting for the same part.
func (p parts) read() *gorm.DB {
	return p.pages.reader.DB.Read(context.WithoutCancel(p.c.Request.Context()))
}

func (p parts) shelf() (*catalog.Shelf, error) {
	item, err := p.pages.kept.shelf.GetOrMake(p.state, "", func() (item catalogcache.Item[*catalog.Shelf], err error) {
		item.Value, err = catalog.LoadShelf(p.read())
		return item, err
	})
	return item.Value, err
}

// saleRules is the settings that a product's page quotes.
type saleRules struct {
	shipping pricing.Shipping
	stepped  pricing.Stepped
}

func (p parts) rules() (saleRules, error) {
	item, err := p.pages.kept.rules.GetOrMake(p.state, "", func() (item catalogcache.Item[saleRules], err error) {
		if item.Value.shipping, _, err = pricing.ShippingKey.Get(p.read()); err != nil {
			return item, err
		}
		item.Value.stepped, _, err = pricing.SteppedKey.Get(p.read())
		return item, err
	})
	return item.Value, err
}

// render runs one template of the catalog page, whose data shows the given products.
func (p parts) render(name string, data any, shown ...models.Product) (keptHTML, error) {
	html, err := p.pages.Part(p.lang, "catalog", name, data)
	return keptHTML{Value: html, Bytes: len(html), Stock: catalogcache.StockOf(shown...)}, err
}

func (p parts) showcase() (template.HTML, error) {
	item, err := p.pages.kept.html.GetOrMake(p.state, "showcase "+string(p.lang), func() (keptHTML, error) {
		display, err := showcase.Load(p.read())
		if err != nil {
			return keptHTML{}, err
		}
		return p.render("showcase", display.ForShoppers(p.pages.now()), display.Featured...)
	})
	catalogcache.Show(p.c.Request.Context(), item.Stock)
	return item.Value, err
}

type categoryLinks struct {
	Categories []models.Category
	// Current is a slug, and All is set while the whole catalog is shown.
	Current string
	All     bool
}

func (p parts) categories(links categoryLinks) (template.HTML, error) {
	current := slices.IndexFunc(links.Categories, func(c models.Category) bool { return c.Slug == links.Current })
	key := fmt.Sprint("categories ", p.lang, current, links.All)
	item, err := p.pages.kept.html.GetOrMake(p.state, key, func() (keptHTML, error) { return p.render("categories", links) })
	return item.Value, err
}

type card struct {
	models.Product
	Lazy bool
}

// cards returns the products' cards, without those that have just gone off sale.
func (p parts) cards(ids []int64) (template.HTML, error) {
	cards := make([]keptHTML, len(ids))
	var missing []int64
	for i, id := range ids {
		var found bool
		if cards[i], found = p.pages.kept.html.Get(p.state, p.cardKey(id, i)); !found {
			missing = append(missing, id)
		}
	}
	if len(missing) > 0 {
		products, err := catalog.OnSale(p.pages.read(p.c), missing)
		if err != nil {
			return "", err
		}
		for _, product := range products {
			i := slices.Index(ids, product.ID)
			if cards[i], err = p.render("card", card{Product: product.At(p.pages.now()), Lazy: i >= eagerCards}, product); err != nil {
				return "", err
			}
			p.pages.kept.html.Put(p.state, p.cardKey(product.ID, i), cards[i])
		}
	}
	texts := make([]string, len(cards))
	for i, card := range cards {
		texts[i] = string(card.Value)
		catalogcache.Show(p.c.Request.Context(), card.Stock)
	}
	return template.HTML(strings.Join(texts, "")), nil //nolint:gosec // A template made each.
}

func (p parts) cardKey(id int64, place int) string {
	return "card " + string(p.lang) + strconv.FormatInt(id, 10) + strconv.FormatBool(place >= eagerCards)
}
