package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"xiaopu/internal/tests/shoptest"
	"xiaopu/internal/tests/shoptest/browser"
	"xiaopu/models"
)

const (
	giftCard     = "CARD"
	giftCardPath = "/products/gift-card"
	firstCardKey = "AAAA-<b>1111</b>"
)

// startGiftCardShop starts a live shop, since a test order never shows a real key.
func startGiftCardShop(t *testing.T) *shoptest.Shop {
	t.Helper()
	shop, _ := startLive(t)
	shop.Import("handle,sku,name,price,stock\ngift-card," + giftCard + ",礼品卡,30,1")
	shop.SellKeys(giftCard, firstCardKey, "BBBB-2222")
	return shop
}

func buyGiftCard(shop *shoptest.Shop, shopper *shoptest.Visitor, fields ...string) shoptest.Order {
	order := shopper.Place(giftCard, 1, fields...)
	shop.Notify(shop.Trade(order).Notification())
	return order
}

func findWithPassphrase(who *shoptest.Visitor, order shoptest.Order, passphrase string) *shoptest.Page {
	return who.Post("/orders", "phone", shoptest.Phone, "number", order.Number, "passphrase", passphrase)
}

func TestAKeyIsBoughtAndFoundAgainInChromium(t *testing.T) {
	t.Parallel()
	shop, phone := startGiftCardShop(t), browser.Open(t)
	phone.Go(shop.URL + giftCardPath)
	phone.WaitText(say("goods.at_once"))
	phone.Follow("button[name=buy]")
	phone.Type("#phone", shoptest.Phone)
	phone.Type("#passphrase", shoptest.Passphrase)
	want(t, "a draft of the passphrase", browser.Eval[bool](phone, `JSON.stringify([sessionStorage, localStorage]).includes("`+shoptest.Passphrase+`")`), false)
	phone.Follow(".bar button")
	phone.WaitText("Cashier")

	order := shop.Orders()[0]
	trade := shoptest.Trade{OutTradeNo: order.Payments[0].OutTradeNo, TotalFee: "30.00"}
	phone.Go(shop.URL + trade.Return())
	phone.WaitText(say("standing.confirming.title"))
	shop.Notify(trade.Notification())
	phone.WaitText(firstCardKey) // With no tap and no reload of ours.

	other := browser.Open(t)
	other.ExpectRefusal(shop.URL + "/orders")
	other.Go(shop.URL + "/orders")
	other.Type("#phone", shoptest.Phone)
	other.Type("#number", order.Number)
	other.Follow("main form button")
	other.WaitText(say("find.needs_passphrase"))
	other.Type("#passphrase", shoptest.Passphrase)
	other.Follow("main form button")
	other.Tap("#goods [data-copy]")
	other.WaitText(say("order.copied"))
	want(t, "what was copied", browser.Eval[string](other, "String(getSelection())"), firstCardKey)
}

func TestOnlyACartWithSomethingToSendNeedsAnAddress(t *testing.T) {
	t.Parallel()
	shop := startGiftCardShop(t)
	shopper := shop.Visitor().Add(giftCard, 1)
	shopper.Get("/cart").WantText(say("goods.at_once"))
	want(t, "fields for a parcel", shopper.Get("/checkout").Find("#name, #address").Length(), 0)
	shopper.Post("/checkout", "phone", "1", "passphrase", shoptest.Passphrase).WantStatus(http.StatusBadRequest).
		WantText(say("checkout.bad_phone"), say("passphrase.again")).WantNo(shoptest.Passphrase)
	shopper.NoFollow().Post("/checkout", "phone", shoptest.Phone).WantStatus(http.StatusSeeOther)
	want(t, "the delivery", shop.Record(shopper.LastOrder()).Delivery, models.DeliveryNone)

	shopper.Add(tea, 1).Add(giftCard, 1).Post("/checkout", "phone", shoptest.Phone).WantStatus(http.StatusBadRequest).WantText(say("checkout.short_address"))
	shopper.NoFollow().CheckOut().WantStatus(http.StatusSeeOther)
	mixed := shopper.LastOrder()
	shopper.Get(mixed.Path).WantText(say("goods.waiting")).WantNo("BBBB")
	shop.Notify(shop.Trade(mixed).Notification())
	shopper.Get(mixed.Path).WantText("BBBB-2222", shoptest.Address).WantNo("AAAA")
	shopper.WantOrder(mixed, models.OrderPaid, "40.01")
}

