package golive_test

import (
	"fmt"
	"net/http"
	"slices"
	"testing"

	"gorm.io/gorm"

	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/models"
)

const removePath = "/admin/golive/demo"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func want[T comparable](t *testing.T, what string, got, wanted T) {
	t.Helper()
	if got != wanted {
		t.Errorf("%s: got %v, want %v", what, got, wanted)
	}
}

// rows returns the rows of a table that meet a condition, as text.
func rows(t *testing.T, shop *shoptest.Shop, table, condition string) (texts []string) {
	t.Helper()
	found, err := shop.DB.Read(t.Context()).Table(table).Where(condition).Rows()
	must(t, err)
	defer func() { must(t, found.Close()) }()
	columns, err := found.Columns()
	must(t, err)
	for found.Next() {
		values, targets := make([]any, len(columns)), make([]any, len(columns))
		for i := range values {
			targets[i] = &values[i]
		}
		must(t, found.Scan(targets...))
		texts = append(texts, fmt.Sprintln(values...))
	}
	must(t, found.Err())
	slices.Sort(texts)
	return texts
}

// demoProducts returns the products in the order of their seeding.
func demoProducts(t *testing.T, shop *shoptest.Shop) (products []models.Product) {
	t.Helper()
	must(t, shop.DB.Read(t.Context()).Preload("Variants").Order("id").Find(&products).Error)
	return products
}

// usedShop has tried everything with test money, and then sold for real.
func usedShop(t *testing.T) (shop *shoptest.Shop, edited, sold models.Product) {
	t.Helper()
	shop = shoptest.Start(t)
	products, owner := demoProducts(t, shop), shop.Owner()
	edited, sold = products[0], products[1]
	shop.Import("sku,price\n" + edited.Variants[0].SKU + ",1.23\n")
	must(t, shop.DB.Write(t.Context(), func(tx *gorm.DB) error {
		return catalog.SetStatus(tx, []int64{products[3].ID}, models.ProductDraft) // Taking it off sale is no edit.
	}))
	shop.Webhook()
	owner.Get("/admin/coupons/new").Form("[name=code]").Submit("code", "TEA1", "amount", "1")
	owner.Get("/admin/links").Form("[name=title]").Submit("title", "试一试", "amount", "1")
	paid := shop.Visitor().Buy(shoptest.Tea, 2, "coupon", "TEA1")
	owner.Get("/admin/orders/"+paid.Number).Form(`[action$="/refund"]`).Submit("amount", "3")
	shop.Visitor().Add(products[2].Variants[0].SKU, 1).CheckOut().Act(shoptest.PayWrongAmount)
	shop.Visitor().Place(shoptest.Tea, 4)

	shop.Restart(shoptest.NewAlipay(t).Live)
	live := shop.Visitor().Add(sold.Variants[0].SKU, 1).Place(shoptest.Tea, 1, "coupon", "TEA1")
	want(t, "a live payment", shop.Notify(shop.Trade(live).Notification()), "success")
	shop.Notify(shoptest.Trade{OutTradeNo: "NOBODY1", TotalFee: "1.00"}.Notification())
	shop.Owner().Get("/admin/links").Form("[name=title]").Submit("title", "定金", "amount", "2")
	must(t, shop.DB.Write(t.Context(), func(tx *gorm.DB) error {
		return tx.Exec("INSERT INTO bill_days SELECT id, test, '2026-01-01', TRUE, 1, 0, 0, 0, 0 FROM payment_accounts").Error
	}))
	return shop, edited, sold
}

