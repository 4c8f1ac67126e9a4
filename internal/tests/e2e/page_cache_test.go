package e2e

import (
	"net/http"
	"strings"
	"testing"

	"gorm.io/gorm"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/tests/shoptest"
)

func TestAPageIsServedFromTheCacheUntilSomethingChanges(t *testing.T) {
	t.Parallel()
	const page = "/products/sampler"
	shop := shoptest.Start(t)
	visitor := shop.Visitor()
	made := visitor.Get(page).WantText("10.01").Body
	want(t, "hits after the first visit", shop.CacheHits(), 0)
	want(t, "the second visitor's page", shop.Visitor().Get(page).Body, made)
	want(t, "hits after the second visit", shop.CacheHits(), 1)

	shop.Import("sku,price\n" + tea + ",12.34\n") // Through another connection.
	visitor.Get(page).WantText("12.34").WantNo("10.01")
	want(t, "hits after a change", shop.CacheHits(), 1)
}

func TestAnOrderOutdatesOnlyThePagesThatShowItsLastUnits(t *testing.T) {
	t.Parallel()
	const page, other, search = "/products/sampler", "/products/xihu-longjing", "/?q=" + tea
	shop := shoptest.Start(t)
	shop.Import("sku,stock\n" + tea + ",7\n")
	visitor, buyer := shop.Visitor(), shop.Visitor()
	fromCache := func(path string) bool {
		before := shop.CacheHits()
		visitor.Get(path)
		return shop.CacheHits() > before
	}
	for _, path := range []string{"/", page, other, search} {
		visitor.Get(path)
	}
	soldOutBefore := visitor.Get("/").Find(".veil").Length()

	buyer.Buy(tea, 1)
	want(t, "kept with six left", fromCache(page) && fromCache("/"), true)
	buyer.Buy(tea, 3)
	visitor.Get(page).WantText(say("product.low_stock", "Stock", 3))
	order := buyer.Place(tea, 3)
	visitor.Get(page).WantText(say("product.sold_out"))
	visitor.Get(search).WantText(say("product.sold_out"))
	want(t, "sold-out marks", visitor.Get("/").Find(".veil").Length(), soldOutBefore+1)
	buyer.Post(order.Path + "/cancel")
	visitor.Get(page).WantText(say("product.low_stock", "Stock", 3))
	want(t, "sold-out marks after a cancellation", visitor.Get("/").Find(".veil").Length(), soldOutBefore)
	want(t, "another product's page is kept", fromCache(other), true)
}

// A cached page is shared by all who have the same language.
func TestCacheablePagesShowNothingElseOfTheirVisitor(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	stranger, regular, owner := shop.Visitor().Add("LJ-50", 2), shop.Visitor(), shop.Owner().Add(shoptest.Tea, 2)
	regular.Buy(shoptest.Tea, 1)
	regular.Place(shoptest.Tea, 1)
	regular.Add(shoptest.Tea, 1).Add("LJ-50", 1).With("User-Agent", "Mozilla/5.0 (iPhone) MicroMessenger/8.0")
	for _, visitor := range []*shoptest.Visitor{stranger, regular, owner} {
		visitor.Get("/cart") // Which takes the flash.
	}
	// A flash, even one that says nothing, has the page made for its visitor.
	uncached := func(visitor *shoptest.Visitor, path string) string {
		hits := shop.CacheHits()
		body := visitor.With("Cookie", "flash=none").Get(path).Body
		want(t, "pages that came from the cache", shop.CacheHits()-hits, 0)
		return body
	}
	for _, path := range []string{"/", "/products/sampler", "/products/xihu-longjing"} {
		shared := stranger.Get(path).Body
		want(t, "a regular's "+path, uncached(regular, path), shared)
		want(t, "the owner's "+path, uncached(owner, path), shared)
	}
}

func TestCachedPagesFitEachVisitorAndFollowAChange(t *testing.T) {
	t.Parallel()
	const tea, cartCount = "/products/xihu-longjing?sku=LJ-50", "main .count"
	xiaopu := newProgram(t)
	shop := xiaopu.serve()
	visit := func() *shoptest.Visitor { return shoptest.Visit(t, shop.URL) }
	browsing, english, buying := visit(), visit().With("Accept-Language", "en"), visit()
	for _, count := range []string{"1", "2", "3"} {
		buying.Add("LJ-50", 1).Get(tea).WantText(say("cart.added"))
		want(t, "the buyer's cart", buying.Get(tea).WantNo(say("cart.added")).Words(cartCount), count)
		want(t, "another's cart", browsing.Get(tea).WantText(say("nav.cart")).WantNo(say("cart.added")).Words(cartCount), "")
		english.Get(tea).WantText(sayIn(i18n.English, "nav.cart")).WantNo(say("nav.cart"))
		visit().Add("LJ-50", 1).Get(tea).WantText(say("cart.added")) // Though the page is kept.
	}

	xiaopu.write("tea.csv", "sku,name\nLJ-50,雨前龙井\n")
	xiaopu.run("import", "products", "tea.csv")
	eventually(t, "the new name", func() bool { return strings.Contains(browsing.Get(tea).Body, "雨前龙井") })
	shop.stop()
}

func TestKeysThatAreAddedAndSoldShowThroughTheCache(t *testing.T) {
	t.Parallel()
	const page = "/products/gift-card"
	shop := startGiftCardShop(t)
	shop.Visitor().Get(page).WantText("仅剩 2 件")
	buyGiftCard(shop, shop.Visitor())
	shop.Visitor().Get(page).WantText("仅剩 1 件")
	shop.SellKeys(giftCard, "CCCC-3333", "DDDD-4444")
	shop.Visitor().Get(page).WantText("仅剩 3 件")
}

func TestAPageMadeWhileTheSettingsCannotBeReadIsNotKept(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	shop.Visitor().Get("/")
	err := shop.DB.Write(t.Context(), func(tx *gorm.DB) error {
		return tx.Exec("INSERT INTO settings VALUES ('shop', '{') ON CONFLICT (key) DO UPDATE SET value = excluded.value").Error
	})
	if err != nil {
		t.Fatal(err)
	}
	for range 2 {
		shop.Visitor().Get(shoptest.TeaPath).WantStatus(http.StatusOK).WantText("山间茶铺", "10.01")
	}
	want(t, "pages from memory", shop.CacheHits(), 0)
}
