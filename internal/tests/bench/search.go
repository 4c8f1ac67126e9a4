//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// search asks the shop and the release for the same queries, each once.
func (b *bench) search(ctx context.Context, s, old *shop) error {
	queries := s.queries()
	now, then := searches(queries).on(s.address).lasting(b.each), searches(queries).on(old.address).lasting(b.each)
	if _, err := byTurns(ctx, 1, now, then); err != nil { // To warm up.
		return err
	}
	speeds, err := byTurns(ctx, b.rounds, now, then)
	if err != nil {
		return err
	}
	b.multiple("Search, no query repeated", speeds[0], speeds[1], 5)
	return nil
}

// queries returns every word of a name with one or two flavours that some product has, shuffled.
// There are about 80,000, and they find 14 of the usual shop's products on average.
func (z size) queries() []string {
	found := map[string]bool{}
	for p := product(1); int(p) <= min(z.products, usual.products); p++ {
		words, tastes := p.words()
		slices.Sort(tastes)
		for _, word := range words {
			for i, taste := range tastes {
				found[word+" "+taste] = true
				for _, second := range tastes[i+1:] {
					found[word+" "+taste+" "+second] = true
				}
			}
		}
	}
	queries := slices.Sorted(maps.Keys(found))
	seeded(0).Shuffle(len(queries), func(i, j int) { queries[i], queries[j] = queries[j], queries[i] })
	return queries
}

func searchFor(query string) request { return request{path: "/?q=" + url.QueryEscape(query)} }

func searches(queries []string) *walk {
	return &walk{
		request: func(visit int) request { return searchFor(queries[visit%len(queries)]) },
		check: func(visit int, page string) error {
			if visit >= len(queries) {
				return errors.New("every query has been used: make the rounds fewer or shorter")
			}
			return checkResults(page, queries[visit])
		},
	}
}

// checkResults returns an error unless a page is that of a query, and lists a product that has every word of it.
func checkResults(page, query string) error {
	if title := between(page, "<title>", " · "); title != query {
		return fmt.Errorf("the answer is the page of %q", title)
	}
	for _, card := range strings.Split(page, `<a href="/products/p`)[1:] {
		number, err := strconv.Atoi(between(card, "", `"`))
		if err != nil {
			return err
		}
		name, description := product(number).text()
		lacks := func(word string) bool { return !strings.Contains(name+description, word) }
		if !slices.ContainsFunc(strings.Fields(query), lacks) {
			return nil
		}
	}
	return errors.New("no product that it lists has every word")
}
