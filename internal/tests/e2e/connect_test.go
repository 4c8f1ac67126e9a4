package e2e

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/pquerna/otp/totp"

	"xiaopu/internal/app"
	"xiaopu/internal/books/accounts"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/internal/tests/shoptest/browser"
	"xiaopu/models"
	"xiaopu/payment/sandbox"
)

const paymentsPath = "/admin/payments"

// connecting is a shop in test mode with a public address, and a gateway of its own on loopback.
type connecting struct {
	*shoptest.Shop
	t       *testing.T
	cfg     config.Config
	owner   *shoptest.Visitor
	keys    sandbox.Keys
	weChat  sandbox.WeChatKeys
	origin  string
	gateway atomic.Pointer[sandbox.Cashier]
	// These are what the next openGateway expects of the merchant.
	signType        string
	certificateMode bool
}

func noError(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func startConnecting(t *testing.T) *connecting {
	t.Helper()
	s := &connecting{t: t, signType: "MD5"}
	gateway := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { s.gateway.Load().ServeHTTP(w, r) }))
	t.Cleanup(gateway.Close)
	front := httptest.NewServer(&httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
		r.SetURL(&url.URL{Scheme: "http", Host: strings.TrimPrefix(s.URL, "http://")})
		r.Out.Host = r.In.Host
	}})
	t.Cleanup(front.Close)
	s.Shop = shoptest.Start(t, func(cfg *config.Config) {
		cfg.BaseURL, s.origin = front.URL, gateway.URL
		cfg.Payment.WAP.Gateway, cfg.Payment.OpenAPI.Gateway = gateway.URL+sandbox.WAPGatewayPath, gateway.URL+sandbox.OpenAPIGatewayPath
		cfg.Payment.WeChat.Gateway, cfg.Payment.WeChat.OAuthGateway = gateway.URL+sandbox.WeChatGatewayPath, gateway.URL+sandbox.WeChatOAuthPath
		s.cfg = *cfg
	})
	var err error
	s.keys, err = merchantKeys()
	noError(t, err)
	s.weChat, err = sandbox.NewWeChatKeys(s.keys)
	noError(t, err)
	s.openGateway()
	s.owner = s.Owner()
	return s
}

func (s *connecting) openGateway() {
	cashier, err := sandbox.Open(sandbox.Config{
		Keys: s.keys, WeChat: s.weChat, SignType: s.signType, CertificateMode: s.certificateMode, Origin: s.origin, Now: s.Now,
	})
	noError(s.t, err)
	s.t.Cleanup(func() { noError(s.t, cashier.Close()) })
	s.gateway.Store(cashier)
}

func (s *connecting) add(iface models.Interface) *shoptest.Page {
	return s.owner.Get(paymentsPath).Form("#add-" + string(iface)).Submit()
}

func enterKeys(page *shoptest.Page, fields ...string) *shoptest.Page {
	form := page.Form("#keys")
	for field := range slices.Chunk(fields, 2) {
		form.Values.Set(field[0], field[1])
	}
	return form.Upload("")
}

// checkAlipay adds an OpenAPI account, and returns the page that asks for the password.
func (s *connecting) checkAlipay() *shoptest.Page {
	public, err := s.keys.OpenAPIPublicKey()
	noError(s.t, err)
	return enterKeys(s.add(models.OpenAPI), "app_id", s.keys.AppID, "private_key", s.keys.AppPrivateKey, "alipay_public_key", public)
}

func (s *connecting) checkWeChat(more ...string) *shoptest.Page {
	public, err := s.weChat.PublicKey()
	noError(s.t, err)
	return enterKeys(s.add(models.WeChat), append(more, "mch_id", s.weChat.MerchantID, "app_id", s.weChat.AppID, "app_secret", s.weChat.AppSecret,
		"serial_no", s.weChat.CertificateSerial, "private_key", s.weChat.MerchantPrivateKey, "api_v3_key", s.weChat.APIv3Key,
		"public_key_id", s.weChat.PublicKeyID, "public_key", public)...)
}

func confirmAccount(page *shoptest.Page, fields ...string) *shoptest.Page {
	return page.Form("#confirm").Submit(append([]string{"current", shoptest.AdminPassword}, fields...)...)
}

