package web_test

import (
	"maps"
	"time"

	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/tests/shoptest"
)

const (
	categoriesPath   = "/admin/products/categories"
	shopPicturesPath = "/admin/settings/pictures"
)

// exempt says why a route that takes a form is not tried.
var exempt = map[string]string{ //nolint:gosec // ":token" is a route's parameter.
	"/pay/wap/notify":              "Alipay's message, which has no page; the ledger's tests repeat it",
	"/pay/wechat/notify":           "WeChat Pay's message, which has no page; the ledger's tests repeat it",
	"/pay/openapi/notify":          "Alipay's message, which has no page; the ledger's tests repeat it",
	"/pay/wap/notify/:account":     "the same message, for a stored account",
	"/pay/openapi/notify/:account": "the same message, for a stored account",
	"/pay/wechat/notify/:account":  "the same message, for a stored account",
	"/sandbox/*path":               "the test cashier stands for Alipay, and is no part of the shop",
	"/cart/items":                  "it changes only a cookie, and adding twice means two",
	"/cart/items/:variant":         "it sets a quantity in a cookie, and the checkout checks the result",
	"/orders/:token/again":         "it only tops up the cart's cookie; the end-to-end tests tap it twice",
	"/orders":                      "it only looks an order up",
	"/admin/doctor":                "it runs checks, whose results are meant to be fresh each time",
	"/admin/offsite":               "it needs an S3 server; the tests of ops/offsite send it twice, and out of date",
	"/admin/offsite/off":           "it needs an S3 server; the tests of ops/offsite send it twice",
	"/admin/logout":                "its answer ends the session that a second one would need",
}

// Reasons why a form cannot be out of date.
const (
	addsOnly  = "it adds something new, and its page shows nothing that bears on that"
	aPreview  = "it only makes a preview, from the present state"
	aPassword = "the password or code that it carries is checked against the present one"
	aChoice   = "its button states the whole choice, which undoes nothing else"
)

// forms holds every other route that takes a form.
var forms = func() map[string]formCase {
	all := map[string]formCase{}
	for _, area := range []map[string]formCase{shopperForms, orderForms, packingForms, unpaidForms, returnForms, moneyForms, productForms, saleForms, sheetForms, setupForms, discountForms, deliveryForms, connectForms, domainFileForms, showcaseForms, variantForms, passphraseForms, tokenForms, staffForms} {
		maps.Copy(all, area)
	}
	return all
}()

var shopperForms = map[string]formCase{
	"/checkout": {open: func(s *scene) filled {
		sku, _ := s.product()
		return filled{
			form: s.shopper.Add(sku, 1).CheckoutForm(), typed: []string{"note", "放门口"},
			outdate: func() { s.Import("sku,name,price,stock\n" + sku + ",另一种茶,9,5") },
		}
	}},
	"/pay/link/:token": {timeless: "a link's title and amount never change", open: func(s *scene) filled {
		_, page := s.link()
		return filled{form: s.shopper.Get(page).Form(action(page))}
	}},
	"/orders/:token/pay": {open: func(s *scene) filled {
		order := s.unheardOf()
		s.Restart(shoptest.OpenAPI) // So that paying opens a new trade.
		return filled{form: s.shopper.Get(order.Path).Form(action("/pay")), outdate: func() { s.save(adminPath(order), action("/cancel")) }}
	}},
	"/orders/:token/cancel": {open: func(s *scene) filled {
		order := s.shopper.Place(shoptest.Tea, 1)
		return filled{form: s.shopper.Get(order.Path).Form(action("/cancel")), outdate: func() { s.shopper.PayAgain(order).Act(shoptest.Pay) }}
	}},
	"/orders/:token/received": {open: func(s *scene) filled {
		order := s.ship(s.paid())
		return filled{form: s.shopper.Get(order.Path).Form(action("/received")), outdate: func() { s.requestRefund(order) }}
	}},
	"/orders/:token/refund-request": {open: func(s *scene) filled {
		order := s.paid()
		return filled{form: s.shopper.Get(order.Path).Form("#reason"), typed: []string{"reason", "买错了"}, outdate: func() { s.ship(order) }}
	}},
	"/orders/:token/withdraw": {open: func(s *scene) filled {
		order := s.requestRefund(s.paid())
		return filled{
			form:    s.shopper.Get(order.Path).Form(action("/withdraw")),
			outdate: func() { s.save(adminPath(order), "#answer", "answer", "已经拆封") },
		}
	}},
}

