package simulation

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path"
	"slices"
	"strings"
	"time"

	"xiaopu/internal/books/ledger"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/checkout"
	"xiaopu/models"
	"xiaopu/payment"
	"xiaopu/payment/sandbox"
	"xiaopu/payment/wechat"
)

// signatureLifetime is how old a WeChat Pay notification may be before the shop must refuse it.
const signatureLifetime = 5 * time.Minute

// weChatRefunds is what WeChat Pay has accepted. Their money leaves the merchant
// at that moment, so they count as repaid unless they are closed.
type weChatRefunds struct {
	// accepted and abnormal are by the shop's number. Abnormal loses those that the owner has resolved.
	accepted, abnormal map[string]bool
	closing            []closingRefund
}

// closingRefund is an accepted refund whose money will come back to the merchant.
type closingRefund struct {
	*call
	at   time.Time
	late bool
}

func newWeChatAccount(w *world, client *http.Client) payment.Account {
	k := w.weChatKeys
	merchantKey, weChatKey := parseKey(w, k.MerchantPrivateKey), parseKey(w, k.WeChatPrivateKey)
	driver, err := wechat.New(wechat.Config{
		Gateway: gatewayOrigin + sandbox.WeChatGatewayPath, OAuthGateway: gatewayOrigin + sandbox.WeChatOAuthPath,
		MchID: k.MerchantID, AppID: k.AppID, AppSecret: k.AppSecret, SerialNo: k.CertificateSerial, PrivateKey: merchantKey,
		APIv3Key: k.APIv3Key, PublicKeyID: k.PublicKeyID, PublicKey: &weChatKey.PublicKey,
		Flows: []models.Flow{models.FlowInApp, models.FlowPhone, models.FlowDesktop}, HTTPClient: client, Now: w.clock,
	})
	w.must(err)
	return payment.Account{Driver: driver, Interface: models.WeChat, Merchant: k.MerchantID, Seller: k.MerchantID}
}

// authorize returns the code that WeChat's own browser brings back, or "" if the order cannot be paid.
func (w *world) authorize(cmd checkout.PayCommand) string {
	address, err := w.shop.checkout.AuthorizeURL(cmd, shopOrigin+"/authorized", "state")
	if !w.allowed(err) {
		return ""
	}
	address, _, _ = strings.Cut(address, "#")
	back, err := url.Parse(w.browse(cmd.Browser.ID, http.MethodGet, address, "").Header().Get("Location"))
	w.must(err)
	return back.Query().Get("code")
}

// addressOf returns where a redirect, a scanned code or WeChat's bridge takes the shopper.
func addressOf(start payment.Start) string {
	switch {
	case start.BridgeJSON != "":
		return "/sandbox/wechat/bridge?" + url.Values{"params": {start.BridgeJSON}}.Encode()
	case start.QRCode != "":
		return start.QRCode
	default:
		return start.RedirectURL
	}
}

// payInWeChat returns the shopper's way back to the shop, or nil if the trade could not be paid.
func (w *world) payInWeChat(s *story, link tab, action string) (comeBack func()) {
	if !strings.Contains(w.browse(link.payer, http.MethodGet, link.address, "").Body.String(), action) {
		return nil // The page has no such button, and WeChat Pay has no return that would say so.
	}
	if action == "pay" && w.happens(s, "WeChat Pay: probes the signature check", 10) {
		action = "pay_probed"
	}
	w.browse(link.payer, http.MethodPost, link.address, "action="+action)
	w.count("paid: wechat " + string(link.flow))
	return func() {
		if !s.forgotten {
			_, err := w.shop.checkout.ReturnUnsigned(w.ctx, w.shop.order(s).Token)
			w.must(err)
		}
	}
}

