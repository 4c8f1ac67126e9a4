package sandbox_test

import (
	"crypto"
	"crypto/aes"
	"crypto/cipher"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"xiaopu/payment/sandbox"
)

const (
	weChatNumber = "XP123456"
	weChatTrade  = "/v3/pay/transactions/out-trade-no/" + weChatNumber
	weChatRefund = "/v3/refund/domestic/refunds"
	shopOrigin   = "https://shop.example" // Never visited.
	secondPayer  = "sandbox_payer=aunt"
	bridgePath   = "/sandbox/wechat/bridge"

	h5Scene = `,"scene_info":{"payer_client_ip":"203.0.113.7","h5_info":{"type":"Wap"}}`
)

var weChatKeys = sync.OnceValue(func() sandbox.WeChatKeys { return must(sandbox.NewWeChatKeys(testKeys())) })

// weChatShop is a world whose merchant uses WeChat Pay.
type weChatShop struct {
	*world
	notifyURL string
	notices   chan reply
}

func newWeChatShop(t *testing.T, options ...func(*sandbox.Config)) *weChatShop {
	t.Helper()
	options = append(options, func(cfg *sandbox.Config) { cfg.Origin, cfg.WeChat = billOrigin, weChatKeys() })
	s := &weChatShop{world: newWorld(t, options...), notices: make(chan reply, 32)}
	s.answerWith(say(http.StatusNoContent, ""))
	shop := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.notices <- reply{header: r.Header, body: string(must(io.ReadAll(r.Body)))}
		s.mu.Lock()
		defer s.mu.Unlock()
		s.answer(w, r)
	}))
	t.Cleanup(shop.Close)
	s.notifyURL = shop.URL + "/notify"
	return s
}

func signLines(text string) string {
	key := must(x509.ParsePKCS8PrivateKey(pemBytes(weChatKeys().MerchantPrivateKey))).(*rsa.PrivateKey)
	digest := sha256.Sum256([]byte(text))
	return base64.StdEncoding.EncodeToString(must(rsa.SignPKCS1v15(nil, key, crypto.SHA256, digest[:])))
}

func signedByWeChat(r reply) bool {
	key := must(x509.ParsePKIXPublicKey(pemBytes(must(weChatKeys().PublicKey())))).(*rsa.PublicKey)
	digest := sha256.Sum256(fmt.Appendf(nil, "%s\n%s\n%s\n", r.header.Get("Wechatpay-Timestamp"), r.header.Get("Wechatpay-Nonce"), r.body))
	signature, err := base64.StdEncoding.DecodeString(r.header.Get("Wechatpay-Signature"))
	return err == nil && rsa.VerifyPKCS1v15(key, crypto.SHA256, digest[:], signature) == nil &&
		r.header.Get("Wechatpay-Serial") == weChatKeys().PublicKeyID
}

// signedRequest is a GET if body is empty.
func (s *weChatShop) signedRequest(path, body string) *http.Request {
	method, k, now := http.MethodPost, weChatKeys(), s.cfg.Now().Unix()
	if body == "" {
		method = http.MethodGet
	}
	path = sandbox.WeChatGatewayPath + path
	req := must(http.NewRequestWithContext(s.t.Context(), method, s.server.URL+path, strings.NewReader(body)))
	req.Header = http.Header{"Accept": {"application/json"}, "Content-Type": {"application/json"}, "Wechatpay-Serial": {k.PublicKeyID}}
	req.Header.Set("Authorization", fmt.Sprintf(`WECHATPAY2-SHA256-RSA2048 mchid=%q,nonce_str="N",timestamp="%d",serial_no=%q,signature=%q`,
		k.MerchantID, now, k.CertificateSerial, signLines(fmt.Sprintf("%s\n%s\n%d\nN\n%s\n", method, path, now, body))))
	return req
}

func (s *weChatShop) send(req *http.Request) reply {
	resp, err := s.server.Client().Do(req)
	if err != nil {
		s.t.Fatal(err)
	}
	defer resp.Body.Close()
	return reply{status: resp.StatusCode, header: resp.Header, body: string(must(io.ReadAll(resp.Body)))}
}

// ask returns a verified reply's fields, and its status under "http".
func (s *weChatShop) ask(path, body string) fields {
	s.t.Helper()
	r := s.send(s.signedRequest(path, body))
	equal(s.t, "the reply is signed", signedByWeChat(r), true)
	got := flatten(r.body)
	got["http"] = strconv.Itoa(r.status)
	return got
}