var orderForms = map[string]formCase{
	"/admin/orders/:number/ship": {open: func(s *scene) filled {
		path := adminPath(s.paid())
		f := s.button(path, "#ship", func() { s.save(path, action("/address"), "name", "另一位") })
		f.typed = []string{"carrier", "某某快递", "tracking_number", "YT1234567890"}
		return f
	}},
	"/admin/orders/:number/tracking": {open: func(s *scene) filled {
		return s.edit(adminPath(s.ship(s.paid())), action("/tracking"), "tracking_number", "YT10000000")
	}},
	"/admin/orders/:number/address": {open: func(s *scene) filled { return s.edit(adminPath(s.paid()), action("/address"), "name", "收件人") }},
	"/admin/orders/:number/note":    {open: func(s *scene) filled { return s.edit(adminPath(s.paid()), action("/note"), "owner_note", "备注") }},
	"/admin/orders/:number/hand-over": {open: func(s *scene) filled {
		s.save("/admin/shipping", "#pickup_place", "pickup_place", "门店")
		order := s.paid("delivery", "pickup")
		return s.button(adminPath(order), action("/hand-over"), func() { s.requestRefund(order) })
	}},
	"/admin/orders/:number/decline": {open: func(s *scene) filled {
		order := s.requestRefund(s.paid())
		f := s.button(adminPath(order), "#answer", func() {
			s.shopper.Post(order.Path + "/withdraw")
			s.requestRefund(order)
		})
		f.typed = []string{"answer", "已经拆封"}
		return f
	}},
	"/admin/orders/:number/cancel": {open: func(s *scene) filled {
		order := s.shopper.Place(shoptest.Tea, 1)
		return s.button(adminPath(order), action("/cancel"), func() { s.shopper.PayAgain(order).Act(shoptest.Pay) })
	}},
	"/admin/orders/:number/take-stock": {open: func(s *scene) filled {
		path := adminPath(s.restockedAndUnsent())
		return s.button(path, action("/take-stock"), func() { s.save(path, action("/take-stock")) })
	}},
	"/admin/erase": {open: func(s *scene) filled {
		phone := s.unique("1390013")
		order := func() { s.shopper.Post(s.shopper.Place(shoptest.Tea, 1, "phone", phone).Path + "/cancel") }
		order()
		return filled{form: s.save("/admin/erase", "#phone", "phone", phone).Form("#confirm"), outdate: order}
	}},
	"/admin/links": {timeless: addsOnly, open: func(s *scene) filled {
		return filled{form: s.owner.Get("/admin/links").Form("#title"), typed: []string{"title", "定金", "amount", "5"}}
	}},
	"/admin/links/:id/revoke": {open: func(s *scene) filled {
		path, page := s.link()
		return s.button(path, action("/revoke"), func() { s.shopper.Get(page).Form(action(page)).Submit().Act(shoptest.Pay) })
	}},
}

var moneyForms = map[string]formCase{
	"/admin/orders/:number/refund": {open: func(s *scene) filled {
		order := s.paid()
		f := s.button(adminPath(order), action("/refund"), func() { s.refundOneYuan(order) })
		f.typed = []string{"amount", "3.21", "reason", "少发一包"}
		return f
	}},
	"/admin/orders/:number/refunds/:id/stop": {open: func(s *scene) filled {
		return s.button(adminPath(s.stuckRefund()), action("/stop"), func() { s.Advance(time.Minute) })
	}},
	"/admin/orders/:number/refunds/:id/resend": {open: func(s *scene) filled {
		order := s.stuckRefund()
		s.save(adminPath(order), action("/stop"))
		return s.button(adminPath(order), action("/resend"), func() { s.refundOneYuan(order, "by_hand", "on") })
	}},
	"/admin/orders/:number/refunds/:id/take-back": {open: func(s *scene) filled {
		order := s.paid()
		s.refundOneYuan(order, "by_hand", "on")
		f := s.button(adminPath(order), action("/take-back"), func() { s.refundOneYuan(order) })
		f.typed = []string{"note", "点错了"}
		return f
	}},
	"/admin/orders/:number/payments/:id/confirm": {open: func(s *scene) filled {
		order := s.unheardOf()
		f := s.button(adminPath(order), action("/confirm"), func() { s.shopper.Post(order.Path + "/cancel") })
		f.typed = []string{"amount", order.Total, "note", "看到了"}
		return f
	}},
	"/admin/orders/:number/payments/:id/correct": {open: func(s *scene) filled {
		order := s.unheardOf()
		s.save(adminPath(order), action("/confirm"), "amount", order.Total)
		f := s.button(adminPath(order), action("/correct"), func() { s.ship(order) })
		f.typed = []string{"amount", "0", "note", "看错了"}
		return f
	}},
	"/admin/attention/:id": {open: func(s *scene) filled {
		s.shopper.Add(shoptest.Tea, 1).CheckOut().Act(shoptest.PayWrongAmount)
		order := s.shopper.LastOrder()
		f := s.button(adminPath(order), `[name=decision][value=dismiss]`, func() { s.refundOneYuan(order) })
		f.typed = []string{"note", "和顾客说好了"}
		return f
	}},
	"/admin/bills": {timeless: "a bill is evidence, whatever the page showed", open: func(s *scene) filled {
		order := s.paid()
		bill := "#起始日期：[2026年03月02日 00:00:00]   终止日期：[2026年03月03日 00:00:00]\n" +
			"支付宝交易号,商户订单号,业务类型,完成时间,订单金额（元）,退款批次号/请求号\n" +
			"T1," + order.Number + ",交易,2026-03-02 10:00:00,10.01,\n#交易合计：1笔，商家实收共10.01元\n"
		return filled{form: s.owner.Get("/admin/bills").Form("#file"), file: []string{"file", "bill.csv", bill}}
	}},
}

