package wap

import (
	"errors"
	"strings"
	"testing"
	"time"

	"xiaopu/payment"
	"xiaopu/payment/internal/wire"
)

const paidData = "<notify><subject>龙井</subject><trade_no>2026030100136835</trade_no><buyer_email>13800000000</buyer_email>" +
	"<out_trade_no>XP12345678</out_trade_no><seller_id>" + partner + "</seller_id><trade_status>TRADE_SUCCESS</trade_status>" +
	"<total_fee>10.01</total_fee><gmt_payment>2026-03-01 20:00:00</gmt_payment></notify>"

func edited(from, to string) string { return strings.Replace(paidData, from, to, 1) }

func added(elements string) string { return edited("<trade_no>", elements+"<trade_no>") }

func paidReport() payment.Report {
	return payment.Report{
		OutTradeNo: "XP12345678", TradeNo: "2026030100136835", Status: payment.TradeSuccess,
		Amount: 1001, HasPaymentTime: true, PaidAt: noon,
	}
}

func wantReport(t *testing.T, c *Client, name, body string, want payment.Report) {
	t.Helper()
	got, err := c.ReadNotification([]byte(body))
	checkOutcome(t, got, err)
	got.Text = ""
	if err != nil || got != want {
		t.Errorf("%s: got %+v, %v", name, got, err)
	}
}

// oddButPaid are notifications that must all read as paidReport.
var oddButPaid = map[string]string{
	"plain":               paidData,
	"GBK declared":        `<?xml version="1.0" encoding="GBK"?>` + edited("龙井", "\xc1\xfa\xbe\xae"),
	"broken declaration":  `<?xmlversion="1.1"?>` + paidData,
	"surrounding blanks":  "\uFEFF\n " + edited("10.01", "\n 10.01 ") + "\r\n",
	"subject with &":      edited("龙井", "A&B &amp; &#0; 100%25 a+b;"),
	"subject with bytes":  edited("龙井", "\x00\x1b\xff\xe8\x8c"),
	"subject with markup": edited("龙井", "<total_fee>9.00</total_fee> a<b ]]> <!--"),
	"unknown elements":    added(`<new a="1"/><fund><total_fee>9.00</total_fee><br></fund><!-- note -->`),
	"odd unknown element": added("<memo>a & b < 3 \x01\xff</memo>"),
	"CDATA":               edited("10.01", "<![CDATA[10.01]]>"),
	"agreeing repeat":     added("<total_fee>10.01</total_fee>"),
	"empty refund":        added("<refund_fee/>"),
	"bad other time":      added("<gmt_create>soon</gmt_create>"),
}

func TestNothingIncidentalBlocksAPayment(t *testing.T) {
	underBoth(t, func(t *testing.T, a alipay) {
		c := a.client()
		for name, data := range oddButPaid {
			wantReport(t, c, name, a.notification(data).encode(), paidReport())
		}
		body := a.notification(paidData).encode()
		wantReport(t, c, "version 2.0", a.notificationOf(serviceCreate+" ", "2.0", paidData).encode(), paidReport())
		wantReport(t, c, "more parameters", body+"&new=1;%&v=1.0&", paidReport())
	})
}

func TestNotificationFields(t *testing.T) {
	underBoth(t, func(t *testing.T, a alipay) {
		for data, change := range map[string]func(*payment.Report){
			edited("01 20:00", "0120:00"):         func(r *payment.Report) { r.PaidAt = time.Time{} },
			edited("2026-03-01 20:00:00", ""):     func(r *payment.Report) { r.PaidAt, r.HasPaymentTime = time.Time{}, false },
			edited("TRADE_SUCCESS", "TRADE_NEW"):  func(r *payment.Report) { r.Status = "TRADE_NEW" },
			edited(partner, "2088000000000000"):   func(r *payment.Report) { r.OtherSeller = true },
			added("<refund_fee>2.5</refund_fee>"): func(r *payment.Report) { r.Refunded = 250 },
		} {
			want := paidReport()
			change(&want)
			wantReport(t, a.client(), data, a.notification(data).encode(), want)
		}

		cfg, other := config(a.signType), paidReport()
		cfg.SellerID, other.OtherSeller = "2088000000000000", true
		wantReport(t, must(New(cfg)), "the configured seller", a.notification(edited(partner, cfg.SellerID)).encode(), paidReport())
		wantReport(t, must(New(cfg)), "the partner", a.notification(paidData).encode(), other)
	})
}

func TestUnreadableNotifications(t *testing.T) {
	underBoth(t, func(t *testing.T, a alipay) {
		check := func(posted form, data, number string) {
			_, err := a.client().ReadNotification([]byte(posted.encode()))
			got, ok := errors.AsType[*payment.UnreadableError](err)
			if !ok || got.OutTradeNo != number || got.Text != data || strings.Contains(err.Error(), "13800000000") {
				t.Errorf("%s: got %#v", data, err)
			}
		}
		for data, number := range map[string]string{
			"not XML":                "",
			tokenData:                "",
			edited("XP12345678", ""): "",
			edited("XP12345678", strings.Repeat("1", 65)): "",
			added("<out_trade_no>XP2</out_trade_no>"):     "",
			edited("</notify>", ""):                       "XP12345678",
			edited("10.01", "10.011"):                     "XP12345678",
			edited("10.01", "-10.01"):                     "XP12345678",
			edited("10.01", ""):                           "XP12345678",
			edited("TRADE_SUCCESS", ""):                   "XP12345678",
			edited("2026030100136835", ""):                "XP12345678",
			edited(partner, ""):                           "XP12345678",
			added("<total_fee>0.01</total_fee>"):          "XP12345678",
			added("<refund_fee>all</refund_fee>"):         "XP12345678",
		} {
			check(a.notification(data), data, number)
		}
		check(a.notificationOf("alipay.other", "1.0", paidData), paidData, "XP12345678")
	})
}

func TestUnverifiedNotifications(t *testing.T) {
	underBoth(t, func(t *testing.T, a alipay) {
		good := a.notification(paidData)
		otherType := newAlipay(map[SignType]SignType{MD5: RSA, RSA: MD5}[a.signType])
		forger := alipay{map[SignType]scheme{MD5: md5Scheme{""}, RSA: rsaScheme{merchant: merchantKey}}[a.signType], a.signType}
		for name, body := range map[string]string{
			"empty":           "",
			"unsigned":        with(good, "sign", "").encode(),
			"another key":     forger.notification(paidData).encode(),
			"another type":    otherType.notification(paidData).encode(),
			"altered amount":  with(good, "notify_data", a.encrypt(edited("10.01", "99.01"))).encode(),
			"altered version": with(good, "v", "2.0").encode(),
			"padded":          with(good, "notify_data", a.encrypt(paidData+"\n")).encode(),
			"a bad block":     with(good, "notify_data", strings.Repeat("A", 512)+good["notify_data"]).encode(),
			"second data":     good.encode() + "&notify_data=x",
			"sorted":          with(good, "sign", a.signed(with(good, "notify_data", paidData))["sign"]).encode(),
			"too long":        good.encode() + strings.Repeat("&", wire.MaxMessage),
			"a reply":         with(a.reply(partner, "1", paidData), "notify_data", a.encrypt(paidData)).encode(),
			"a return":        a.signed(returned()).encode(),
		} {
			if got, err := a.client().ReadNotification([]byte(body)); !errors.Is(err, payment.ErrSignature) || got != (payment.Report{}) {
				t.Errorf("%s: got %+v, %v", name, got, err)
			}
		}
	})
}
