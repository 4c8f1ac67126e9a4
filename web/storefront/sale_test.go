package storefront_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"xiaopu/internal/tests/shoptest"
)

// The test shop's clock starts at 2026-03-02 10:00 in China.

func TestASaleStartsAndEndsThroughTheCacheAndOverchargesNobody(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	shop.Import("sku,sale_price,sale_starts,sale_ends\nTEA,8,2026-03-02 10:00:02,2026-03-02 10:01\n")
	headline := func() string { return shop.Visitor().Get(shoptest.TeaPath).Words(".headline") }
	usual := headline()
	shop.Advance(time.Second)
	hits := shop.CacheHits()
	want(t, "the price a second before the sale", headline(), usual)
	want(t, "pages from memory", shop.CacheHits(), hits+1)

	shop.Advance(time.Second)
	shop.Visitor().Get(shoptest.TeaPath).WantText("8.00", "10.01", "特价至 3月2日 周一 10:01")
	shop.Visitor().Get("/?q=TEA").WantText("8.00", "10.01", "限时特价")
	early, late, script := shop.Visitor(), shop.Visitor().Add(tea, 1), shop.Visitor()
	order := early.Place(tea, 2)
	late.Get("/cart").WantText("8.00", "10.01", "特价至")
	oldCheckout, oldProduct := filledIn(late.Get("/checkout").WantText("特价至")), script.Get(shoptest.TeaPath).Form("[name=sku]")

	shop.Advance(58 * time.Second)
	want(t, "the price once the sale is over", headline(), usual)
	late.Get("/cart") // Another tab has seen the new price.
	oldCheckout.Submit().WantStatus(http.StatusConflict).WantText("10.01")
	oldProduct.Submit()
	script.Post("/checkout", "name", shoptest.Name, "phone", shoptest.Phone, "address", shoptest.Address).WantStatus(http.StatusConflict)
	want(t, "orders", len(shop.Orders()), 1)
	want(t, "the total of the order placed in time", shop.Record(order).Total.String(), "16.00")
}

func TestTheOwnerDiscountsSeveralProductsAtOnce(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner := shop.Owner()
	page := owner.Get("/admin/products").Form(".bulk").Submit("whole_page", "on", "do", "sale")
	page.Form("#sale_ends").Submit("percent_off", "15", "sale_ends", "2026-03-01T10:00").WantStatus(http.StatusBadRequest).WantText("已经过去")
	page = page.Reload().Form("#sale_ends").Submit("percent_off", "15", "sale_ends", "2026-03-03T10:00").WantStatus(http.StatusOK)
	shop.Visitor().Get("/").WantText("108.80", "81.60", "8.50")

	owner.Get("/admin/products/1").Form("#name").Submit("name", "龙井").WantStatus(http.StatusOK)
	want(t, "the total after an edit of the product", shop.Record(shop.Visitor().Place("LJ-50", 1)).Total.String(), "108.80")
	page.Reload().Form("#sale_ends").Press("remove", "1").WantStatus(http.StatusOK)
	shop.Visitor().Get("/").WantNo("特价")
}

func TestAPreSaleTakesOrdersOnlyWhileItIsOpen(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	shop.Import("sku,opens_at,closes_at,ships_on\nTEA,2026-03-02 10:01,2026-03-02 10:02,2026-03-09\n")
	shopper := shop.Visitor()
	shopper.Get(shoptest.TeaPath).WantText("尚未开售", "3月2日 周一 10:01 开售").WantNo("立即购买")
	shopper.Post("/cart/items", "sku", tea, "buy", "now").WantStatus(http.StatusConflict).WantText("“试饮装”尚未开售")

	shop.Advance(time.Minute)
	shopper.Get(shoptest.TeaPath).WantText("预售中", "3月9日 周一发货", "立即购买")
	order := shopper.Buy(tea, 1)
	late := shop.Visitor()
	oldCart, oldBuyNow := shopper.Add(tea, 1).CheckoutForm(), filledIn(buyNow(late, "1"))

	shop.Advance(time.Minute)
	const closed = "“试饮装”已于 3月2日 周一 10:02 截单"
	shop.Visitor().Get(shoptest.TeaPath).WantText("已截单").WantNo("立即购买")
	oldCart.Submit().WantStatus(http.StatusConflict).WantText(closed)
	oldBuyNow.Submit().WantStatus(http.StatusConflict).WantText(closed)
	late.Post("/cart/items", "sku", tea).WantStatus(http.StatusConflict).WantText(closed)
	shopper.Get("/cart").WantText("试饮装", "已截单")
	want(t, "orders", len(shop.Orders()), 1)

	shop.Import("sku,ships_on\nTEA,2026-03-20\n")
	const promised = "预售 3月9日 周一发货"
	shopper.Get(order.Path).WantText(promised, "预售商品最晚 3月9日 周一发货").WantNo("尽快发货")
	owner := shop.Owner()
	owner.Get("/admin/orders/" + order.Number).WantText(promised)
	owner.Get("/admin/orders/slips").WantText(promised)
	if lines := owner.Get("/admin/orders/lines.csv").Body; !strings.Contains(lines, "'2026-03-09") {
		t.Errorf("the lines export lacks the promised day: %s", lines)
	}
}

func TestTheDemoShowsASaleAndAPreSaleOnAnyDate(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	shop.Visitor().Get("/").WantText("限时特价", "预售 3月11日")
	shop.Visitor().Get("/products/taiping-houkui").WantText("特价至 3月8日 周日 22:00")
	shop.Advance(200 * 24 * time.Hour)
	shop.Visitor().Get("/").WantText("限时特价", "预售 9月27日")
	shop.Visitor().Get("/products/taiping-houkui").WantText("特价至 9月24日 周四 22:00")
}

func TestAnOrderThatTheOwnerEntersHasTheSalePriceAndTheShippingDay(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	shop.Import("sku,sale_price,closes_at,ships_on\nTEA,8,2026-03-01,2026-03-09\n")
	found := shop.Owner().Get("/admin/orders/new").Form(".search").Press("step", "choose", "q", tea)
	draft := found.Form(".search").Press("step", "review", found.Find(".rows input").AttrOr("name", ""), "1")
	draft.Form(`form[method=post][action$="/new"]`).Submit().WantStatus(http.StatusOK).WantText("预售 3月9日")
	want(t, "the total", shop.Orders()[0].Total.String(), "8.00")
}
