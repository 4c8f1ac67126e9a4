package sandbox_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"
)

func TestWeChatRefusesBadAuthorization(t *testing.T) {
	t.Parallel()
	s := newWeChatShop(t)
	for name, edit := range map[string]struct{ from, to string }{
		"scheme":        {from: "RSA2048", to: "RSA1024"},
		"merchant":      {from: `mchid="1`, to: `mchid="2`},
		"serial":        {from: `serial_no="5`, to: `serial_no="6`},
		"signed text":   {from: `"N"`, to: `"M"`},
		"missing field": {from: `nonce_str="N",`, to: ""},
	} {
		req := s.signedRequest("/v3/pay/transactions/native", s.orderBody(""))
		req.Header.Set("Authorization", strings.Replace(req.Header.Get("Authorization"), edit.from, edit.to, 1))
		r := s.send(req)
		equal(t, name, fmt.Sprint(r.status, flatten(r.body)["code"], r.header.Get("Wechatpay-Signature")), "401SIGN_ERROR")
	}
	for _, header := range []string{"Accept", "Content-Type", "Wechatpay-Serial"} {
		req := s.signedRequest("/v3/pay/transactions/native", s.orderBody(""))
		req.Header.Del(header)
		equal(t, "status without "+header, s.send(req).status, http.StatusBadRequest)
	}
	stale := s.signedRequest("/v3/pay/transactions/native", s.orderBody(""))
	s.wait(5*time.Minute + time.Second)
	equal(t, "status of a stale request", s.send(stale).status, http.StatusUnauthorized)
	equal(t, "trades", len(s.trades()), 0)
}

func TestWeChatRefusesBadOrders(t *testing.T) {
	t.Parallel()
	s := newWeChatShop(t)
	for _, more := range []string{
		`,"attach":null`, `,"attach":""`, `,"Attach":"a"`, `,"colour":"red"`, `,"payer":{"openid":"o1"}`, h5Scene,
		`,"time_expire":"2026-03-02 01:30:00"`, `,"time_expire":"2026-03-02T01:00:59+08:00"`, `,"time_expire":"2026-03-18T01:00:00+08:00"`,
	} {
		equal(t, more, s.order("native", more)["code"], "PARAM_ERROR")
	}
	for _, product := range []string{"h5", "jsapi"} {
		equal(t, product+" without its own fields", s.order(product, "")["code"], "PARAM_ERROR")
	}
	for _, edit := range []struct{ from, to, code string }{
		{from: weChatNumber, to: "XP123", code: "PARAM_ERROR"},
		{from: "12800", to: `"12800"`, code: "PARAM_ERROR"},
		{from: "/notify", to: "/notify?a=1", code: "PARAM_ERROR"},
		{from: "明前龙井", to: strings.Repeat("茶", 128), code: "PARAM_ERROR"},
		{from: `"wx`, to: `"wy`, code: "APPID_MCHID_NOT_MATCH"},
	} {
		has(t, s.ask("/v3/pay/transactions/native", strings.Replace(s.orderBody(""), edit.from, edit.to, 1)), fields{"http": "400", "code": edit.code})
	}
	s.cashier.Load().WithholdWeChatProducts("h5")
	has(t, s.order("h5", h5Scene), fields{"http": "403", "code": "NO_AUTH"})
	has(t, s.query(), fields{"http": "404", "code": "ORDER_NOT_EXIST"})
}