func TestAReturnLinkShowsKeysOnlyForItsMinute(t *testing.T) {
	t.Parallel()
	shop := startGiftCardShop(t)
	shopper := shop.Visitor()
	order := shopper.Place(giftCard, 1)
	trade := shop.Trade(order)
	shopper.Get(trade.Return()).WantNo("AAAA") // A return never pays.
	shop.Notify(trade.Notification())
	shop.Visitor().Get(trade.Return()).WantText(firstCardKey)

	shop.Advance(time.Minute)
	shop.Visitor().Get(trade.Return()).WantText(order.Number).WantNo("AAAA", order.Path)
	shopper.Get(trade.Return()).WantText(firstCardKey)
}

func TestAPhoneAndAnOrderNumberDoNotReadKeys(t *testing.T) {
	t.Parallel()
	shop := startGiftCardShop(t)
	shopper, stranger := shop.Visitor(), shop.Visitor()
	order := buyGiftCard(shop, shopper)
	for _, guess := range []string{"", shoptest.Passphrase} {
		findWithPassphrase(stranger, order, guess).WantStatus(http.StatusForbidden).WantText(say("find.needs_link")).WantNo(order.Path)
	}

	form := shopper.Get(order.Path).Form("#passphrase")
	form.Submit("passphrase", "12345").WantStatus(http.StatusBadRequest).WantText(say("passphrase.too_short", "Min", 6))
	for _, known := range []string{shoptest.Phone[5:], strings.ToLower(order.Number)} {
		form.Submit("passphrase", known).WantStatus(http.StatusBadRequest).WantText(say("passphrase.known"))
	}
	form.Submit("passphrase", shoptest.Passphrase).WantText(say("passphrase.saved")).WantNo(shoptest.Passphrase)

	findWithPassphrase(stranger, order, "").WantStatus(http.StatusForbidden).WantText(say("find.needs_passphrase"))
	for range 5 {
		findWithPassphrase(stranger, order, "black-tea").WantStatus(http.StatusForbidden).WantNo("black-tea", order.Path)
	}
	findWithPassphrase(stranger, order, shoptest.Passphrase).WantStatus(http.StatusTooManyRequests)
	stranger.Get("/orders").WantNo(order.Path)
	shop.Advance(30 * time.Minute)
	findWithPassphrase(stranger, order, "ｇｒｅｅｎ-tea-42 ").WantPath(order.Path).WantText(firstCardKey)

	want(t, "a passphrase in the clear", strings.Contains(shop.Log()+shop.Record(order).PassphraseHash, shoptest.Passphrase), false)
	shop.Owner().Get("/admin/erase").Form("[name=phone]").Submit("phone", shoptest.Phone).Form("#confirm").Submit()
	want(t, "the hash once erased", shop.Record(order).PassphraseHash, "")
}

func TestOnlyTheOwnerSeesTheLinkOfAnOrderWithDigitalGoods(t *testing.T) {
	t.Parallel()
	shop := startGiftCardShop(t)
	owner, clerk := shop.Owner(), shop.Visitor()
	owner.Get("/admin/staff").Form("#name").Submit("name", "mei", "password", shoptest.AdminPassword)
	clerk.SignIn("mei", shoptest.AdminPassword)
	order := shop.Visitor().Add(tea, 1).Place(giftCard, 1)
	wantHidden := func(paths ...string) {
		for _, path := range append(paths, "/admin", "/admin/orders", inAdmin(order)) {
			clerk.Get(path).WantStatus(http.StatusOK).WantNo(shop.Record(order).Token, "AAAA")
		}
	}

	owner.Get(inAdmin(order)).Form(`[action$="/price"]`).Submit("discount", "1")
	want(t, "the owner's QR code", owner.Get(inAdmin(order)).Find("#send-link img").Length(), 1)
	wantHidden()
	owner.Get(inAdmin(order)).Form(`[action$="/outside"]`).Submit()
	wantHidden(inAdmin(order)+"/slip", "/admin/orders/slips")
	clerk.Get(inAdmin(order)).Form("#ship").Submit("carrier", "顺丰速运", "tracking_number", "SF123").WantText("SF123")
	wantHidden()
	owner.Get("/admin/orders/export.csv").WantStatus(http.StatusOK).WantText(order.Number).WantNo(shop.Record(order).Token, "AAAA")
	want(t, "the link to send", owner.Get(inAdmin(order)).Words("#lost-link #order-link"), shoptest.LiveURL+order.Path)
}

