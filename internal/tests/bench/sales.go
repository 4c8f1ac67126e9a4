//go:build linux

package main

import (
	"context"
	"errors"
	"sync"
	"time"
)

const (
	ordersPerSecond = 20
	// buyers is how many orders may be under way. If the shop is slower than that allows, fewer are placed.
	buyers = 8
)

// sales is a steady stream of shoppers who each fill a cart, check out and pay.
type sales struct {
	shop           *shop
	plenty, scarce []string

	mutex  sync.Mutex
	times  []time.Duration // Of each order, from its first request to its settlement.
	lasted time.Duration
}

func newSales(s *shop) *sales {
	return &sales{shop: s, plenty: s.skusWith(plenty), scarce: s.skusWith(few)}
}

// basket returns one to three lines of random products.
func basket(skus []string, shopper int) (lines []line) {
	random := seeded(shopper)
	for range 1 + shopper%3 {
		lines = append(lines, line{sku: skus[random.IntN(len(skus))], units: 1 + random.IntN(2)})
	}
	return lines
}

// buy places and settles the next order. Every tenth takes a unit that is running out, and so changes what pages say.
func (s *sales) buy(c *conn) error {
	shopper, began := nextShopper(), time.Now()
	lines := basket(s.plenty, shopper)
	if shopper%10 == 0 {
		lines[0] = line{sku: s.scarce[int(s.shop.scarceSold.Add(1))%len(s.scarce)], units: 1}
	}
	if err := c.buy(lines, shopper); err != nil {
		return err
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.times = append(s.times, time.Since(began))
	return nil
}

// run starts orders on time until the context ends, and returns when they are settled.
func (s *sales) run(ctx context.Context) error {
	began := time.Now()
	_, err := load(ctx, []string{s.shop.address}, buyers, unbounded, func(c *conn, i int) error {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(time.Until(began.Add(time.Duration(i) * time.Second / ordersPerSecond))):
			return s.buy(c)
		}
	})
	return err
}

// during returns a round in which orders are started for some time, and other work runs until they are settled.
func (s *sales) during(limit time.Duration, other round) round {
	return func(ctx context.Context) (speed, error) {
		selling, cancel := context.WithTimeout(ctx, limit-time.Millisecond) // An order that is due at the limit is not this round's.
		defer cancel()
		working, stop := context.WithCancel(ctx)
		defer stop()
		sold := make(chan error)
		go func() {
			began := time.Now()
			err := s.run(selling)
			s.lasted += time.Since(began)
			stop()
			sold <- err
		}()
		measured, err := other(working)
		return measured, errors.Join(err, <-sold)
	}
}

// speed returns what the rounds achieved, counting the time that their last orders took.
func (s *sales) speed() speed {
	return speed{perSecond: float64(len(s.times)) / s.lasted.Seconds(), p99: percentile(s.times, 99)}
}