func TestWeChatNative(t *testing.T) {
	t.Parallel()
	s := newWeChatShop(t)
	first, second := s.order("native", "")["code_url"], s.order("native", "")["code_url"]
	has(t, s.order("native", `,"attach":"a"`), fields{"http": "403", "code": "OUT_TRADE_NO_USED"})
	has(t, s.order("h5", h5Scene), fields{"code": "OUT_TRADE_NO_USED"})
	has(t, s.query(), fields{"trade_state": "NOTPAY", "amount": "", "transaction_id": ""})
	equal(t, "status of a replaced code", s.visit(first).status, http.StatusGone)

	page := s.visit(second).location
	contains(t, s.visit(page).body, "这里不是微信支付")
	equal(t, "a second payer's page", s.visit(s.visit(second, "Cookie", secondPayer).location, "Cookie", secondPayer).status, http.StatusForbidden)
	equal(t, "a second payer's payment", s.request(page, url.Values{}, "Cookie", secondPayer).status, http.StatusForbidden)
	equal(t, "paid", s.trades()[0].Paid, 0)

	s.tap(page, "pay")
	paid := fields{"trade_state": "SUCCESS", "amount.total": "12800", "transaction_id": s.trades()[0].TradeNo, "success_time": "2026-03-02T01:00:00+08:00"}
	has(t, s.query(), paid)
	paid["event_type"] = "TRANSACTION.SUCCESS"
	has(t, s.readNotice(), paid)
	has(t, s.closeTrade(), fields{"code": "ORDERPAID"})
	has(t, s.order("native", ""), fields{"code": "ORDERPAID"})
}

func TestWeChatH5(t *testing.T) {
	t.Parallel()
	s := newWeChatShop(t)
	link := s.order("h5", h5Scene)["h5_url"] + "&redirect_url=" + url.QueryEscape(shopOrigin+"/back")
	equal(t, "status with no Referer", s.visit(link).status, http.StatusBadRequest)
	equal(t, "status from another site", s.visit(link, "Referer", "https://other.example/").status, http.StatusBadRequest)
	page := s.visit(link, "Referer", shopOrigin+"/").location
	equal(t, "after giving up", s.tap(page, "quit").location, shopOrigin+"/back")
	s.wait(5 * time.Minute)
	equal(t, "status of an old link", s.visit(link, "Referer", shopOrigin+"/").status, http.StatusGone)
	equal(t, "after paying", s.tap(page, "pay").location, shopOrigin+"/back")
	has(t, s.readNotice(), fields{"trade_type": "MWEB"})
}

func TestWeChatWebAuthorisation(t *testing.T) {
	t.Parallel()
	s, secret := newWeChatShop(t), weChatKeys().AppSecret
	for _, path := range []string{
		authorizePath("a-b"), authorizePath(strings.Repeat("a", 129)),
		strings.Replace(authorizePath("a"), "response_type=code&scope=snsapi_base", "scope=snsapi_base&response_type=code", 1),
	} {
		equal(t, path, s.visit(path).status, http.StatusBadRequest)
	}
	code, late := s.authorize(), s.authorize()
	has(t, s.exchange(code, "wrong"), fields{"errcode": "40125", "openid": ""})
	openID := s.exchange(code, secret)["openid"]
	has(t, s.exchange(code, secret), fields{"errcode": "40163", "openid": ""})
	equal(t, "the same payer again", s.exchange(s.authorize(), secret)["openid"], openID)
	equal(t, "another payer has the same openid", s.exchange(s.authorize("Cookie", secondPayer), secret)["openid"] == openID, false)
	s.wait(5 * time.Minute)
	has(t, s.exchange(late, secret), fields{"errcode": "40029"})
}