func TestAFileIsServedOnlyThroughItsPaidOrder(t *testing.T) {
	t.Parallel()
	shop, content := startGiftCardShop(t), strings.Repeat("<p>0123456789", 50_000)
	shop.SellFile(giftCard, "茶 guide.html", content)
	shopper := shop.Visitor().With("Accept-Encoding", "gzip")
	order := buyGiftCard(shop, shop.Visitor())
	path := shop.Visitor().Get(order.Path).WantText("茶 guide.html", "635 KB").Find("#goods a").AttrOr("href", "")

	whole := shopper.Get(path).WantStatus(http.StatusOK)
	want(t, "the whole file", whole.Body == content, true)
	for name, value := range map[string]string{
		"Content-Type": "application/octet-stream", "Content-Encoding": "", "Accept-Ranges": "bytes", "Content-Length": "650000",
		"Cache-Control": "private, no-store, no-transform", "Content-Disposition": "attachment; filename*=utf-8''%E8%8C%B6%20guide.html",
	} {
		want(t, name, whole.Header.Get(name), value)
	}
	resuming := shopper.With("Range", "bytes=300001-").With("If-Range", whole.Header.Get("ETag"))
	want(t, "the rest", resuming.Get(path).WantStatus(http.StatusPartialContent).Body == content[300001:], true)
	shop.SellFile(giftCard, "guide.txt", "the second edition")
	want(t, "a file that changed meanwhile", resuming.Get(path).WantStatus(http.StatusOK).Body, "the second edition")

	unpaid := shop.Visitor().Place(giftCard, 1)
	for _, line := range []models.OrderLine{shop.Record(unpaid).Lines[0], shop.Record(order).Lines[0]} {
		shopper.Get(fmt.Sprint(unpaid.Path, "/files/", line.ID)).WantStatus(http.StatusNotFound)
	}
	refund := shop.Trade(order)
	refund.Status, refund.RefundFee = "TRADE_CLOSED", order.Total
	shop.Notify(refund.Notification())
	shop.Visitor().Get(order.Path).WantText(say("goods.ended")).WantNo(path)
	shopper.Get(path).WantStatus(http.StatusNotFound)
}

func TestAnEnteredOrderOfKeysNeedsNoAddress(t *testing.T) {
	t.Parallel()
	shop := startGiftCardShop(t)
	var card models.Variant
	must(t, shop.DB.Read(t.Context()).Take(&card, "sku = ?", giftCard).Error)
	owner := shop.Owner()
	owner.Get("/admin/orders/new").Form("[name=recipient]").Press("step", "review", fmt.Sprint("quantity_", card.ID), "1", "recipient", shoptest.Phone).
		Form("[name=revision]").Submit().Form(`[action$="/outside"]`).Submit()

	order := shop.Orders()[0]
	want(t, "the recipient", order.Recipient, models.Recipient{Phone: shoptest.Phone})
	shop.Visitor().Get(order.Path()).WantText(say("standing.delivered.title"), firstCardKey)
}

// digitalScreens returns the shopper's pages with each kind of digital goods, and the owner's and an accountant's pages of their order.
func (s *busyShop) digitalScreens() []screen {
	s.Import("handle,sku,name,price,stock\nlong-key,LONG-KEY," + longLatin + ",30,1\n,LONG-TEXT," + longChinese + ",30,1\n,LONG-FILE,茶书,30,1")
	s.SellKeys("LONG-KEY", longLatin+"1", longLatin+"2")
	s.SellText("LONG-TEXT", longLatin)
	s.SellFile("LONG-FILE", longLatin+".pdf", longLatin)
	buyer := s.Visitor().Add("LONG-TEXT", 1).Add("LONG-FILE", 1)
	order := buyer.Buy("LONG-KEY", 2)
	s.owner.Get("/admin/staff").Form("#name").Submit("name", "lin", "password", shoptest.AdminPassword, "role", "accountant")
	accountant := s.Visitor()
	accountant.SignIn("lin", shoptest.AdminPassword)
	return []screen{
		{who: accountant, path: inAdmin(order)},
		{who: accountant, path: inAdmin(s.refunded)},
		{who: buyer, path: order.Path},
		{who: buyer, path: order.Path + "/files/0", status: http.StatusNotFound},
		{who: s.owner, path: inAdmin(order)},
		{who: buyer, path: "/products/long-key"},
		{who: s.Visitor().Add("LONG-TEXT", 1), path: "/checkout", form: "#phone", status: http.StatusBadRequest},
		{who: s.Visitor().Add("LONG-TEXT", 1).Add(tea, 1), path: "/checkout"},
	}
}