var productForms = map[string]formCase{
	"/admin/products/new": {timeless: addsOnly, open: func(s *scene) filled {
		return filled{form: s.owner.Get("/admin/products/new").Form("#name"), typed: []string{"name", "新茶", catalog.FieldPrice.At(0), "9"}}
	}},
	"/admin/products/:id": {open: func(s *scene) filled {
		_, path := s.product()
		return s.edit(path, "#name", "name", "新名字")
	}},
	"/admin/products/:id/duplicate": {timeless: addsOnly, open: func(s *scene) filled {
		_, path := s.product()
		return s.button(path, "#duplicate", nil)
	}},
	"/admin/products/:id/delete": {open: func(s *scene) filled {
		_, path := s.product()
		return s.button(path, "#delete", func() { s.save(path, "#name", "name", "别的茶") })
	}},
	"/admin/products": {open: func(s *scene) filled {
		sku, path := s.product()
		f := s.button("/admin/products?q="+sku, ".bulk", func() { s.save(path, "#name", "status", "archived") })
		f.other = []string{"id", s.lastID("products"), "do", "status:draft"}
		return f
	}},
	"/admin/products/:id/move": {open: func(s *scene) filled {
		const page = "/admin/products/arrange"
		_, path := s.product()
		form := `[action^="` + path + `/move"]`
		s.save(page, form, "to", "top")
		f := s.button(page, form, func() { s.save(page, form, "to", "down") })
		f.other = []string{"to", "down"}
		return f
	}},
	categoriesPath: {timeless: addsOnly, open: func(s *scene) filled {
		return filled{form: s.owner.Get(categoriesPath).Form("#new-category"), typed: []string{"name", "花茶"}}
	}},
	categoriesPath + "/:id": {open: func(s *scene) filled { return s.edit(categoriesPath, action(s.category()), "name", "改名") }},
	categoriesPath + "/:id/move": {open: func(s *scene) filled {
		form := action(s.category() + "/move")
		f := s.button(categoriesPath, form, func() { s.save(categoriesPath, form, "to", "up") })
		f.other = []string{"to", "up"}
		return f
	}},
	categoriesPath + "/:id/delete": {open: func(s *scene) filled {
		path := s.category()
		return s.button(categoriesPath, action(path+"/delete"), func() { s.save(categoriesPath, action(path), "name", "改了名") })
	}},
	"/admin/products/:id/pictures": {timeless: addsOnly, open: func(s *scene) filled {
		_, path := s.product()
		return filled{form: s.owner.Get(path + "/pictures").Form("#pictures"), file: []string{"pictures", "tea.png", s.picture()}}
	}},
	"/admin/products/:id/pictures/:picture": {open: func(s *scene) filled {
		_, path := s.product()
		path += "/pictures"
		s.owner.Get(path).Form("#pictures").Upload("pictures", "a.png", s.picture(), "b.png", s.picture(), "c.png", s.picture())
		form := "#picture-" + s.lastID("pictures")
		f := s.button(path, form, func() { s.save(path, form, "place", "0") })
		f.other = []string{"place", "1"}
		return f
	}},
}

