//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"html"
	"net/url"
	"strconv"
	"strings"
)

const (
	productsOnAPage = 24
	// cartSizes is how many the visitors have: from no cart to one of 50 units.
	cartSizes = 51
	cacheHits = "xiaopu_page_cache_hits_total"
)

// pages goes round every catalog page and every product page, beside bare gin.
func (b *bench) pages(ctx context.Context, s *shop) error {
	carts, err := s.cartsOfEachSize(ctx)
	if err != nil {
		return err
	}
	if err := b.pagesLike(ctx, s, "Catalog pages", s.catalogPaths(), carts); err != nil {
		return err
	}
	if err := b.pagesLike(ctx, s, "Product pages", s.productPaths(), carts); err != nil {
		return err
	}
	other := s.anotherInstance()
	if err := other.start(ctx); err != nil {
		return err
	}
	defer other.stop()
	return b.freshness(ctx, "", s, other)
}

// catalogPaths returns the home page, the pages after it, and each category's.
func (z size) catalogPaths() (paths []string) {
	listing := func(filter url.Values, products int) {
		for page := 1; page <= products/productsOnAPage; page++ {
			if page > 1 {
				filter.Set("page", strconv.Itoa(page))
			}
			paths = append(paths, strings.TrimSuffix("/?"+filter.Encode(), "?"))
		}
	}
	listing(url.Values{}, z.products)
	for category := range categories {
		listing(url.Values{"category": {categorySlug(category)}}, z.products/len(categories))
	}
	return paths
}

func (z size) productPaths() (paths []string) {
	for _, i := range seeded(0).Perm(z.products) {
		paths = append(paths, "/products/"+product(1+i).slug())
	}
	return paths
}

// cartsOfEachSize returns cookies, each with as many units as its index. Most have up to five lines.
// Every tenth has a line for each unit, up to the most that a cart holds, since a longer cookie takes longer to verify.
func (s *shop) cartsOfEachSize(ctx context.Context) ([]string, error) {
	skus := s.skusWith(plenty)
	return s.fillCarts(ctx, cartSizes, func(units int) (lines []line) {
		perLine := 10
		if units%10 == 0 {
			perLine = 1
		}
		for ; units > 0; units -= perLine {
			lines = append(lines, line{sku: skus[units*97%len(skus)], units: min(units, perLine)})
		}
		return lines
	})
}

// browse returns a walk in which each page is seen with each cart. Unless badged is set, the pages are to show no cart.
func browse(paths, carts []string, badged bool) *walk {
	units := func(visit int) int { return (visit%len(paths) + visit/len(paths)) % len(carts) }
	period := len(paths)
	if badged {
		period *= len(carts)
	}
	return &walk{
		period:  period,
		request: func(visit int) request { return request{path: paths[visit%len(paths)], cookie: carts[units(visit)]} },
		check: func(visit int, page string) error {
			badge := ""
			if badged && units(visit) > 0 {
				badge = strconv.Itoa(units(visit))
			}
			return checkPage(page, paths[visit%len(paths)], badge)
		},
	}
}

// checkPage returns an error unless a page is whole, is that of a path, and has this on the cart's badge.
func checkPage(page, path, badge string) error {
	canonical, err := url.Parse(html.UnescapeString(between(page, `<link rel="canonical" href="`, `"`)))
	if err != nil {
		return err
	}
	if canonical.Host == "" || canonical.RequestURI() != path {
		return fmt.Errorf("the answer is the page of %q", canonical)
	}
	if shown := between(page, `<span class="count">`, "<"); shown != badge {
		return fmt.Errorf("the cart's badge shows %q instead of %q", shown, badge)
	}
	if !strings.Contains(page, `class="price"`) || !strings.HasSuffix(strings.TrimSpace(page), "</html>") {
		return errors.New("the page is not whole")
	}
	return nil
}

// browseAnew returns a walk in which no address comes twice. Each names a SKU that does
// not exist, which changes no page, since the cache would ignore an unknown parameter.
func browseAnew(paths []string) *walk {
	w := browse(paths, []string{""}, false)
	w.request = func(visit int) request {
		path, separator := paths[visit%len(paths)], "?"
		if strings.Contains(path, "?") {
			separator = "&"
		}
		return request{path: path + separator + "sku=" + strconv.Itoa(visit)}
	}
	return w
}

func (b *bench) pagesLike(ctx context.Context, s *shop, name string, paths, carts []string) error {
	site, err := copySite(ctx, s, paths) // Which also warms the shop up: it then knows each page, but with no cart.
	if err != nil {
		return err
	}
	address, server, err := startBare(ctx, bareSite{Pages: site.Pages})
	if err != nil {
		return err
	}
	defer stop(server)
	visitors, bare := browse(paths, carts, true), browse(paths, carts, false).on(address).lasting(b.each)
	if _, err := byTurns(ctx, 1, visitors.on(s.address).lasting(b.each), bare); err != nil {
		return err
	}

	sales := newSales(s)
	settled := s.settled(ctx)
	speeds, err := byTurns(ctx, b.rounds, sales.during(2*b.each, visitors.on(s.address)), bare)
	if err != nil {
		return err
	}
	if err := s.wantSettled(ctx, settled+len(sales.times)); err != nil {
		return err
	}
	b.share(name+", while the shop sells", speeds[0], speeds[1], 50)
	achieved := sales.speed()
	b.row("The same: orders placed and settled", achieved.String(), "", "", fmt.Sprintf("%d/s, less 5%% at most", ordersPerSecond), achieved.perSecond >= 0.95*ordersPerSecond)

	headed, headedServer, err := startBare(ctx, site)
	if err != nil {
		return err
	}
	defer stop(headedServer)
	if speeds, err = byTurns(ctx, b.rounds, visitors.on(s.address).lasting(b.each), bare, browse(paths, carts, false).on(headed).lasting(b.each)); err != nil {
		return err
	}
	b.share(name+", on a quiet shop", speeds[0], speeds[1], 80)
	b.share("The same, beside gin with the shop's headers too", speeds[0], speeds[2], noAim)

	hits, counted := s.metric(ctx, cacheHits)
	if speeds, err = byTurns(ctx, b.rounds, browseAnew(paths).on(s.address).lasting(b.each), browse(paths, []string{""}, false).on(address).lasting(b.each)); err != nil {
		return err
	}
	b.share(name+", not cached", speeds[0], speeds[1], 12)
	// A count that stood at zero after the rounds above would prove nothing.
	if after, _ := s.metric(ctx, cacheHits); !counted || hits == 0 {
		b.row("The same: answers from the cache", "not counted", "", "", "0", false)
	} else if after != hits {
		b.row("The same: answers from the cache", strconv.Itoa(after-hits), "", "", "0", false)
	}
	return nil
}
