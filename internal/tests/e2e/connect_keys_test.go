package e2e

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"xiaopu/internal/books/accounts"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/internal/tests/shoptest/browser"
	"xiaopu/models"
)

const firstAccountPath = paymentsPath + "?account=1"

// madeKey returns the first account's entered private key. The test cashier takes
// a merchant's key as a pair, where Alipay takes its public half.
func (s *connecting) madeKey() string {
	store, err := accounts.LoadStore(s.DB.Read(s.t.Context()))
	noError(s.t, err)
	return store.Accounts[0].Entered[accounts.PrivateKey]
}

// wantPaid pays at the gateway's cashier, and returns the order that its notification settles.
func (s *connecting) wantPaid(cashier *shoptest.Page, iface models.Interface) models.Order {
	s.t.Helper()
	cashier.Act(shoptest.Pay)
	noError(s.t, s.gateway.Load().Deliver(s.t.Context()))
	orders := s.Orders()
	order := orders[len(orders)-1]
	if order.Test || order.Status != models.OrderPaid || order.Payments[0].Interface != iface {
		s.t.Fatalf("the order is %+v, want it live and paid through %s", order, iface)
	}
	return order
}

func (s *connecting) checkOut() *shoptest.Page { return s.Visitor().Add(shoptest.Tea, 1).CheckOut() }

func TestConnectingAlipayInCertificateMode(t *testing.T) {
	t.Parallel()
	s := startConnecting(t)
	s.certificateMode = true
	s.openGateway()
	files, err := s.keys.Certificates()
	noError(t, err)
	page := enterKeys(s.add(models.OpenAPI), "app_id", s.keys.AppID, "app_cert", files.App, "alipay_root_cert", files.Root)
	page = page.Form("#keys").Upload("alipay_cert_file", "alipayCertPublicKey_RSA2.crt", "\ufeff"+files.Alipay)
	want(t, "told that the certificate is another key's", strings.Contains(page.Words("#private_key-problem"), "不是一对"), true)
	confirmAccount(enterKeys(page, "private_key", s.keys.AppPrivateKey)).WantText("收款中")
	s.wantPaid(s.checkOut(), models.OpenAPI)
}

func TestConnectingWAPWithRSA(t *testing.T) {
	t.Parallel()
	s := startConnecting(t)
	page := s.add(models.WAP)
	s.signType, s.keys.MerchantPrivateKey = "RSA", s.madeKey()
	s.openGateway()
	public, err := s.keys.AlipayPublicKey()
	noError(t, err)
	page = enterKeys(page, "partner", s.keys.Partner, "seller_account", s.keys.SellerAccount, "sign_type", "RSA", "alipay_public_key", page.Words("#own-key"))
	page.WantText("错填成了你自己的应用公钥", "核对“支付宝公钥”").WantNo("payment.wap")
	confirmAccount(enterKeys(page.Follow(`[href$="#alipay_public_key"]`), "alipay_public_key", public)).WantText("收款中")
	s.owner.Get("/admin/doctor").WantText("收款方式 › 支付宝公钥", "备份只存在这台服务器上").WantNo("payment.wap")
	s.wantPaid(s.checkOut(), models.WAP)
}

func TestANewKeyPairIsUsedOnlyOnceItIsConfirmed(t *testing.T) {
	t.Parallel()
	s := startConnecting(t)
	confirmAccount(s.checkAlipay())
	inUse := s.owner.Get(firstAccountPath).Words("#own-key")
	renew := func() *shoptest.Page {
		return enterKeys(s.owner.Get(firstAccountPath), "new_key_pair", "on").WantText("已生成新密钥").WantNo(inUse)
	}
	page := renew()
	s.owner.Get(paymentsPath).WantText("有改动还没启用")
	s.wantPaid(s.checkOut(), models.OpenAPI)
	page.Form("#discard").Upload("").WantText(inUse).WantNo("有改动还没启用")

	enterKeys(renew()).WantText("支付宝不认店铺的签名", "核对“应用公钥”")
	s.keys.AppPrivateKey = s.madeKey()
	s.openGateway()
	confirmAccount(s.owner.Get(firstAccountPath + "&step=on")).WantNo("有改动还没启用")
	s.owner.Get(firstAccountPath + "&step=on").WantText("没有需要确认的改动")
	s.wantPaid(s.checkOut(), models.OpenAPI)
}

func TestAddingAgainReturnsToTheUnfinishedAccount(t *testing.T) {
	t.Parallel()
	s := startConnecting(t)
	otherTab := s.owner.Get(paymentsPath).Form("#add-openapi")
	want(t, "the public key", s.add(models.OpenAPI).Words("#own-key"), otherTab.Submit().Words("#own-key"))
}

func TestAStoredWeChatAccountIsPaidAndRefundedAndAlipayBecomesTheDefault(t *testing.T) {
	t.Parallel()
	s := startConnecting(t)
	confirmAccount(s.checkWeChat("h5", "on"))
	shopper := s.Visitor().With("User-Agent", shoptest.PhoneAgent).With("Referer", s.cfg.BaseURL+"/")
	order := s.wantPaid(shopper.Add(shoptest.Tea, 1).CheckOut("method", "wechat"), models.WeChat)
	s.owner.Get("/admin/orders/" + order.Number).Form(`[action$="/refund"]`).Submit().WantStatus(http.StatusOK)
	s.Advance(time.Hour)
	noError(t, s.gateway.Load().Deliver(t.Context()))
	want(t, "status", s.Orders()[0].Status, models.OrderRefunded)

	confirmAccount(s.checkAlipay())
	want(t, "the default interface", s.Accounts().Default().Interface, models.OpenAPI)
	want(t, "methods on offer", len(s.Accounts().Offered()), 2)
}

// The busy shop of the other screens has no public address, so its payment pages are shut.
func TestThePaymentPagesAreAccessibleAndFitANarrowScreen(t *testing.T) {
	t.Parallel()
	s, phone := startConnecting(t), browser.OpenAuditor(t)
	confirmAccount(s.checkAlipay())
	enterKeys(s.owner.Get(firstAccountPath), "new_key_pair", "on")
	s.checkWeChat()
	for _, query := range []string{"", "?account=1", "?account=1&step=on", "?account=1&step=off", "?account=2", "?account=2&step=on"} {
		page := screen{who: s.owner, path: paymentsPath + query}
		show(t, phone, s.URL, page, "zh-CN")
		faults := append(phone.Overflow(), phone.Violations()...)
		show(t, phone, s.URL, page, "en")
		for _, fault := range append(faults, phone.Overflow()...) {
			t.Errorf("%s: %s", page.path, fault)
		}
	}
}