// previews holds each preview's file until it is confirmed.
var previews = []string{"sheet_uploads", "sheet_upload_chunks", "sqlite_sequence"}

var sheetForms = map[string]formCase{
	"/admin/products/import/pictures": {timeless: "it only adds pictures", open: openPictureZip},
	"/admin/products/import/fetching": {timeless: "it retries whatever has failed by then", open: openFailedFetch},
	"/admin/products/import": {timeless: aPreview, unaudited: aPreview, scratch: previews, open: func(s *scene) filled {
		return filled{form: s.owner.Get("/admin/products/import").Form("#file"), file: []string{"file", "sheet.csv", "sku,name,price,stock\nNEW,新茶,9,1"}}
	}},
	"/admin/products/import/columns": {timeless: aPreview, unaudited: aPreview, scratch: previews, open: func(s *scene) filled {
		preview := s.owner.Get("/admin/products/import").Form("#file").Upload("file", "sheet.csv", "sku,name,price,stock\nNEW,新茶,9,1")
		return filled{form: preview.Form(action("/columns"))}
	}},
	"/admin/orders/tracking/columns": {timeless: aPreview, unaudited: aPreview, scratch: previews, open: func(s *scene) filled {
		sheet := s.trackingSheet(s.paid())
		return filled{form: s.owner.Get("/admin/orders/tracking").Form("#file").Upload(sheet[0], sheet[1:]...).Form(action("/columns"))}
	}},
	"/admin/products/import/confirm": {scratch: previews, open: func(s *scene) filled {
		sku, _ := s.product()
		priced := func(yuan string) string { return "sku,name,price,stock\n" + sku + "," + sku + "," + yuan + ",5" }
		preview := s.owner.Get("/admin/products/import").Form("#file").Upload("file", "sheet.csv", priced("10"))
		return filled{form: preview.Form(action("/confirm")), outdate: func() { s.Import(priced("20")) }}
	}},
	"/admin/orders/tracking": {timeless: aPreview, unaudited: aPreview, scratch: previews, open: func(s *scene) filled {
		return filled{form: s.owner.Get("/admin/orders/tracking").Form("#file"), file: s.trackingSheet(s.paid())}
	}},
	"/admin/orders/tracking/confirm": {timeless: "each order is checked alone, and one that changed is left out and named", open: func(s *scene) filled {
		order := s.paid()
		sheet := s.trackingSheet(order)
		preview := s.owner.Get("/admin/orders/tracking").Form("#file").Upload(sheet[0], sheet[1:]...)
		return filled{form: preview.Form(action("/confirm"))}
	}},
}

var setupForms = map[string]formCase{
	"/admin/settings":         {open: func(s *scene) filled { return s.edit("/admin/settings", "#name", "name", "店名") }},
	"/admin/settings/privacy": {open: func(s *scene) filled { return s.edit("/admin/settings/privacy", "#zh", "zh", "条款") }},
	"/admin/settings/returns": {open: func(s *scene) filled { return s.edit("/admin/settings/returns", "#zh", "zh", "条款") }},
	shopPicturesPath: {open: func(s *scene) filled {
		f := s.button(shopPicturesPath, "#logo", s.uploadLogo)
		f.file = []string{"picture", "logo.png", s.picture()}
		return f
	}},
	shopPicturesPath + "/remove": {open: func(s *scene) filled {
		s.uploadLogo()
		return s.button(shopPicturesPath, "#remove-logo", s.uploadLogo)
	}},
	"/admin/shipping/pickup":      {open: func(s *scene) filled { return s.edit("/admin/shipping", "#pickup_place", "pickup_place", "门店") }},
	"/admin/shipping/rules/:rule": {open: func(s *scene) filled { return s.edit("/admin/shipping/rules/elsewhere", "#fee", "fee", "1") }},
	"/admin/shipping/rules/:rule/remove": {open: func(s *scene) filled {
		path := "/admin/shipping/rules/" + s.unique("zone")
		s.save(path, "#fee", "provinces", "西藏自治区", "fee", "15")
		return s.button(path, action("/remove"), func() { s.save(path, "#fee", "fee", "20") })
	}},
	"/admin/coupons/new": {timeless: addsOnly, open: func(s *scene) filled {
		return filled{form: s.owner.Get("/admin/coupons/new").Form("#code"), typed: []string{"code", "TEA", "amount", "1"}}
	}},
	"/admin/coupons/:id": {open: func(s *scene) filled {
		s.save("/admin/coupons/new", "#code", "code", s.unique("TEA"), "amount", "1")
		return s.edit("/admin/coupons/"+s.lastID("coupons"), "#code", "code", "CODE")
	}},
	"/admin/golive/skip": {timeless: aChoice, open: func(s *scene) filled { return s.button("/admin/golive", action("/skip"), nil) }},
	"/admin/golive/away": {timeless: aChoice, open: func(s *scene) filled { return s.button("/admin/golive", action("/away"), nil) }},
	"/admin/golive/demo": {open: func(s *scene) filled {
		s.paid()
		return s.button("/admin/golive/demo", "#confirm", func() { s.paid() })
	}},
	"/admin/alerts/new": {timeless: addsOnly, open: func(s *scene) filled {
		form := s.owner.Get("/admin/alerts/new?medium=webhook").Form("#url")
		return filled{form: form, other: []string{"url", s.NewWebhook().URL, "secret", shoptest.WebhookSecret}}
	}},
	"/admin/alerts/:id": {open: func(s *scene) filled { return s.edit(s.channel(), "#url", "name", "仓库") }},
	"/admin/alerts/:id/test": {timeless: "it tries the channel as it is now", open: func(s *scene) filled {
		return s.button("/admin/alerts", action(s.channel()+"/test"), nil)
	}},
	"/admin/alerts/:id/delete": {open: func(s *scene) filled {
		path := s.channel()
		return s.button(path, action("/delete"), func() { s.save(path, "#url", "name", "仓库") })
	}},
	"/admin/backups": {timeless: addsOnly, open: func(s *scene) filled { return s.button("/admin/backups", action("/backups"), nil) }},
}

