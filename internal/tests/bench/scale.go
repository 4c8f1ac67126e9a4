//go:build linux

package main

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"xiaopu/models"
)

// scale does the same work in the large shop as in the usual one.
func (b *bench) scale(ctx context.Context) error {
	big, err := b.fillShop(ctx, b.binary, large)
	if err != nil {
		return err
	}
	if err := big.start(ctx); err != nil {
		return err
	}
	defer big.stop()
	return b.inUsualShop(ctx, func(ctx context.Context, small *shop) error {
		summed := summedViews()
		for i, v := range slices.Concat(summed, views()) {
			first, err := b.compareView(ctx, v, big, small)
			if err != nil {
				return fmt.Errorf("%s: %w", v.name, err)
			}
			if i < len(summed) {
				b.growth(v.name+", the first view", []time.Duration{first[big]}, []time.Duration{first[small]}, noAim)
			}
		}
		if err := big.exportOrders(ctx); err != nil {
			return err
		}
		b.memory("Large shop: peak memory, with a download of every order", big, mostMiB)
		if _, err := b.compareView(ctx, productSearch(), big, small); err != nil {
			return fmt.Errorf("product search: %w", err)
		}
		b.memory("Large shop: peak memory after those searches", big, noAim)
		return b.compareCommands(ctx, big, small)
	})
}

// view is a page or a list of the API.
type view struct {
	name string
	// ask returns the path of a turn, and something that its answer must hold.
	ask func(s *shop, turn int) (path, want string)
	// most is how many times longer it may take in the large shop, unless its output grows by more.
	most float64
}

func fixed(path, want string) func(*shop, int) (string, string) {
	return func(*shop, int) (string, string) { return path, want }
}

// summedViews keep their sums from one view to the next. Their first view adds up a month of orders.
func summedViews() []view {
	statement := func(month time.Time) func(*shop, int) (string, string) {
		return fixed("/admin/statement?month="+month.Format("2006-01"), month.Format("2006 年 1 月"))
	}
	now := time.Now().In(models.ChinaTime)
	return []view{
		{"admin home", fixed("/admin", "<title>现在要做的事"), 2},
		{"this month's statement", statement(now), 2},
		{"last month's statement", statement(now.AddDate(0, 0, -now.Day())), 2},
	}
}

func views() []view {
	yesterday := time.Now().AddDate(0, 0, -1).UTC()
	return []view{
		{"picking list", fixed("/admin/orders/picking", "SKU-"), 2},
		{"API list of orders", fixed("/api/v1/orders", `"SKU-`), 2},
		{"API list of orders to ship", fixed("/api/v1/orders?status=paid", `"SKU-`), 2},
		{"API list of changes", fixed("/api/v1/orders?changed_since="+yesterday.Format(time.RFC3339), `"SKU-`), 2},
		{"API list of products", fixed("/api/v1/products", `"SKU-`), 2},
		{"order list", fixed("/admin/orders", "顾客"), 2},
		{"order search by number", func(_ *shop, turn int) (string, string) {
			return "/admin/orders?q=" + pastNumber(1+turn), fmt.Sprint("顾客", 1+turn)
		}, 2},
		{"order search by phone", func(_ *shop, turn int) (string, string) {
			return "/admin/orders?q=" + pastPhone(1+turn), pastNumber(1 + turn)
		}, 2},
		{"deep paging", func(s *shop, _ int) (string, string) {
			return "/admin/orders?before=" + pastNumber(s.orders/10), pastNumber(s.orders/10 - 1)
		}, 2},
	}
}

func productSearch() view {
	queries := usual.queries()
	return view{"product search", func(_ *shop, turn int) (string, string) { return searchFor(queries[turn]).path, `<a href="/products/p` }, 12}
}

// compareView times single requests in each shop by turns, each just after a sale.
// The first in each shop is left out of the figure, and returned.
func (b *bench) compareView(ctx context.Context, v view, big, small *shop) (map[*shop]time.Duration, error) {
	first, times, output := map[*shop]time.Duration{}, map[*shop][]time.Duration{}, map[*shop]int{}
	for turn := range 3*b.rounds + 1 {
		for _, s := range []*shop{big, small} {
			took, size, err := s.timeView(ctx, v, turn)
			if err != nil {
				return nil, err
			}
			if turn == 0 {
				first[s] = took
				continue
			}
			times[s], output[s] = append(times[s], took), output[s]+size
		}
	}
	if grown := float64(output[big]) / float64(output[small]); grown > v.most {
		v.name, v.most = fmt.Sprintf("%s, with %.1f× the output", v.name, grown), grown
	}
	b.growth(v.name, times[big], times[small], v.most)
	return first, nil
}

// timeView returns how long a view took just after a sale, and its size unzipped.
func (s *shop) timeView(ctx context.Context, v view, turn int) (took time.Duration, size int, err error) {
	path, want := v.ask(s, turn)
	asked := request{path: path, cookie: s.session}
	if strings.HasPrefix(path, "/api/") {
		asked = request{path: path, token: s.token}
	}
	err = withConn(ctx, s.address, func(c *conn) error {
		if err := c.buy([]line{{sku: product(1).sku(0), units: 1}}, nextShopper()); err != nil {
			return err
		}
		began := time.Now()
		if _, err := c.send(asked, http.StatusOK); err != nil {
			return err
		}
		took = time.Since(began)
		text, err := new(unpacker).text(c.body.Bytes())
		if err != nil {
			return err
		}
		if !strings.Contains(text, want) {
			return fmt.Errorf("%s lacks %q", path, want)
		}
		size = len(text)
		return nil
	})
	return took, size, err
}

// compareCommands runs each once. The check among them proves the large shop's books sound.
func (b *bench) compareCommands(ctx context.Context, big, small *shop) error {
	b.growth("one reconciler pass", []time.Duration{big.reconciled.took}, []time.Duration{b.usual.reconciled.took}, 2)
	b.commandGrowth("import", big.imported, b.usual.imported)
	for _, args := range [][]string{{"export", "products"}, {"check"}, {"backup", "copy.db"}} {
		inLarge, err := big.command(ctx, args...)
		if err != nil {
			return err
		}
		inUsual, err := small.command(ctx, args...)
		if err != nil {
			return err
		}
		b.commandGrowth(strings.TrimSuffix(strings.Join(args, " "), " copy.db"), inLarge, inUsual)
	}
	return nil
}
