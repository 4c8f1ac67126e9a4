//go:build linux

package main

import (
	"context"
	"fmt"
	"time"
)

// purchases places orders and settles them, in the shop and in the release.
func (b *bench) purchases(ctx context.Context, s, old *shop) error {
	now, then, err := b.comparePurchases(ctx, []*shop{s}, []*shop{old})
	if err != nil {
		return err
	}
	b.multiple("Checkout, with the WAP token call", now.placing, then.placing, 1)
	b.multiple("Notifications settled", now.settling, then.settling, 1)
	return nil
}

type purchaseSpeeds struct{ placing, settling speed }

// comparePurchases measures two groups of instances by turns.
func (b *bench) comparePurchases(ctx context.Context, measured, baseline []*shop) (now, then purchaseSpeeds, err error) {
	orders := max(connections, int(b.each/time.Millisecond)) // About a round's worth, at a thousand a second.
	first, second := &purchaser{instances: measured, orders: orders}, &purchaser{instances: baseline, orders: orders}
	speeds, err := byTurns(ctx, b.rounds, first.place, second.place, first.settle, second.settle)
	if err != nil {
		return now, then, err
	}
	return purchaseSpeeds{placing: speeds[0], settling: speeds[2]}, purchaseSpeeds{placing: speeds[1], settling: speeds[3]}, nil
}

// purchaser places a round's orders on the instances of one shop, and settles them in another round.
type purchaser struct {
	instances []*shop
	orders    int
	// baskets counts them, so that two purchasers buy the same goods.
	baskets int
	trades  []trade
}

func (p *purchaser) addresses() (addresses []string) {
	for _, instance := range p.instances {
		addresses = append(addresses, instance.address)
	}
	return addresses
}

func (p *purchaser) place(ctx context.Context) (speed, error) {
	skus := p.instances[0].skusWith(plenty)
	carts, err := p.instances[0].fillCarts(ctx, p.orders, func(i int) []line { return basket(skus, p.baskets+i) })
	if err != nil {
		return speed{}, err
	}
	p.baskets, p.trades = p.baskets+p.orders, make([]trade, p.orders)
	return load(ctx, p.addresses(), connections, p.orders, func(c *conn, i int) (err error) {
		p.trades[i], err = c.place(carts[i], nextShopper())
		return err
	})
}

func (p *purchaser) settle(ctx context.Context) (speed, error) {
	before := p.settled(ctx)
	measured, err := load(ctx, p.addresses(), connections, p.orders, func(c *conn, i int) error { return c.settle(p.trades[i]) })
	if err != nil {
		return speed{}, err
	}
	if paid := p.settled(ctx) - before; paid != p.orders {
		return speed{}, fmt.Errorf("%d of %d orders were paid", paid, p.orders)
	}
	return measured, nil
}

func (p *purchaser) settled(ctx context.Context) (sum int) {
	for _, instance := range p.instances {
		sum += instance.settled(ctx)
	}
	return sum
}
