package sandbox_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"xiaopu/payment/sandbox"
)

// weChatClient is a merchant whose calls go through wechatpay-axios-plugin.
type weChatClient struct {
	sdk
	shop *weChatShop
}

func (c weChatClient) configure(publicKey string) {
	k := weChatKeys()
	has(c.t, c.do("configure", "", fields{
		"gateway": c.shop.server.URL + sandbox.WeChatGatewayPath, "mchid": k.MerchantID, "serial": k.CertificateSerial,
		"privateKey": k.MerchantPrivateKey, "publicKeyId": k.PublicKeyID, "publicKey": publicKey, "apiV3Key": k.APIv3Key,
	}), fields{"thrown": ""})
}

func (c weChatClient) run(command, method string, params fields) fields {
	c.t.Helper()
	answer := c.do(command, method, params)
	got := flatten(answer["json"])
	got["thrown"] = answer["thrown"]
	return got
}

func (c weChatClient) get(path string) fields {
	c.t.Helper()
	return c.run("call", http.MethodGet, fields{"path": path})
}

func (c weChatClient) post(path, body string) fields {
	c.t.Helper()
	return c.run("call", http.MethodPost, fields{"path": path, "body": body})
}

func (c weChatClient) readNotice() fields {
	c.t.Helper()
	n := c.shop.nextNotice()
	return c.run("notification", "", fields{
		"timestamp": n.header.Get("Wechatpay-Timestamp"), "nonce": n.header.Get("Wechatpay-Nonce"),
		"signature": n.header.Get("Wechatpay-Signature"), "body": n.body,
	})
}

func startWeChatClient(t *testing.T) weChatClient {
	t.Helper()
	c := weChatClient{sdk: startSDK(t, "wechat.js", "wechatpay-axios-plugin"), shop: newWeChatShop(t)}
	c.configure(must(weChatKeys().PublicKey()))
	return c
}

// useRealClock is needed before any call, since the client reads the real clock.
func (c weChatClient) useRealClock() { c.shop.elapsed.Store(int64(time.Since(start))) }

func TestNodeClientForWeChat(t *testing.T) {
	t.Parallel()
	c := startWeChatClient(t)
	c.useRealClock()
	s, k := c.shop, weChatKeys()
	queryPath := weChatTrade + "?mchid=" + k.MerchantID
	has(t, c.get(queryPath), fields{"http": "404", "code": "ORDER_NOT_EXIST"})

	openID := s.exchange(s.authorize(), k.AppSecret)["openid"]
	prepayID := c.post("/v3/pay/transactions/jsapi", s.orderBody(`,"payer":{"openid":"`+openID+`"}`))["prepay_id"]
	has(t, c.get(queryPath), fields{"trade_state": "NOTPAY"})
	params := c.do("bridge", "", fields{"appid": k.AppID, "prepayId": prepayID})["json"]
	s.tap(s.request(bridgePath, url.Values{"params": {params}}).location, "pay_probed")
	contains(t, c.readNotice()["thrown"], "does not verify")
	has(t, c.readNotice(), fields{"trade_state": "SUCCESS", "amount.total": "12800"})
	has(t, c.get(queryPath), fields{"trade_state": "SUCCESS", "amount.total": "12800"})

	has(t, c.post(weChatRefund, s.refundBody("R1", 2800)), fields{"status": "PROCESSING"})
	s.wait(5 * time.Second)
	has(t, c.readNotice(), fields{"refund_status": "SUCCESS", "amount.refund": "2800"})
	has(t, c.get(weChatRefund+"/R1"), fields{"status": "SUCCESS"})

	for product, more := range map[string]string{"h5": h5Scene, "native": ""} {
		renumber := strings.NewReplacer(weChatNumber, weChatNumber+product).Replace
		has(t, c.post("/v3/pay/transactions/"+product, renumber(s.orderBody(more))), fields{"http": "200"})
		has(t, c.post(renumber(weChatTrade)+"/close", fmt.Sprintf(`{"mchid":%q}`, k.MerchantID)), fields{"http": "204"})
		has(t, c.get(renumber(queryPath)), fields{"trade_state": "CLOSED"})
	}

	// With the wrong key it must object, or all the above proves nothing.
	c.configure(must(testKeys().OpenAPIPublicKey()))
	contains(t, c.get(queryPath)["thrown"], "Verify the response's data")
}

func TestNodeClientReadsWeChatBill(t *testing.T) {
	t.Parallel()
	c := startWeChatClient(t)
	c.useRealClock()
	c.shop.elapsed.Add(int64(-48 * time.Hour))
	day := c.shop.cfg.Now().Add(8 * time.Hour).Format(time.DateOnly)
	c.shop.payByCode("pay_lost")
	c.shop.refund("R1", 2800)
	c.useRealClock()

	link := c.get("/v3/bill/tradebill?bill_type=ALL&bill_date=" + day)
	has(t, c.run("bill", "", fields{"path": strings.TrimPrefix(link["download_url"], billOrigin+sandbox.WeChatGatewayPath)}), fields{
		"sha1": link["hash_value"], "rows.0.订单金额": "128.00", "rows.1.申请退款金额": "28.00", "summary.总交易单数": "2",
	})
}
