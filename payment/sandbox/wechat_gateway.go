package sandbox

import (
	"bytes"
	"cmp"
	"crypto/aes"
	"crypto/cipher"
	"crypto/rsa"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"reflect"
	"strings"
	"time"
)

const (
	// WeChatGatewayPath stands for WeChat Pay's API host. A request's signature
	// covers the path as it is sent, with this prefix.
	WeChatGatewayPath = "/sandbox/wechat"
	// WeChatOAuthPath stands for both hosts of WeChat's web authorisation.
	WeChatOAuthPath = "/sandbox/wechat/oauth"
	// weChatBridgePath stands for the WeixinJSBridge of the app. It takes, by GET
	// or POST, the bridge's JSON as "params" and a path of the shop as "return_url".
	weChatBridgePath = "/sandbox/wechat/bridge"
)

const apiV3KeyBytes = 32

// weChatGateway is the merchant's WeChat Pay account.
type weChatGateway struct {
	keys     WeChatKeys
	merchant *rsa.PublicKey
	weChat   *rsa.PrivateKey
	sealer   cipher.AEAD
	origin   string
	codes    oauthCodes
}

func newWeChatGateway(cfg Config) (*weChatGateway, error) {
	g := &weChatGateway{keys: cfg.WeChat, origin: strings.TrimSuffix(cmp.Or(cfg.Origin, cfg.NotifyOrigin), "/")}
	switch {
	case g.origin == "":
		return nil, errors.New("the WeChat keys need an Origin or a NotifyOrigin")
	case len(g.keys.APIv3Key) != apiV3KeyBytes:
		return nil, fmt.Errorf("the APIv3Key is not %d characters", apiV3KeyBytes)
	}
	merchant, err := parsePrivateKey("MerchantPrivateKey for WeChat Pay", g.keys.MerchantPrivateKey)
	if err != nil {
		return nil, err
	}
	g.merchant = &merchant.PublicKey
	if g.weChat, err = parsePrivateKey("WeChatPrivateKey", g.keys.WeChatPrivateKey); err != nil {
		return nil, err
	}
	block, err := aes.NewCipher([]byte(g.keys.APIv3Key))
	if err != nil {
		return nil, err
	}
	g.sealer, err = cipher.NewGCM(block)
	return g, err
}

// weChatCall answers a request whose signature is good. A nil result is a 204.
type weChatCall func(r *http.Request, body []byte) (result any, err error)

func (c *Cashier) routeWeChat() {
	for pattern, call := range map[string]weChatCall{
		"POST /v3/pay/transactions/{product}":                   c.placeWeChatOrder,
		"GET /v3/pay/transactions/out-trade-no/{number}":        c.queryWeChatTrade,
		"POST /v3/pay/transactions/out-trade-no/{number}/close": c.closeWeChatTrade,
		"POST /v3/refund/domestic/refunds":                      c.refundWeChatTrade,
		"GET /v3/refund/domestic/refunds/{number}":              c.queryWeChatRefund,
		"GET /v3/bill/tradebill":                                c.queryWeChatBill,
	} {
		method, path, _ := strings.Cut(pattern, " ")
		c.routes.HandleFunc(method+" "+WeChatGatewayPath+path, c.serveWeChatCall(call))
	}
	c.routes.HandleFunc("GET "+weChatBillPath, c.serveWeChatBill)
	c.routes.HandleFunc("GET "+weChatH5Path, c.openWeChatH5)
	c.routes.HandleFunc("GET "+weChatScanPath, c.openWeChatCode)
	c.routes.HandleFunc("GET "+weChatBridgePath, c.openWeChatBridge)
	c.routes.HandleFunc("POST "+weChatBridgePath, c.openWeChatBridge)
	c.routes.HandleFunc("GET "+WeChatOAuthPath+"/connect/oauth2/authorize", c.authorizePayer)
	c.routes.HandleFunc("GET "+WeChatOAuthPath+"/sns/oauth2/access_token", c.exchangeOAuthCode)
}

func (c *Cashier) serveWeChatCall(call weChatCall) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		body, err := c.weChat.authenticate(r, c.now())
		if err != nil {
			c.refuseWeChatCall(w, r, err)
			return
		}
		result, err := call(r, body)
		switch {
		case err != nil:
			c.refuseWeChatCall(w, r, err)
		case result == nil:
			c.writeWeChatReply(w, r, http.StatusNoContent, nil)
		default:
			c.writeWeChatReply(w, r, http.StatusOK, result)
		}
	}
}

func (c *Cashier) refuseWeChatCall(w http.ResponseWriter, r *http.Request, err error) {
	refusal := c.weChatRefusal(r, err)
	c.writeWeChatReply(w, r, refusal.status(), refusal)
}

// writeWeChatReply signs every reply but a 401.
func (c *Cashier) writeWeChatReply(w http.ResponseWriter, r *http.Request, status int, result any) {
	var body []byte
	if result != nil {
		body, _ = json.Marshal(result) // Strings and numbers always marshal.
		w.Header().Set("Content-Type", "application/json; charset=utf-8")
	}
	if status != http.StatusUnauthorized {
		header, err := c.weChat.signatureHeader(string(body), c.now())
		if err != nil {
			c.fail(w, r, err)
			return
		}
		maps.Copy(w.Header(), header)
	}
	w.WriteHeader(status)
	_, _ = w.Write(body)
}

// decodeStrictly refuses an unknown, null or empty field. Every field of the
// request's type must be omitted when empty, so that only a good body equals
// what it encodes back to.
func decodeStrictly(body []byte, request any) error {
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(request); err != nil {
		return paramError("the body is not this call's JSON: %v", err)
	}
	encoded, err := json.Marshal(request)
	if err != nil {
		return err
	}
	var sent, understood any
	if json.Unmarshal(body, &sent) != nil || json.Unmarshal(encoded, &understood) != nil || !reflect.DeepEqual(sent, understood) {
		return paramError("the body has a null, empty or misspelt field")
	}
	return nil
}

// weChatTime is how WeChat Pay writes a time.
func weChatTime(t time.Time) string { return t.In(chinaTime).Format(time.RFC3339) }
