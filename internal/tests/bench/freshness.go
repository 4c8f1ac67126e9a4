//go:build linux

package main

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"
)

const (
	watchedPath = "/products/" + watchedSlug
	freshWithin = time.Second
	// A page is asked for this often, and for this long, until it shows a change.
	lookEvery, lookFor = 10 * time.Millisecond, 10 * time.Second
)

// change is something done to the watched product, with the words that its pages then show.
type change struct {
	name string
	// prepare returns the request that makes the change.
	prepare func(*conn) (request, error)
	words   string
	// onHome is whether the product's card on the home page shows them too.
	onHome bool
}

// changes takes the watched product from 100 in stock to none.
func (s *shop) changes(yuan int) []change {
	buy := func(units int) func(*conn) (request, error) {
		return func(c *conn) (request, error) {
			cart, err := c.fillCart([]line{{sku: watchedSKU, units: units}})
			return checkout(cart, nextShopper()), err
		}
	}
	reprice := func(*conn) (request, error) {
		return request{path: "/api/v1/price-changes", token: s.token, json: fmt.Sprintf(`{"sku": %q, "price": "%d.00"}`, watchedSKU, yuan)}, nil
	}
	return []change{
		{name: "A new price", prepare: reprice, words: fmt.Sprintf("<b>%d</b>", yuan), onHome: true},
		{name: `"Only 3 left"`, prepare: buy(97), words: "仅剩 3 件"},
		{name: "The sold-out mark", prepare: buy(3), words: "已售罄", onHome: true},
	}
}

// freshness reports the longest that a change took to show, from the request that made it,
// while both instances serve product pages and the one that writes sells.
func (b *bench) freshness(ctx context.Context, prefix string, writer, other *shop) error {
	group, running := errgroup.WithContext(ctx)
	busy, rest := context.WithCancel(running)
	defer rest()
	visitors := browse(writer.productPaths(), []string{""}, false)
	group.Go(func() error {
		for busy.Err() == nil { // In rounds, which bound the pages that wait to be checked.
			if _, err := visitors.on(writer.address, other.address).lasting(2 * freshWithin)(busy); err != nil {
				return err
			}
		}
		return nil
	})
	group.Go(func() error { return newSales(writer).run(busy) })
	var longest [][2]time.Duration
	group.Go(func() error {
		defer rest()
		return withConn(running, writer.address, func(c *conn) (err error) {
			longest, err = timeChanges(running, c, b.rounds, [2]*shop{writer, other})
			return err
		})
	})
	if err := group.Wait(); err != nil {
		return err
	}
	for i, changed := range writer.changes(0) {
		b.row(prefix+changed.name+" shows, at the latest", fmt.Sprintf("%s; on another instance %s", brief(longest[i][0]), brief(longest[i][1])),
			"", "", "≤ "+brief(freshWithin), slices.Max(longest[i][:]) <= freshWithin)
	}
	return nil
}

// timeChanges returns, for each change, the longest that each instance took to show it. The first instance writes.
func timeChanges(ctx context.Context, c *conn, rounds int, instances [2]*shop) ([][2]time.Duration, error) {
	writer := instances[0]
	longest := make([][2]time.Duration, len(writer.changes(0)))
	for turn := range rounds {
		for i, changed := range writer.changes(701 + turn) {
			took, err := changed.measure(ctx, c, instances)
			if err != nil {
				return nil, err
			}
			longest[i] = [2]time.Duration{max(longest[i][0], took[0]), max(longest[i][1], took[1])}
		}
		restock := request{path: "/api/v1/stock-changes", token: writer.token, json: fmt.Sprintf(`{"sku": %q, "delta": 100}`, watchedSKU)}
		if _, err := c.send(restock, http.StatusOK); err != nil {
			return nil, err
		}
	}
	return longest, nil
}

// measure makes the change, and returns how long each instance took to show it.
func (ch change) measure(ctx context.Context, c *conn, instances [2]*shop) (took [2]time.Duration, err error) {
	changing, err := ch.prepare(c)
	if err != nil {
		return took, err
	}
	// This also puts the old pages into each cache.
	if _, err := ch.await(ctx, instances, false, time.Now()); err != nil {
		return took, err
	}
	began := time.Now()
	if _, err := c.send(changing, http.StatusOK, http.StatusSeeOther); err != nil {
		return took, err
	}
	return ch.await(ctx, instances, true, began)
}

// await returns how long after a moment each instance's pages all showed the change's words, or all did not.
func (ch change) await(ctx context.Context, instances [2]*shop, shown bool, since time.Time) (took [2]time.Duration, err error) {
	var group errgroup.Group
	for i, instance := range instances {
		group.Go(func() error {
			return withConn(ctx, instance.address, func(c *conn) error {
				for ; time.Since(since) < lookFor; time.Sleep(lookEvery) {
					agree, err := ch.pagesAgree(c, shown)
					if err != nil {
						return err
					}
					if agree {
						took[i] = time.Since(since)
						return nil
					}
				}
				return fmt.Errorf("after %s the watched product's pages are still wrong about %q", lookFor, ch.words)
			})
		})
	}
	err = group.Wait()
	return took, err
}

func (ch change) pagesAgree(c *conn, shown bool) (bool, error) {
	page, err := c.read(request{path: watchedPath})
	if err != nil {
		return false, err
	}
	agree := strings.Contains(between(page, "<main", "</main>"), ch.words) == shown
	if !ch.onHome {
		return agree, nil
	}
	home, err := c.read(request{path: "/"})
	return agree && strings.Contains(between(home, `href="`+watchedPath+`"`, "</a>"), ch.words) == shown, err
}