func TestFromAnEmptyShopToLiveInChromium(t *testing.T) {
	t.Parallel()
	s, phone := startConnecting(t), browser.Open(t)
	phone.Go(s.cfg.BaseURL + "/admin/golive")
	phone.Type("#username", "admin")
	phone.Type("#password", shoptest.AdminPassword)
	phone.Follow("button.primary")
	phone.Follow("#step-payment a")
	phone.Follow("#add-openapi button")

	s.keys.AppPrivateKey = s.madeKey()
	made, err := accounts.Credentials{accounts.PrivateKey: s.keys.AppPrivateKey}.PublicKey()
	noError(t, err)
	phone.WaitText(made)
	want(t, "the page is wider than the phone", browser.Eval[bool](phone, `document.documentElement.scrollWidth > document.documentElement.clientWidth`), false)
	s.openGateway()

	public, err := s.keys.OpenAPIPublicKey()
	noError(t, err)
	file := filepath.Join(t.TempDir(), "alipayPublicKey_RSA2.txt")
	noError(t, os.WriteFile(file, []byte(public), 0o600))
	phone.Type("#app_id", s.keys.AppID)
	phone.Attach("[name=alipay_public_key_file]", file)
	phone.Follow("#keys button.primary")
	phone.Type("#current", shoptest.AdminPassword)
	phone.Follow("#confirm button")
	phone.WaitText("收款中")

	phone.Follow("#trial button")
	phone.Go(browser.Eval[string](phone, `document.querySelector("#address").innerText`))
	phone.Follow("form button.primary")
	phone.Follow(`button[value="pay"]`)
	noError(t, s.gateway.Load().Deliver(t.Context()))
	order := s.Orders()[0]
	if order.Test || order.PaidAt == nil || order.Total != 1 {
		t.Fatalf("the trial order is %+v, want one live fen, paid", order)
	}
	phone.Go(s.cfg.BaseURL + "/admin/orders/" + order.Number)
	phone.Tap("#refunds details:not(#refund-picker) summary")
	phone.Follow("#refunds [open] button")
	phone.WaitText("已退款")
	want(t, "refunded at the gateway", s.gateway.Load().Trades()[0].Refunded, 1)
}

func TestConnectingTakesEveryInstanceLiveAndSurvivesARestart(t *testing.T) {
	t.Parallel()
	s := startConnecting(t)
	hook, unpaid := s.Webhook(), s.Visitor().Place(shoptest.Tea, 1)
	other, err := app.New(t.Context(), s.cfg, app.Options{Now: s.Now, WeakSecrets: true})
	noError(t, err)
	defer func() { noError(t, other.Close()) }()
	banners := func() int { return s.Visitor().Get("/").Find(".test-banner").Length() }
	checked := s.checkAlipay()
	want(t, "test banners before the password", banners(), 1)

	confirmAccount(checked).WantText("收款中")
	want(t, "test banners", banners(), 0)
	want(t, "the unpaid test order", s.Record(unpaid).Status, models.OrderCancelled)
	s.Visitor().Get(sandbox.OpenAPIGatewayPath).WantStatus(http.StatusNotFound)
	s.Advance(time.Second)
	if !slices.ContainsFunc(hook.Alerts(), func(a shoptest.Alert) bool {
		return a.Kind == models.AlertAccount && strings.Contains(a.Text, "支付宝账户 "+s.keys.AppID+" 已启用")
	}) {
		t.Errorf("the channel got %+v, want an alert about the account", hook.Alerts())
	}
	noError(t, other.Pass(t.Context()))
	want(t, "the other instance is in test mode", other.Accounts().Test(), false)
	s.owner.Get("/admin/audit").WantText("启用了收款账户", "支付宝 "+s.keys.AppID)
	s.owner.Get("/admin/doctor").WantText("收款方式 › 支付宝公钥").WantNo("payment.sandbox")

	want(t, "a new order is a test", s.Record(s.Visitor().Place(shoptest.Tea, 1)).Test, false)
	s.Restart()
	want(t, "test banners after a restart", banners(), 0)
	if err := s.TryRestart(func(cfg *config.Config) { cfg.BaseURL = "" }); err == nil {
		t.Error("the shop started with a stored account and no base_url")
	}
}

