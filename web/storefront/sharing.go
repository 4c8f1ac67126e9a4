package storefront

import (
	"encoding/xml"
	"errors"
	"net/http"
	"net/url"
	"sync/atomic"
	"time"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/images"
)

const (
	// sitemapLimit is the most addresses that one sitemap may hold.
	sitemapLimit = 50_000
	// maxSitemaps is how many are sent at once. Each holds over a megabyte for as long as its reader takes.
	maxSitemaps = 8
)

// sitemaps counts those that the process is sending.
var sitemaps atomic.Int32

func productPath(slug string) string { return "/products/" + url.PathEscape(slug) }

// Path returns the product's lasting address: a new name does not change it.
func (p productPage) Path() string { return productPath(p.Slug) }

// Summary returns the start of the description, as plain text.
func (p productPage) Summary() string { return catalog.Summary(p.Description) }

// Photo returns the name of the first uploaded picture, if there is one. Chat apps show no drawings.
func (p productPage) Photo() string {
	for _, picture := range p.Pictures {
		if _, uploaded := images.Parse(picture.Name); uploaded {
			return picture.Name
		}
	}
	return ""
}

// linkedProduct and linkedOffer are schema.org's Product and Offer.
type linkedProduct struct {
	Context     string        `json:"@context"`
	Type        string        `json:"@type"`
	Name        string        `json:"name"`
	Description string        `json:"description"`
	Image       string        `json:"image"`
	URL         string        `json:"url"`
	Offers      []linkedOffer `json:"offers"`
}

type linkedOffer struct {
	Type         string `json:"@type"`
	Name         string `json:"name,omitempty"`
	SKU          string `json:"sku"`
	Price        string `json:"price"`
	Currency     string `json:"priceCurrency"`
	Availability string `json:"availability"`
}

// StructuredData describes the product to search engines. The template writes
// it as JSON that no name can break out of.
func (p productPage) StructuredData(address, description, image string) linkedProduct {
	product := linkedProduct{Context: "https://schema.org", Type: "Product", Name: p.Name, Description: description, Image: image, URL: address}
	for _, v := range p.Variants {
		offer := linkedOffer{Type: "Offer", Name: v.Name, SKU: v.SKU, Price: v.Price.String(), Currency: "CNY", Availability: "https://schema.org/InStock"}
		if !v.Has(1) || p.OutsideWindow() {
			offer.Availability = "https://schema.org/OutOfStock"
		} else if p.PreSale.ShipsOn != "" {
			offer.Availability = "https://schema.org/PreOrder"
		}
		product.Offers = append(product.Offers, offer)
	}
	return product
}

const robotRules = `User-agent: *
Disallow: /admin
Disallow: /cart
Disallow: /checkout
Disallow: /language/
Disallow: /orders
Disallow: /pay/
Disallow: /sandbox/
Disallow: /*q=
`

func (p *Pages) showRobots(c *gin.Context) {
	c.String(http.StatusOK, "%s\nSitemap: %s/sitemap.xml\n", robotRules, p.Origin(c))
}

func (p *Pages) showSitemap(c *gin.Context) error {
	type entry struct {
		XMLName xml.Name `xml:"url"`
		Address string   `xml:"loc"`
	}
	defer sitemaps.Add(-1)
	if sitemaps.Add(1) > maxSitemaps {
		return &fault.Error{Kind: fault.Throttled, Message: i18n.M("memory.busy"), RetryAfter: time.Minute}
	}
	c.Header("Content-Type", "application/xml; charset=utf-8")
	if _, err := c.Writer.WriteString(xml.Header); err != nil {
		return err
	}
	origin, out := p.Origin(c), xml.NewEncoder(c.Writer)
	set := xml.StartElement{Name: xml.Name{Space: "http://www.sitemaps.org/schemas/sitemap/0.9", Local: "urlset"}}
	if err := errors.Join(out.EncodeToken(set), out.Encode(entry{Address: origin + "/"})); err != nil {
		return err
	}
	err := catalog.EachSlug(p.read(c), sitemapLimit-1, func(slug string) error {
		return out.Encode(entry{Address: origin + productPath(slug)})
	})
	if err != nil {
		return err // Left unclosed, so that no crawler takes a part for the whole.
	}
	return errors.Join(out.EncodeToken(set.End()), out.Close())
}