func TestWeChatBridge(t *testing.T) {
	t.Parallel()
	s, appID := newWeChatShop(t), weChatKeys().AppID
	openID := s.exchange(s.authorize(), weChatKeys().AppSecret)["openid"]
	pack := "prepay_id=" + s.order("jsapi", `,"payer":{"openid":"`+openID+`"}`)["prepay_id"]
	has(t, s.order("jsapi", `,"payer":{"openid":"oOther"}`), fields{"code": "OUT_TRADE_NO_USED"})
	params := fmt.Sprintf(`{"appId":%q,"timeStamp":"17","nonceStr":"N","package":%q,"signType":"RSA","paySign":%q}`,
		appID, pack, signLines(appID+"\n17\nN\n"+pack+"\n"))
	invoke := func(params, back string) reply {
		return s.request(bridgePath, url.Values{"params": {params}, "return_url": {back}})
	}
	contains(t, invoke(strings.Replace(params, `"N"`, `"M"`, 1), "/back").body, "paySign does not verify")
	equal(t, "status with a numeric timeStamp", invoke(strings.Replace(params, `"17"`, "17", 1), "/back").status, http.StatusBadRequest)
	equal(t, "status with a return to another site", invoke(params, "//other.example").status, http.StatusBadRequest)

	page := invoke(params, "/back?a=1").location
	equal(t, "status for another payer", s.visit(page, "Cookie", secondPayer).status, http.StatusForbidden)
	equal(t, "after paying", s.tap(page, "pay").location, "/back?a=1")
	has(t, s.readNotice(), fields{"trade_type": "JSAPI", "payer.openid": openID})
}

func TestWeChatExpiryStopsPaymentButDoesNotClose(t *testing.T) {
	t.Parallel()
	s := newWeChatShop(t)
	page := s.visit(s.order("native", `,"time_expire":"2026-03-02T01:30:00+08:00"`)["code_url"]).location
	s.wait(30 * time.Minute)
	s.tap(page, "pay")
	has(t, s.query(), fields{"trade_state": "NOTPAY"})
	has(t, s.closeTrade(), fields{"http": "204"})
	has(t, s.closeTrade(), fields{"http": "204"})
	has(t, s.query(), fields{"trade_state": "CLOSED"})
	has(t, s.order("native", ""), fields{"code": "ORDER_CLOSED"})
}

func TestWeChatResendsUntilTheStatusAccepts(t *testing.T) {
	t.Parallel()
	s := newWeChatShop(t)
	s.answerWith(say(http.StatusInternalServerError, "success"))
	s.payByCode("pay")
	s.wait(14 * time.Second)
	equal(t, "attempts", len(s.notices), 1)
	s.answerWith(say(http.StatusOK, `{"code":"FAIL"}`))
	s.wait(time.Second)
	s.wait(24 * time.Hour)
	equal(t, "attempts", len(s.notices), 2)

	s = newWeChatShop(t)
	s.answerWith(say(http.StatusBadRequest, ""))
	s.payByCode("pay")
	for range 20 {
		s.wait(6 * time.Hour)
	}
	equal(t, "attempts before giving up", len(s.notices), 16)
}

func TestWeChatProbe(t *testing.T) {
	t.Parallel()
	s := newWeChatShop(t)
	s.payByCode("pay_probed")
	probe := s.nextNotice()
	equal(t, "the probe is marked", strings.HasPrefix(probe.header.Get("Wechatpay-Signature"), "WECHATPAY/SIGNTEST/"), true)
	equal(t, "the probe verifies", signedByWeChat(probe), false)
	has(t, s.readNotice(), fields{"trade_state": "SUCCESS"})

	contains(t, fmt.Sprint(s.cashier.Load().ProbeWeChat(t.Context(), weChatNumber)), "accepted a wrong signature")
	s.answerWith(say(http.StatusUnauthorized, `{"code":"FAIL"}`))
	equal(t, "a refused probe", s.cashier.Load().ProbeWeChat(t.Context(), weChatNumber), nil)
}

func TestGatewaysKeepSeparateBooks(t *testing.T) {
	t.Parallel()
	s := newWeChatShop(t)
	s.payByCode("pay_wrong_amount")
	s.wait(time.Second)
	s.begin(fields{"out_trade_no": weChatNumber})
	var got []string
	for _, trade := range s.trades() {
		got = append(got, fmt.Sprint(trade.WeChat, " ", trade.Status, " ", int64(trade.Paid)))
	}
	equal(t, "trades", strings.Join(got, ", "), "true TRADE_SUCCESS 12700, false WAIT_BUYER_PAY 0")
}
