package shoptest

import (
	"context"
	"strings"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/books/ledger"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/service/command"
	"xiaopu/internal/service/sheets"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// Every test shop starts with 20 of Tea, named 试饮装, at ¥10.01.
const (
	Tea     = "TEA"
	TeaPath = "/products/sampler"
)

// Import changes the catalog as "xiaopu import products" does. It leaves no
// audit row, so that the log holds only what a test did through the shop.
func (s *Shop) Import(csv string) {
	s.t.Helper()
	must(s.t, importProducts(s.t.Context(), s.DB, s.Now(), csv))
}

func importProducts(ctx context.Context, d *db.DB, now time.Time, csv string) error {
	service := sheets.Service{Commands: &command.Runner{DB: d, Now: func() time.Time { return now }}}
	if _, err := service.ImportProducts(ctx, staff.Console(), strings.NewReader(csv)); err != nil {
		return err
	}
	return d.Write(ctx, func(tx *gorm.DB) error {
		return tx.Exec("DELETE FROM audit_entries WHERE user_name = '' AND action = 'products.import.confirm'").Error
	})
}

// Stock returns what is left of a variant that is counted.
func (s *Shop) Stock(sku string) int {
	s.t.Helper()
	var variant models.Variant
	must(s.t, s.DB.Read(s.t.Context()).Take(&variant, "sku = ?", sku).Error)
	if variant.Stock == nil {
		s.t.Fatalf("the stock of %s is not counted", sku)
	}
	return *variant.Stock
}

// Orders returns every order with its lines and payments, oldest first.
func (s *Shop) Orders() (orders []models.Order) {
	s.t.Helper()
	must(s.t, s.DB.Read(s.t.Context()).Preload("Lines").Preload("Payments").Order("id").Find(&orders).Error)
	return orders
}

// Record returns an order as the database holds it, with its lines and payments.
func (s *Shop) Record(order Order) (record models.Order) {
	s.t.Helper()
	must(s.t, s.DB.Read(s.t.Context()).Preload("Lines").Preload("Payments").Take(&record, "number = ?", order.Number).Error)
	return record
}

// Attention returns the kinds of the items that wait for the owner, oldest first.
func (s *Shop) Attention() (kinds []models.AttentionKind) {
	s.t.Helper()
	report, err := ledger.Check(s.t.Context(), s.DB)
	must(s.t, err)
	for _, item := range report.Attention {
		kinds = append(kinds, item.Kind)
	}
	return kinds
}