// readWeChatCall names a call after its path, without the numbers in it.
func (w *world) readWeChatCall(c *call) {
	c.weChat, c.method = true, c.req.Method+" "+tradeNumber.ReplaceAllString(c.req.URL.Path, "")
	switch {
	case !strings.Contains(c.method, "refund"):
	case c.req.Method == http.MethodGet:
		c.refund.number = path.Base(c.req.URL.Path)
	default:
		var sent struct {
			Trade  string `json:"out_trade_no"`
			Number string `json:"out_refund_no"`
			Amount struct {
				Refund models.Fen `json:"refund"`
			} `json:"amount"`
		}
		w.must(json.Unmarshal(c.body, &sent))
		c.refund = refundCall{trade: sent.Trade, number: sent.Number, amount: sent.Amount.Refund}
	}
}

// chooseRefundEnd decides how long a refund will stay PROCESSING, if WeChat Pay accepts it, and how it ends.
func (w *world) chooseRefundEnd(s *story) (takes time.Duration, end sandbox.RefundStatus) {
	if w.calm {
		return time.Second, sandbox.RefundSuccess
	}
	times := []time.Duration{time.Second, time.Second, 3 * time.Minute, 9 * time.Minute, 26 * time.Hour}
	ends := []sandbox.RefundStatus{sandbox.RefundSuccess, sandbox.RefundSuccess, sandbox.RefundSuccess, sandbox.RefundClosed, sandbox.RefundAbnormal}
	return times[w.roll(s, "refund takes", len(times))], ends[w.roll(s, "refund ends", len(ends))]
}

// serveWeChatRefund hands over a refund that WeChat Pay has yet to accept.
func (w *world) serveWeChatRefund(c *call, late bool) *httptest.ResponseRecorder {
	takes, end := w.chooseRefundEnd(c.story)
	w.cashier.SetWeChatRefunds(takes, end)
	reply := w.handOver(c)
	if reply.Code != http.StatusOK {
		return reply
	}
	w.count("WeChat Pay: accepts a refund that ends " + string(end))
	w.trace(c.story, "it ends %s in %v", end, takes)
	if takes > 24*time.Hour {
		w.count("WeChat Pay: takes over a day to refund")
	}
	w.weChat.accepted[c.refund.number], w.weChat.abnormal[c.refund.number] = true, end == sandbox.RefundAbnormal
	if end == sandbox.RefundClosed {
		w.weChat.closing = append(w.weChat.closing, closingRefund{call: c, at: w.now.Add(takes), late: late})
	}
	w.noteSent(c, late)
	return reply
}

// closeRefunds makes the shopper owed again for each refund that WeChat Pay has closed by now.
func (w *world) closeRefunds() {
	due := func(r closingRefund) bool { return !r.at.After(w.now) }
	for _, r := range w.weChat.closing {
		if !due(r) {
			continue
		}
		t := r.trade(r.refund.trade)
		t.repaid -= r.refund.amount
		if r.late {
			t.repaidLate -= r.refund.amount
		}
		w.trace(r.story, "WeChat Pay closes a refund of %v: %+v", r.refund.amount, *t)
		if r.sawRestore {
			w.followUp(r.story, t) // The shop may have lost the refund, so the shopper has to ask.
		}
	}
	w.weChat.closing = slices.DeleteFunc(w.weChat.closing, due)
}

// resolveAbnormalRefund sends the money to another card of the shopper's. Only an item tells the owner to.
func (w *world) resolveAbnormalRefund(s *story, item models.AttentionItem) {
	if w.weChat.abnormal[item.Subject] {
		delete(w.weChat.abnormal, item.Subject)
		w.must(w.cashier.ResolveWeChatRefund(item.Subject))
		w.count("owner: resolves an abnormal refund")
	}
	if w.chance(s, "dismisses the item", 30) {
		err := w.decide(s, item, ledger.Choice{Decision: models.DecisionDismiss, Note: "已退到另一张卡"})
		if !revision.IsOutOfDate(err) { // The list may be older than another decision about the same payment.
			w.must(err)
		}
	}
}