var staffForms = map[string]formCase{
	"/admin/login": {timeless: aPassword, open: func(s *scene) filled {
		return filled{form: s.Visitor().Get("/admin/login").Form("#password"), other: []string{"username", "admin", "password", shoptest.AdminPassword}}
	}},
	"/admin/login/code": {timeless: aPassword, open: func(s *scene) filled {
		m := s.hire()
		key := s.turnOnTwoStep(m)
		return filled{form: s.Visitor().SignIn(m.name, clerkPassword).Form("#code"), other: []string{"code", s.code(key)}}
	}},
	"/admin/password": {timeless: aPassword, open: func(s *scene) filled {
		const next = "a newer password"
		return filled{form: s.hire().Get("/admin/password").Form("#current"), other: []string{"current", clerkPassword, "password", next, "repeat", next}}
	}},
	"/admin/totp/start": {open: func(s *scene) filled {
		m := s.hire()
		return filled{form: m.Get("/admin/totp").Form(action("/start")), outdate: func() { s.turnOnTwoStep(m) }}
	}},
	"/admin/totp/on": {timeless: aPassword, open: func(s *scene) filled {
		on, _ := s.offerTwoStep(s.hire())
		return on
	}},
	"/admin/totp/off": {open: func(s *scene) filled {
		m := s.hire()
		s.turnOnTwoStep(m)
		open := func() *shoptest.Form { return m.Get("/admin/totp").Form(action("/off")) }
		return filled{form: open(), other: []string{"current", clerkPassword}, outdate: func() { open().Submit("current", clerkPassword) }}
	}},
	"/admin/staff": {timeless: addsOnly, open: func(s *scene) filled {
		return filled{form: s.owner.Get("/admin/staff").Form("#name"), typed: []string{"name", "clerk"}, other: []string{"password", clerkPassword}}
	}},
	"/admin/staff/:id/role": {open: func(s *scene) filled {
		m := s.hire()
		f := s.button(m.path, action("/role"), func() { s.promote(m) })
		f.other = []string{"role", "owner"}
		return f
	}},
	"/admin/staff/:id/password": {open: func(s *scene) filled {
		m := s.hire()
		f := s.button(m.path, "#password", func() { s.save(m.path, "#password", "password", "set by somebody else") })
		f.other = []string{"password", "a newer password"}
		return f
	}},
	"/admin/staff/:id/reset-totp": {open: func(s *scene) filled {
		m := s.hire()
		s.turnOnTwoStep(m)
		return s.button(m.path, action("/reset-totp"), func() { s.save(m.path, action("/reset-totp")) })
	}},
	"/admin/staff/:id/remove": {open: func(s *scene) filled {
		m := s.hire()
		return s.button(m.path, action("/remove"), func() { s.promote(m) })
	}},
}
