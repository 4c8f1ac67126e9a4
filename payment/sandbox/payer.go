package sandbox

import (
	"crypto/sha256"
	"fmt"
	"net/http"
)

// payerCookie says whose Alipay or WeChat account a browser pays with. Each value
// is another person, and a browser without the cookie is the usual one.
const payerCookie = "sandbox_payer"

// payerOf returns the id of the browser's payer, in the form of a WeChat openid.
func payerOf(r *http.Request) string {
	var name string
	if cookie, err := r.Cookie(payerCookie); err == nil {
		name = cookie.Value
	}
	return fmt.Sprintf("oTEST-%.11x", sha256.Sum256([]byte(name)))
}

// switchPayer changes between the usual payer and a second one.
func switchPayer(w http.ResponseWriter, r *http.Request) {
	cookie := &http.Cookie{ //nolint:gosec // It is no secret, and a demo runs without HTTPS.
		Name: payerCookie, Value: "second", Path: "/sandbox/", HttpOnly: true, SameSite: http.SameSiteLaxMode,
	}
	if _, err := r.Cookie(payerCookie); err == nil {
		cookie.MaxAge = -1
	}
	http.SetCookie(w, cookie)
}

// admitPayer answers the request itself if the trade is waiting for somebody else to pay.
func (c *Cashier) admitPayer(w http.ResponseWriter, r *http.Request, t trade) bool {
	if t.Payer == "" || t.Payer == payerOf(r) || t.status(c.now()) != WaitBuyerPay {
		return true
	}
	p := newTradePage(t)
	p.Message, p.Detail, p.Back, p.SwitchURL = &otherPayerText, "TRADE_BUYER_NOT_MATCH", t.Links.Quit, t.pageURL()
	if t.isWeChat() {
		p.Detail = "下单账号与支付账号不一致"
	}
	c.render(w, r, http.StatusForbidden, p)
	return false
}