// flatten names the fields of nested JSON objects with dots.
func flatten(object string) fields {
	var members map[string]json.RawMessage
	_ = json.Unmarshal([]byte(object), &members) // Anything but an object has no members.
	got := fields{}
	for name, raw := range members {
		var text string
		if json.Unmarshal(raw, &text) != nil {
			text = string(raw)
		}
		got[name] = text
		for inner, value := range flatten(string(raw)) {
			got[name+"."+inner] = value
		}
	}
	return got
}

// orderBody is a good Native order with more members added.
func (s *weChatShop) orderBody(more string) string {
	return fmt.Sprintf(`{"appid":%q,"mchid":%q,"description":"明前龙井","out_trade_no":%q,"notify_url":%q,"amount":{"total":12800}%s}`,
		weChatKeys().AppID, weChatKeys().MerchantID, weChatNumber, s.notifyURL, more)
}

func (s *weChatShop) order(product, more string) fields {
	s.t.Helper()
	return s.ask("/v3/pay/transactions/"+product, s.orderBody(more))
}

func (s *weChatShop) visit(address string, header ...string) reply {
	return s.request(strings.TrimPrefix(address, billOrigin), nil, header...)
}

func (s *weChatShop) payByCode(action string) {
	s.t.Helper()
	s.tap(s.visit(s.order("native", "")["code_url"]).location, action)
}

func (s *weChatShop) query() fields {
	s.t.Helper()
	return s.ask(weChatTrade+"?mchid="+weChatKeys().MerchantID, "")
}

func (s *weChatShop) closeTrade() fields {
	s.t.Helper()
	return s.ask(weChatTrade+"/close", `{"mchid":"`+weChatKeys().MerchantID+`"}`)
}

func (s *weChatShop) refund(number string, fen int) fields {
	s.t.Helper()
	return s.ask(weChatRefund, s.refundBody(number, fen))
}

func (s *weChatShop) refundBody(number string, fen int) string {
	return fmt.Sprintf(`{"out_trade_no":%q,"out_refund_no":%q,"notify_url":%q,"amount":{"refund":%d,"total":12800,"currency":"CNY"}}`,
		weChatNumber, number, s.notifyURL, fen)
}

func (s *weChatShop) authorize(header ...string) (code string) {
	s.t.Helper()
	back := must(url.Parse(s.visit(authorizePath("abc123"), header...).location)).Query()
	equal(s.t, "state", back.Get("state"), "abc123")
	return back.Get("code")
}

func authorizePath(state string) string {
	return sandbox.WeChatOAuthPath + "/connect/oauth2/authorize?appid=" + weChatKeys().AppID +
		"&redirect_uri=" + url.QueryEscape(shopOrigin+"/back") + "&response_type=code&scope=snsapi_base&state=" + state
}

func (s *weChatShop) exchange(code, secret string) fields {
	query := url.Values{"appid": {weChatKeys().AppID}, "secret": {secret}, "code": {code}, "grant_type": {"authorization_code"}}
	r := s.visit(sandbox.WeChatOAuthPath + "/sns/oauth2/access_token?" + query.Encode())
	equal(s.t, "status of the exchange", r.status, http.StatusOK)
	return flatten(r.body)
}

func (s *weChatShop) nextNotice() reply {
	s.t.Helper()
	if len(s.notices) == 0 {
		s.t.Fatalf("no notification after %v", time.Duration(s.elapsed.Load()))
	}
	return <-s.notices
}

// readNotice verifies and decrypts the next notification, and adds its event_type.
func (s *weChatShop) readNotice() fields {
	s.t.Helper()
	n := s.nextNotice()
	equal(s.t, "the notification is signed", signedByWeChat(n), true)
	outer := flatten(n.body)
	gcm := must(cipher.NewGCM(must(aes.NewCipher([]byte(weChatKeys().APIv3Key)))))
	sealed := must(base64.StdEncoding.DecodeString(outer["resource.ciphertext"]))
	got := flatten(string(must(gcm.Open(nil, []byte(outer["resource.nonce"]), sealed, []byte(outer["resource.associated_data"])))))
	got["event_type"] = outer["event_type"]
	return got
}
