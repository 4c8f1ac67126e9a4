package e2e

import (
	"strings"
	"testing"

	"xiaopu/internal/tests/shoptest"
	"xiaopu/internal/tests/shoptest/browser"
)

// fillInBuyNow buys tea now, and fills in the checkout with a phone number.
func fillInBuyNow(shop *shoptest.Shop, phone *browser.Phone, number string) {
	phone.ExpectRefusal(shop.URL + "/checkout")
	phone.Go(shop.URL + shoptest.TeaPath)
	phone.Follow("button[name=buy]")
	phone.Type("#name", shoptest.Name)
	phone.Type("#phone", number)
	phone.Type("#address", shoptest.Address)
}

func waitFor(t *testing.T, phone *browser.Phone, condition string) {
	t.Helper()
	eventually(t, condition, func() bool { return browser.Eval[bool](phone, "Boolean("+condition+")") })
}

func TestAPriceChangeComesIntoViewWithALiveQuote(t *testing.T) {
	t.Parallel()
	shop, phone := shoptest.Start(t), browser.Open(t)
	offerCoupon(shop.Owner(), "amount", "1")
	fillInBuyNow(shop, phone, shoptest.Phone)
	// Leaving the address asks for a quote too, which must be answered before the price changes.
	browser.Eval[bool](phone, `(real => !!(fetch = (...args) => real(...args).then(answer => window.answered = answer)))(fetch.bind(window))`)
	phone.Tap("#quote summary")
	waitFor(t, phone, "window.answered")
	shop.Import("sku,name,price,stock\nTEA,试饮装,12,20\n")
	phone.Type("#coupon", "SAVE\r")
	phone.WaitText(say("order.pay", "Total", "11.00"))
	phone.WaitText(say("checkout.price_changed", "Name", "试饮装", "Was", "10.01", "Now", "12.00"))
	want(t, "the notice is on the screen", browser.Eval[bool](phone,
		`(({top, bottom}) => top >= 0 && bottom <= pay.getBoundingClientRect().top)(changes.getBoundingClientRect())`), true)
	phone.Follow("#pay button")
	want(t, "the total", shop.Orders()[0].Total.String(), "11.00")
}

func TestTheFirstMousePressAfterTypingACouponPays(t *testing.T) {
	t.Parallel()
	shop, phone := shoptest.Start(t), browser.Open(t)
	offerCoupon(shop.Owner(), "amount", "1")
	fillInBuyNow(shop, phone, shoptest.Phone)
	phone.Tap("#quote summary")
	browser.Eval[bool](phone, `(real => !!(DOMParser.prototype.parseFromString = function (html, type) {
		window.quoted = html.includes("9.01");
		return real.call(this, html, type);
	}))(DOMParser.prototype.parseFromString)`)
	phone.Type("#coupon", "SAVE")
	phone.FollowByMouse("#pay button", func() { waitFor(t, phone, "window.quoted") })
	want(t, "the total", shop.Orders()[0].Total.String(), "9.01")
}

func TestMendingOneFieldLeavesTheOthersMarked(t *testing.T) {
	t.Parallel()
	shop, phone := shoptest.Start(t), browser.Open(t)
	fillInBuyNow(shop, phone, "123")
	phone.Retype("#name", " ")
	phone.Follow("#pay button")
	phone.Retype("#phone", shoptest.Phone+"\t")
	waitFor(t, phone, `!document.querySelector("#phone-problem, #phone[aria-invalid]")`)
	want(t, "the name's marks", browser.Eval[int](phone, `document.querySelectorAll("#name-problem, #name[aria-invalid]").length`), 2)
	phone.Retype("#name", shoptest.Name+"\t")
	waitFor(t, phone, `!document.querySelector(".problem, [aria-invalid], .notice.bad")`)
}

func TestARefusedCheckoutOutlastsTheLanguageSwitchAndBack(t *testing.T) {
	t.Parallel()
	for _, switches := range []bool{true, false} {
		shop, phone := shoptest.Start(t), browser.Open(t)
		fillInBuyNow(shop, phone, "123")
		phone.Follow("#pay button")
		phone.WaitText(say("checkout.bad_phone"))
		if switches {
			phone.Follow(`button[lang=en]`)
			phone.Follow(`button[lang="zh-CN"]`)
			want(t, "the form", browser.Eval[string](phone, `[...document.querySelectorAll("#name, #phone, #address")].map(f => f.value).join()`),
				strings.Join([]string{shoptest.Name, "123", shoptest.Address}, ","))
		}
		phone.Retype("#phone", shoptest.Phone)
		phone.Follow("#pay button")
		phone.Back()
		phone.WaitText(say("standing.pending.title"))
	}
}

func TestQuickTapsOnTheCartAllCountAndAQuantityCanBeTyped(t *testing.T) {
	t.Parallel()
	shop, phone := shoptest.Start(t), browser.Open(t)
	phone.Go(shop.URL + shoptest.TeaPath)
	phone.Tap(".bar .soft")
	phone.WaitText(say("cart.added"))
	phone.Go(shop.URL + "/cart")
	// No request is answered until the test lets it through.
	const hold = `(real => {
		const held = new Promise(resolve => window.release = resolve);
		return !!(window.fetch = (...request) => held.then(() => real(...request)));
	})(fetch)`
	browser.Eval[bool](phone, hold)
	for range 5 {
		phone.Tap("[id^=more]")
	}
	browser.Eval[bool](phone, "!release()")
	phone.WaitText(say("cart.summary", "Units", 6, "Total", "60.06"))

	phone.Retype(".cart input", "25\r")
	phone.WaitText(say("checkout.reduced", "Name", "试饮装", "Stock", 20))

	browser.Eval[bool](phone, hold)
	phone.Retype(".cart input", "12")
	phone.Tap(`a[href^="/checkout"]`)
	browser.Eval[bool](phone, "!release()")
	phone.WaitText(say("order.pay", "Total", "120.12"))
}
