//go:build linux

package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"gorm.io/driver/sqlite"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/pricing"
	"xiaopu/internal/shop/settings"
	"xiaopu/internal/shop/showcase"
	"xiaopu/models"
)

// size is how much a shop holds.
type size struct {
	name             string
	products, orders int
	// released leaves out what the release has no place for: sales, the discount, the home page, parcels.
	released bool
}

var (
	usual           = size{name: "usual", products: 2_000, orders: 50_000}
	large           = size{name: "large", products: 10 * usual.products, orders: 10 * usual.orders}
	usualAsReleased = size{name: "release", products: usual.products, orders: usual.orders, released: true}
)

// What the shop charges for shipping and takes off, in fen.
const (
	shippingFee, freeShippingFrom = 800, 199_00
	stepFrom, stepOff             = 300_00, 20_00
)

// fillShop returns a new shop that is not yet running.
func (b *bench) fillShop(ctx context.Context, binary string, of size) (*shop, error) {
	dir, err := os.MkdirTemp(b.dir, of.name)
	if err != nil {
		return nil, err
	}
	s := &shop{size: of, binary: binary, dir: dir, gatewayURL: b.gateway.server.URL}
	return s, s.fill(ctx)
}

// fillFolder leaves a shop for somebody to profile or look at.
func (b *bench) fillFolder(ctx context.Context, dir string, of size) error {
	if err := os.Mkdir(dir, 0o700); err != nil {
		return err
	}
	s := &shop{size: of, binary: b.binary, dir: dir, gatewayURL: b.gateway.server.URL}
	if err := s.fill(ctx); err != nil {
		return err
	}
	if _, err := s.command(ctx, "check"); err != nil {
		return err
	}
	const listen, gateway = "127.0.0.1:8080", "127.0.0.1:8081"
	fmt.Printf(`Start the mock gateway from the repository, and the shop in its folder:

	go run ./internal/tests/bench -serve-gateway %[1]s
	cd %[2]s && XIAOPU_LISTEN=%[3]s XIAOPU_BASE_URL=http://%[3]s XIAOPU_PAYMENT_WAP_GATEWAY=http://%[1]s XIAOPU_ADMIN_PASSWORD=%[4]s xiaopu

Sign in at http://%[3]s/admin as admin, with that password. The API's token is %[5]s
`, gateway, dir, listen, adminPassword, s.token)
	return nil
}

// fill imports the products as an owner would, and writes the rest straight into the tables.
func (s *shop) fill(ctx context.Context) (err error) {
	if err := s.writeConfig(); err != nil {
		return err
	}
	if err := s.importProducts(ctx); err != nil {
		return err
	}
	if err := s.fillTables(ctx); err != nil {
		return fmt.Errorf("fill the %s shop: %w", s.name, err)
	}
	if s.reconciled, err = s.command(ctx, "reconcile"); err != nil { // Now, before the server does that work.
		return err
	}
	if s.released {
		return nil
	}
	return s.createToken(ctx)
}

// importProducts takes several sheets for the large shop, whose variants are more than one may hold.
func (s *shop) importProducts(ctx context.Context) error {
	path := filepath.Join(s.dir, "products.csv")
	defer os.Remove(path)
	for first := 1; first <= s.products; first += usual.products {
		rows := [][]string{strings.Fields(`sku handle name price stock list_price grams category description
			option1_name option1_value option2_name option2_value sale_price sale_ends`)}
		for p := first; p < first+usual.products; p++ {
			rows = append(rows, product(p).rows()...)
		}
		if first+usual.products > s.products {
			rows = append(rows, []string{rushSKU, rushSlug, "限量款", "99", strconv.Itoa(rushUnits)}, []string{watchedSKU, watchedSlug, "镇店款", "99", "100"})
		}
		width := len(rows[0])
		if s.released {
			width -= 2 // The sale's columns.
		}
		for i, row := range rows {
			rows[i] = append(row, make([]string, width)...)[:width]
		}
		var sheet bytes.Buffer
		if err := errors.Join(csv.NewWriter(&sheet).WriteAll(rows), os.WriteFile(path, sheet.Bytes(), 0o600)); err != nil {
			return err
		}
		used, err := s.command(ctx, "import", "products", "products.csv")
		if err != nil {
			return err
		}
		s.imported = usage{took: s.imported.took + used.took, mib: max(s.imported.mib, used.mib)}
	}
	return nil
}