func TestAnAccountNeedsThePasswordAndTheSecondStep(t *testing.T) {
	t.Parallel()
	s := startConnecting(t)
	offer := s.owner.Get("/admin/totp").Form(`[action$="/start"]`).Submit()
	code := func() string {
		s.Advance(time.Minute)
		code, err := totp.GenerateCode(offer.Words("#key"), s.Now())
		noError(t, err)
		return code
	}
	offer.Form("#code").Submit("code", code(), "current", shoptest.AdminPassword)

	page := confirmAccount(s.checkWeChat(), "current", "not the password", "code", code())
	want(t, "problems with the password", page.Find("#current-problem").Length(), 1)
	page = confirmAccount(page, "code", "wrong")
	want(t, "problems with the code", page.Find("#code-problem").Length(), 1)
	want(t, "in test mode", s.Accounts().Test(), true)
	confirmAccount(page, "code", code()).WantText("收款中")
	want(t, "the default account", s.Accounts().Default().Merchant, s.weChat.MerchantID)
}

func TestRefusedKeysAreKeptAndNeverShown(t *testing.T) {
	t.Parallel()
	s := startConnecting(t)
	page := enterKeys(s.add(models.WAP), "partner", shoptest.MD5Key, "seller_account", s.keys.SellerAccount, "md5_key", shoptest.MD5Key)
	want(t, "problems with the PID", page.Find("#partner-problem").Length(), 1)
	checked := enterKeys(page, "partner", s.keys.Partner).WantText("检查没有通过")
	forced := s.owner.Get(paymentsPath + "?account=1&step=off").Form("#confirm")
	forced.Action = paymentsPath + "/1/on"
	forced.Submit("current", shoptest.AdminPassword).WantStatus(http.StatusConflict)
	for _, text := range []string{page.Body, checked.Body, s.owner.Get("/admin/audit").Body, s.Log()} {
		if strings.Contains(text, shoptest.MD5Key) || strings.Contains(text, "PRIVATE KEY") {
			t.Errorf("a secret is shown in %.200s", text)
		}
	}
	confirmAccount(enterKeys(s.owner.Get(paymentsPath+"?account=1"), "md5_key", s.keys.MD5Key)).WantText("收款中")
}

func TestAnAccountWithPaymentsStaysItsMerchantsAndRefundsWhenOff(t *testing.T) {
	t.Parallel()
	s := startConnecting(t)
	confirmAccount(s.checkAlipay())
	account, shopper := s.Accounts().Default(), s.Visitor()
	cashier := shopper.Add(shoptest.Tea, 1).CheckOut()
	order, page := shopper.LastOrder(), paymentsPath+"?account=1"

	confirmAccount(enterKeys(s.owner.Get(page), "app_id", "2021000000000009", "products", "wap")).WantText("收款中")
	want(t, "the merchant", s.Accounts().Default().Merchant, account.Merchant)
	confirmAccount(s.owner.Get(page + "&step=off")).WantText("已停用")
	s.Visitor().Add(shoptest.Tea, 1).Get("/checkout").WantText("暂停收款")
	shopper.Get(order.Path).WantStatus(http.StatusOK).WantText("暂停收款")
	confirmAccount(s.owner.Get(page + "&step=delete")).WantStatus(http.StatusConflict).WantText("只能停用")

	cashier.Act(shoptest.Pay)
	noError(t, s.gateway.Load().Deliver(t.Context()))
	s.owner.Get("/admin/orders/" + order.Number).Form(`[action$="/refund"]`).Submit().WantText("已退款")
	s.Visitor().Post(account.NotifyPath() + "0").WantStatus(http.StatusNotFound)
}

func TestThePaymentPagesAreShutWithoutABaseURL(t *testing.T) {
	t.Parallel()
	s := startConnecting(t)
	form := s.owner.Get(paymentsPath).Form("#add-wechat")
	s.Restart(func(cfg *config.Config) { cfg.BaseURL = "" })
	form.Submit().WantStatus(http.StatusConflict).WantText("还没有公开网址").WantNo("添加微信支付")
}

func TestAConfiguredAccountTakesPrecedence(t *testing.T) {
	t.Parallel()
	s := startConnecting(t)
	confirmAccount(s.checkAlipay())
	s.Restart(shoptest.NewAlipay(t).Live)
	s.owner.Get(paymentsPath).WantText("写在配置文件里", "备用")
	enterKeys(s.owner.Get(firstAccountPath), "products", "wap").WantText("仍会进入那个账户")
	want(t, "the default interface", s.Accounts().Default().Interface, models.WAP)
}
