//go:build linux

package main

import (
	"context"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
)

const crowd = 2000

// onlookers returns a walk over the pages that people watch during a rush.
func onlookers() *walk {
	return browse([]string{"/", "/products/" + rushSlug, "/products/" + product(1).slug()}, []string{""}, false)
}

// rush sends a crowd after a few units, while others browse and the owner exports the orders.
func (b *bench) rush(ctx context.Context, s *shop) error {
	carts, err := s.fillCarts(ctx, crowd, func(int) []line { return []line{{sku: rushSKU, units: 1}} })
	if err != nil {
		return err
	}
	settled := s.settled(ctx)
	var sold atomic.Int64
	var served, browsed speed
	group, running := errgroup.WithContext(ctx)
	browsing, stopBrowsing := context.WithCancel(running)
	defer stopBrowsing()
	group.Go(func() (err error) {
		browsed, err = onlookers().run(browsing, []string{s.address}, connections/4, unbounded)
		return err
	})
	group.Go(func() error { return s.exportOrders(running) })
	group.Go(func() (err error) {
		defer stopBrowsing()
		served, err = load(running, []string{s.address}, 8*connections, crowd, func(c *conn, i int) error {
			bought, err := c.tryToBuy(carts[i])
			if bought {
				sold.Add(1)
			}
			return err
		})
		return err
	})
	if err := group.Wait(); err != nil {
		return err
	}
	if err := s.wantSettled(ctx, settled+int(sold.Load())); err != nil {
		return err
	}
	b.row(fmt.Sprintf("Rush of %d shoppers", crowd), fmt.Sprintf("%d sold and settled, %d told so; %s", sold.Load(), crowd-sold.Load(), served),
		"", "", fmt.Sprintf("%d sold, no 5xx", rushUnits), sold.Load() == rushUnits)
	b.row("The same: browsing meanwhile", browsed.String(), "", "", noAimText, true)
	return nil
}

// tryToBuy pays for a cart, or is told that it is sold out. Any other answer, a 5xx among them, is an error.
func (c *conn) tryToBuy(cart string) (bought bool, err error) {
	got, err := c.send(checkout(cart, nextShopper()), http.StatusSeeOther, http.StatusConflict)
	if err != nil {
		return false, err
	}
	if got.status == http.StatusConflict {
		page, err := new(unpacker).text(c.body.Bytes())
		if err != nil {
			return false, err
		}
		if !strings.Contains(page, "售罄") {
			return false, fmt.Errorf("a checkout was refused with %q", between(page, `role="alert">`, "</p>"))
		}
		return false, nil
	}
	placed, err := tradeOf(got)
	if err != nil {
		return false, err
	}
	return true, c.settle(placed)
}

// hang has shoppers check out at a gateway that never answers, and browses meanwhile.
func (b *bench) hang(ctx context.Context, s *shop) error {
	const waiting, mostEach, mostLeft = 500, 4, 150
	// The rounds must be over before the shop stops waiting for the gateway, which is after 8 s.
	const rounds, each = 5, 400 * time.Millisecond
	skus := s.skusWith(plenty)
	carts, err := s.fillCarts(ctx, waiting, func(i int) []line { return basket(skus, i) })
	if err != nil {
		return err
	}
	browsing := onlookers().on(s.address).lasting(each)
	before, err := byTurns(ctx, rounds, browsing)
	if err != nil {
		return err
	}
	b.gateway.hanging.Store(true)
	defer b.gateway.hanging.Store(false)
	var group errgroup.Group
	group.Go(func() error {
		_, err := load(ctx, []string{s.address}, waiting, waiting, func(c *conn, i int) error {
			_, err := c.send(checkout(carts[i], nextShopper()), http.StatusSeeOther)
			return err
		})
		return err
	})
	time.Sleep(2 * time.Second) // For their orders to be placed.
	most, _ := s.metric(ctx, "go_goroutines")
	during, err := byTurns(ctx, rounds, browsing)
	if err != nil {
		return err
	}
	b.share(fmt.Sprintf("Browsing while the gateway hangs on %d checkouts", waiting), during[0], before[0], 80)
	b.row("The same: goroutines", strconv.Itoa(most), "", "", fmt.Sprintf("≤ %d for each", mostEach), most > 0 && most <= mostEach*waiting)
	if err := group.Wait(); err != nil {
		return err
	}
	time.Sleep(time.Second) // For their connections to close.
	left, _ := s.metric(ctx, "go_goroutines")
	b.row("The same: goroutines afterwards", strconv.Itoa(left), "", "", fmt.Sprint("≤ ", mostLeft), left > 0 && left <= mostLeft)
	b.memory("The same: peak memory", s, noAim)
	return nil
}