// rows returns the product's rows of a sheet.
func (p product) rows() (rows [][]string) {
	name, description := p.text()
	option := func(name, value string) []string {
		if value == "" {
			return []string{"", ""}
		}
		return []string{name, value}
	}
	for variant, chosen := range p.choices() {
		yuan, listPrice := p.yuan(variant), ""
		if p%3 == 0 {
			listPrice = strconv.Itoa(yuan + 20)
		}
		row := []string{p.sku(variant), p.slug(), name, strconv.Itoa(yuan), strconv.Itoa(p.stock(variant)), listPrice, "200", categories[p.category()], description}
		row = append(append(row, option("净含量", chosen.weight)...), option("年份", chosen.year)...)
		if p.onSale() {
			row = append(row, strconv.Itoa(yuan-10), time.Now().AddDate(0, 0, 7+int(p)%20).Format(time.DateOnly))
		}
		rows = append(rows, row)
	}
	return rows
}

// fillTables opens the file by itself, since db.Open would migrate the release's.
func (s *shop) fillTables(ctx context.Context) error {
	const quickly = "?_journal_mode=OFF&_synchronous=OFF&_cache_size=-500000"
	conn, err := gorm.Open(sqlite.Open(filepath.Join(s.dir, "data", db.FileName)+quickly), &gorm.Config{Logger: logger.Discard})
	if err != nil {
		return err
	}
	pool, err := conn.DB()
	if err != nil {
		return err
	}
	defer pool.Close()
	return conn.WithContext(ctx).Transaction(func(tx *gorm.DB) error {
		for _, step := range []func(*gorm.DB) error{fillPictures, fillSettings, s.fillPromotions, s.fillHistory} {
			if err := step(tx); err != nil {
				return err
			}
		}
		return nil
	})
}

func fillSettings(tx *gorm.DB) error {
	for category, name := range categories {
		if err := tx.Exec("UPDATE categories SET slug = ? WHERE name = ?", categorySlug(category), name).Error; err != nil {
			return err
		}
	}
	return errors.Join(
		settings.ShopKey.Set(tx, settings.Shop{
			Name: "山间茶铺", Logo: picture(0).Name, Notice: "春茶陆续到货，满 199 元包邮。", Phone: "13800000000", WeChat: "shanjian-tea",
			Hours: "每天 9:00–18:00", Dispatch: "付款后 48 小时内发货", ICP: "浙ICP备00000000号",
		}),
		pricing.ShippingKey.Set(tx, pricing.Shipping{Elsewhere: pricing.Rule{Fee: shippingFee, FreeFrom: freeShippingFrom}}))
}

// fillPromotions adds the automatic discount, the home page's banners and featured products, and pictures of option values.
func (s *shop) fillPromotions(tx *gorm.DB) error {
	if s.released {
		return nil
	}
	var home showcase.Showcase
	if err := tx.Raw("SELECT id FROM products ORDER BY slug = ? DESC, id LIMIT ?", watchedSlug, showcase.MaxFeatured).Scan(&home.Featured).Error; err != nil {
		return err
	}
	for i, text := range []string{"春茶到了", "送长辈的茶", "夏天喝冷泡"} {
		home.LastBannerID++
		home.Banners = append(home.Banners, showcase.Banner{
			ID: home.LastBannerID, Picture: picture(40 + i).Name,
			BannerForm: showcase.BannerForm{Text: text, Target: showcase.CategoryTarget(home.LastBannerID)},
		})
	}
	return errors.Join(
		showcase.Key.Set(tx, home),
		pricing.SteppedKey.Set(tx, pricing.Stepped{Steps: []pricing.Step{{From: stepFrom, Off: stepOff}}}),
		tx.Exec("UPDATE pictures SET option_value = ? WHERE position = 2 AND product_id IN (SELECT product_id FROM variants WHERE name LIKE '250 克%')",
			models.ValueOf(0, "250 克")).Error)
}
