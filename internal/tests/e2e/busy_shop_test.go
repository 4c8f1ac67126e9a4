package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"xiaopu/internal/tests/shoptest"
	"xiaopu/models"
)

// Texts that strain a narrow screen. The Latin one has nowhere to break.
const (
	longChinese = "明前特级西湖龙井狮峰山核心产区手工炒制限量珍藏礼盒装"
	longLatin   = "WuyiMountainDahongpaoReserve2026"
	dearTea     = "DEAR-" + longLatin
	dearTeaPath = "/products/dear"
)

// busyShop has something in every state that a page can show, with long names and large prices.
type busyShop struct {
	*shoptest.Shop
	shopper, owner *shoptest.Visitor

	pending, paid, pickup, shipped, completed, cancelled, refunded, disputed, underpaid shoptest.Order
	// The paths of the test cashier, of the way back from it, and of a payment link.
	cashier, result, link string
	// product is the path of the dear tea in the admin.
	product string
}

func startBusyShop(t *testing.T) *busyShop {
	t.Helper()
	shop := shoptest.Start(t, shoptest.OpenAPI)
	s := &busyShop{Shop: shop, shopper: shop.Visitor(), owner: shop.Owner()}
	s.addFixtures()
	s.trade()
	// With a zone, each checkout above would have had to confirm its shipping.
	s.save("/admin/shipping/rules/new", "#fee", "provinces", "西藏自治区", "method", "weight", "fee", "15", "further_grams", "500", "further_fee", "6")
	for order, status := range map[shoptest.Order]models.OrderStatus{
		s.pending: models.OrderPending, s.paid: models.OrderPaid, s.shipped: models.OrderShipped,
		s.completed: models.OrderCompleted, s.cancelled: models.OrderCancelled, s.refunded: models.OrderRefunded,
	} {
		want(t, "an order's status", s.shopper.Status(order).Status, status)
	}
	wantAttention(t, shop, models.AttentionAmountMismatch)
	return s
}

func (s *busyShop) addFixtures() {
	const name, row = longChinese + longLatin, "%s,%s,dear,%s,%s,%s,9999999.99,19999999.99,%d\n"
	s.Import("sku,name,handle,category,option1_name,option1_value,price,list_price,stock\n" +
		fmt.Sprintf(row, dearTea, name, longLatin, longLatin, longLatin+longLatin, 99999) +
		fmt.Sprintf(row, "GONE", name, longLatin, longLatin, longChinese, 0))
	s.product = s.owner.Get("/admin/products?q=" + longLatin).Follow(`main a:contains("` + longChinese + `")`).URL.Path

	s.save("/admin/settings", "#notice", "name", longLatin[:20], "notice", name, "phone", shoptest.Phone, "wechat", longLatin[:20],
		"hours", longLatin, "icp", "浙ICP备00000000号-1", "licence_link", shoptest.LiveURL+"/"+longLatin, "ask_invoice", "on")
	s.save("/admin/shipping", "#pickup_place", "pickup_place", name)
	s.save("/admin/shipping/points/new", "#pickup_place", "pickup_place", longLatin, "pickup_hours", longLatin)
	s.save("/admin/shipping/local?province=浙江省&city=杭州市", "#fee", "districts", "西湖区", "fee", "888.88", "minimum", "9999.99")
	s.save("/admin/shipping/dates", "#latest", "ways", "pickup")
	s.save("/admin/shipping/rules/elsewhere", "#fee", "fee", "888.88")
	s.save("/admin/coupons/new", "#code", "code", longLatin[:20], "amount", "99999.99", "min_spend", "999999.99")
	s.save("/admin/alerts/new?medium=webhook", "#url", "name", longLatin[:20], "url", s.NewWebhook().URL, "secret", shoptest.WebhookSecret)
	s.save("/admin/tokens", "#name", "name", longLatin[:20])
	s.link = sendLink(s.Shop, "title", longLatin+"礼盒定金", "amount", "9999999.99", "asks_address", "on").address
}

func (s *busyShop) trade() {
	typed := []string{"name", longLatin[:20], "address", shoptest.Address + longLatin + longLatin, "note", longLatin + longLatin}
	buy := func(fields ...string) shoptest.Order { return s.shopper.Buy(dearTea, 9, append(fields, typed...)...) }
	s.paid, s.pickup = buy("coupon", longLatin[:20]), buy("delivery", "pickup")
	s.shipped, s.completed, s.refunded, s.disputed = buy(), buy(), buy(), buy()
	s.save(inAdmin(s.shipped), "#ship", "carrier", "中通快递", "tracking_number", "ZT1", "quantity["+dearTea+"]", "4")
	for _, order := range []shoptest.Order{s.shipped, s.completed} {
		s.save(inAdmin(order), "#ship", "carrier", "顺丰速运", "tracking_number", longLatin)
	}
	s.shopper.Post(s.completed.Path + "/received").WantStatus(http.StatusOK)
	s.save(inAdmin(s.refunded), refundAction, "reason", longLatin)
	s.shopper.Post(s.disputed.Path+"/refund-request", "reason", longLatin+longLatin).WantStatus(http.StatusOK)

	s.result = s.shopper.Add(dearTea, 9).CheckOut(typed...).Act(shoptest.PayWrongAmount).URL.RequestURI()
	s.underpaid = s.shopper.LastOrder()
	s.cancelled = s.shopper.Place(tea, 1)
	s.shopper.Post(s.cancelled.Path + "/cancel").WantStatus(http.StatusOK)
	s.cashier = s.shopper.Add(dearTea, 9).CheckOut(typed...).URL.RequestURI()
	s.pending = s.shopper.LastOrder()
	s.shopper.Add(dearTea, 9).Add(tea, 1)
}

// save has the owner fill in a form, which must be accepted.
func (s *busyShop) save(path, form string, fields ...string) {
	s.owner.Get(path).Form(form).Submit(fields...).WantStatus(http.StatusOK)
}

// example returns an address that a route answers.
func (s *busyShop) example(route string) string {
	return strings.NewReplacer(
		"/orders/:token", s.pending.Path, "/pay/link/:token", s.link, "/products/:slug", dearTeaPath, ":number", s.paid.Number, ":id", "1",
	).Replace(route)
}

func inAdmin(order shoptest.Order) string { return "/admin/orders/" + order.Number }