func TestRemovalTouchesNothingElse(t *testing.T) {
	t.Parallel()
	shop, edited, sold := usedShop(t)
	owner := shop.Owner()
	owner.Get("/admin").WantText("演示商品在售")
	page := owner.Get(removePath).WantText("3 笔测试订单", "库存 17 → 19", "退回 1 次", "山间茶铺")
	want(t, "what stays", page.Words("#stays p:not(.quiet)"), edited.Name+sold.Name)

	// Each condition picks the rows that must come through. A table that is not named must be whole.
	const liveOrder, livePayment = "order_id IN (SELECT id FROM orders WHERE NOT test)", "payment_id IN (SELECT id FROM payments WHERE NOT test)"
	kept := fmt.Sprintf("(SELECT id FROM products WHERE id IN (%d, %d) OR slug = 'sampler')", edited.ID, sold.ID)
	survivors := map[string]string{
		"orders": "NOT test", "payments": "NOT test", "payment_links": "NOT test", "attention_items": "NOT test",
		"alerts": "NOT test", "bill_days": "NOT test", "order_lines": liveOrder, "order_events": liveOrder,
		"refunds": livePayment, "evidence": livePayment + " OR out_trade_no = 'NOBODY1'",
		"products": "id IN " + kept, "variants": "product_id IN " + kept, "pictures": "product_id IN " + kept,
		"digital_keys":    "variant_id IN (SELECT id FROM variants WHERE product_id IN " + kept + ")",
		"categories":      "id IN (SELECT category_id FROM products WHERE id IN " + kept + ")",
		"stock_movements": "variant_id IN (SELECT id FROM variants WHERE product_id IN " + kept + ") AND (order_id IS NULL OR " + liveOrder + ")",
	}
	// These rows change, and are looked at one by one below.
	changed := map[string]string{
		"settings": "key IN ('shop', 'demo', 'showcase', 'tally_epoch', 'catalog_edition')", "coupons": "code = 'TEA1'", "variants": "sku = 'TEA'",
		"products": fmt.Sprint("id = ", sold.ID), "stock_movements": "reason IN ('tested', 'test_removed')",
	}
	tables, err := shop.DB.Read(t.Context()).Migrator().GetTables()
	must(t, err)
	// The audit log and the receipts gain the action.
	tables = slices.DeleteFunc(tables, func(table string) bool {
		return slices.Contains([]string{"audit_entries", "command_receipts", "sqlite_sequence"}, table)
	})
	unchanged := func(table string) string {
		if condition, found := changed[table]; found {
			return "NOT (" + condition + ")"
		}
		return "1 = 1"
	}
	before := map[string][]string{}
	for _, table := range tables {
		condition := unchanged(table)
		if surviving, found := survivors[table]; found {
			condition += " AND (" + surviving + ")"
		}
		before[table] = rows(t, shop, table, condition)
		if survivors[table] != "" && len(before[table]) == len(rows(t, shop, table, unchanged(table))) {
			t.Errorf("%s has nothing to remove", table)
		}
	}

	form := page.Form("#confirm")
	form.Submit().WantText("已清除")
	form.Submit().WantText("已清除").WantNo("演示商品在售", "山间茶铺")
	for _, table := range tables {
		if after := rows(t, shop, table, unchanged(table)); !slices.Equal(after, before[table]) {
			t.Errorf("%s holds\n%s\nwant\n%s", table, after, before[table])
		}
	}
	want(t, "the owner's own stock", shop.Stock(shoptest.Tea), 19)
	want(t, "settings that name the demo's banner", len(rows(t, shop, "settings", "value LIKE '%demo/banner%'")), 0)
	want(t, "coupons with only the live use", len(rows(t, shop, "coupons", "used = 1")), 1)
	want(t, "archived products", len(rows(t, shop, "products", "status = 'archived' AND "+changed["products"])), 1)
	want(t, "the test orders' movements", len(rows(t, shop, "stock_movements", changed["stock_movements"])), 4)
	owner.Get(fmt.Sprintf("/admin/products/%d/stock", demoProducts(t, shop)[2].ID)).WantText("测试订单（已清除）", "退回库存")
}

func TestRemovalCoversOnlyWhatWasShownAndTheDemoStaysGone(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner := shop.Owner()
	owner.Get("/admin/settings").Form("[name=name]").Submit("name", "自家茶园")
	form := owner.Get(removePath).Form("#confirm")
	shop.Visitor().Buy(shoptest.Tea, 1)
	again := form.Submit().WantStatus(http.StatusConflict).WantText("1 笔测试订单")
	want(t, "orders after a stale yes", len(shop.Orders()), 1)
	again.Form("#confirm").Submit().WantText("已清除")
	shop.Visitor().Get("/").WantText("自家茶园")

	must(t, shop.DB.Write(t.Context(), func(tx *gorm.DB) error {
		return tx.Exec("DELETE FROM stock_movements; DELETE FROM variants; DELETE FROM products").Error
	}))
	shop.Restart()
	want(t, "products after a restart with an empty catalog", len(demoProducts(t, shop)), 0)
	shop.Owner().Get(removePath).WantText("没有演示商品和测试订单了")
}

func TestRemovalPutsBackAReplacement(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	shopper, owner := shop.Visitor(), shop.Owner()
	order := shopper.Buy(shoptest.Tea, 2)
	page := "/admin/orders/" + order.Number
	owner.Get(page).Form("#carrier").Submit("carrier", "顺丰", "tracking_number", "SF1")
	shopper.Get(order.Path).Form("#reason").Submit("reason", "漏气了", "quantity[TEA]", "1")
	owner.Get(page).Form("#replace form").Submit("replacement_carrier", "顺丰", "replacement_tracking_number", "SF2")
	owner.Get(removePath).WantText("库存 17 → 20").Form("#confirm").Submit().WantText("已清除")
	want(t, "the stock", shop.Stock(shoptest.Tea), 20)
}
