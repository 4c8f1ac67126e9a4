package e2e

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"xiaopu/internal/platform/config"
	"xiaopu/internal/tests/shoptest"
)

func withMetrics(cfg *config.Config) { cfg.MetricsListen = "127.0.0.1:0" }

func scrape(shop *shoptest.Shop) string {
	return shop.Visitor().Get(shop.MetricsURL()).WantStatus(http.StatusOK).Body
}

func TestMetricsFollowTheShop(t *testing.T) {
	t.Parallel()
	shop, alipay := startLive(t)
	want(t, "the address by default", shop.MetricsURL(), "")
	shop.Restart(withMetrics)
	wantIn(t, "a new shop's metrics", scrape(shop), "payment_age_seconds 0\n", `{verdict="bad_signature"} 0`, "go_goroutines")

	shopper := shop.Visitor()
	shopper.Get("/")
	shopper.Get("/")
	wantIn(t, "the metrics after a page was seen twice", scrape(shop), "xiaopu_page_cache_hits_total 1\n")
	paid := shopper.Place(tea, 1)
	short := shop.Trade(shopper.Place(tea, 1))
	short.TotalFee = "0.01"
	shop.Advance(time.Minute)
	for _, body := range []string{shop.Trade(paid).Notification(), shop.Trade(paid).Notification(), short.Notification(), "sign=x"} {
		shop.Notify(body)
	}
	alipay.GoDown()
	shopper.Place(tea, 1)
	shop.Advance(90 * time.Second)
	shopper.Get("/metrics").WantStatus(http.StatusNotFound)
	shopper.Send("BREW", "/teapot", "", "")

	text := scrape(shop)
	wantIn(t, "the metrics", text,
		`xiaopu_http_requests_total{method="POST",route="/checkout",status="303"} 3`,
		`xiaopu_http_requests_total{method="GET",route="/orders/:token/status",status="200"} 3`,
		`xiaopu_http_requests_total{method="other",route="unmatched",status="404"} 2`,
		"xiaopu_orders_placed_total 3\n", `xiaopu_orders_open{status="paid"} 1`,
		`{verdict="paid"} 1`, `{verdict="repeat"} 1`, `{verdict="amount_mismatch"} 1`, `{verdict="bad_signature"} 1`,
		`{call="create",interface="wap",outcome="ok"} 2`, `{call="create",interface="wap",outcome="unreachable"} 1`,
		"xiaopu_oldest_unsettled_payment_age_seconds 90\n", "xiaopu_attention_items_open 1\n")
	for _, private := range []string{strings.TrimPrefix(paid.Path, "/orders/"), paid.Number, "teapot", "BREW"} {
		want(t, "the metrics hold "+private, strings.Contains(text, private), false)
	}
}

func TestMetricsCountOpenAPIsCalls(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t, shoptest.OpenAPI, withMetrics)
	shopper := shop.Visitor()
	shopper.Add(tea, 1).CheckOut().Act(shoptest.PayLost)
	shop.Owner().Get("/admin/orders/"+shopper.LastOrder().Number).Form(`[action$="/refund"]`).Submit("amount", "1", "reason", "少发")
	wantIn(t, "the metrics", scrape(shop), `{call="query",interface="openapi",outcome="ok"} 1`, `{call="refund",interface="openapi",outcome="ok"} 1`)
}

func TestMetricsCountEachAccountsNotifications(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t, shoptest.WAP, withMetrics)
	shop.Visitor().Buy(tea, 1)
	shop.Visitor().With("User-Agent", shoptest.DesktopAgent).Add(tea, 1).CheckOut("method", "wechat").Follow("#stand-in").Act(shoptest.Pay)
	wantIn(t, "the metrics", scrape(shop), `xiaopu_notifications_total{verdict="paid"} 2`,
		`xiaopu_account_notifications_total{interface="wap",verdict="paid"} 1`,
		`xiaopu_account_notifications_total{interface="wechat",verdict="paid"} 1`,
		`xiaopu_account_notifications_total{interface="wechat",verdict="not_stored"} 0`)
}

func TestMetricsCountAnEnteredOrderOnce(t *testing.T) {
	t.Parallel()
	const entry = `[action="/admin/orders/new"]`
	shop := shoptest.Start(t, withMetrics)
	found := shop.Owner().Get("/admin/orders/new").Form(entry).Press("step", "choose", "q", "试饮装")
	confirm := found.Form(entry).Press("step", "review", found.Find(".rows input").Last().AttrOr("name", ""), "1").Form(entry)
	for range 2 {
		confirm.Submit().WantStatus(http.StatusOK)
	}
	wantIn(t, "the metrics", scrape(shop), "xiaopu_orders_placed_total 1\n")
}
