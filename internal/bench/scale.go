//go:build linux

package main

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"path/filepath"
	"time"
)

// scale does the same work in the large shop as in the usual one.
func (b *bench) scale(ctx context.Context, small *shop) error {
	big, err := b.openShop(ctx, large)
	if err != nil {
		return err
	}
	defer big.stop()
	if err := b.scalePages(ctx, small, big); err != nil {
		return err
	}
	b.memory(big)
	b.growth("Large shop: import", big.imported.took, small.imported.took, 12)
	for _, work := range []struct {
		name string
		args []string
		most float64
	}{
		{"one reconciler pass", []string{"reconcile"}, 2},
		{"export of products", []string{"export", "products"}, 12},
		{"export of orders", []string{"export", "orders"}, 12},
		{"check", []string{"check"}, 12},
		{"backup", []string{"backup", filepath.Join("data", "copy.db")}, 12},
	} {
		inSmall, err := small.command(ctx, work.args...)
		if err != nil {
			return err
		}
		inBig, err := big.command(ctx, work.args...)
		if err != nil {
			return err
		}
		b.growth("Large shop: "+work.name, inBig.took, inSmall.took, work.most)
		if work.most > 2 {
			times := float64(inBig.mib) / float64(inSmall.mib)
			b.row("The same: memory", fmt.Sprint(inBig.mib, " MiB"), fmt.Sprint(inSmall.mib, " MiB"), fmt.Sprintf("%.1f×", times), "flat (≤ 1.5×)", times <= 1.5)
		}
	}
	return nil
}

func (b *bench) scalePages(ctx context.Context, small, big *shop) error {
	same := func(path string) func(*shop, int) string { return func(*shop, int) string { return path } }
	for _, work := range []struct {
		name string
		path func(s *shop, i int) string
		most float64
	}{
		{"admin home", same("/admin"), 2},
		{"order list", same("/admin/orders"), 2},
		{"order search by number", func(_ *shop, i int) string { return fmt.Sprintf("/admin/orders?q=BCH%010d", (1+i)*7919) }, 2},
		{"order search by phone", func(_ *shop, i int) string { return fmt.Sprintf("/admin/orders?q=138%08d", (1+i)*197) }, 2},
		{"deep paging", func(s *shop, _ int) string { return fmt.Sprintf("/admin/orders?before=BCH%010d", s.orders/10*7919) }, 2},
		// Each search is a new one, so that none is answered from a cache.
		{"product search", func(_ *shop, i int) string { return "/?q=" + url.QueryEscape(fmt.Sprintf("第%d批", 1+i)) }, 12},
	} {
		var took [2]time.Duration
		for i, s := range []*shop{small, big} {
			session, err := s.signIn(ctx)
			if err != nil {
				return err
			}
			rate, err := timed(ctx, s.address, b.each/2, func(c *conn, i int) error {
				_, err := c.send(work.path(s, i), session, "", http.StatusOK)
				return err
			})
			if err != nil {
				return err
			}
			took[i] = time.Duration(float64(time.Second) / rate)
		}
		b.growth("Large shop: "+work.name, took[1], took[0], work.most)
	}
	return nil
}

// signIn gives the owner's cookie, signing in the first time.
func (s *shop) signIn(ctx context.Context) (string, error) {
	if s.session != "" {
		return s.session, nil
	}
	c, err := dial(ctx, s.address)
	if err != nil {
		return "", err
	}
	defer c.Close()
	got, err := c.send("/admin/login", "", "username=admin&password="+url.QueryEscape(adminPassword), http.StatusSeeOther)
	s.session = got.cookie("session")
	return s.session, err
}
