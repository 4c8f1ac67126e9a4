package wap

import (
	"errors"
	"net/url"
	"testing"

	"xiaopu/payment"
)

func returned() form {
	return form{"out_trade_no": "XP12345678", "request_token": "requestToken", "result": "success", "trade_no": "2026030100136835"}
}

func TestReturn(t *testing.T) {
	underBoth(t, func(t *testing.T, a alipay) {
		good := a.signed(returned())
		want := payment.Report{
			OutTradeNo: "XP12345678", TradeNo: "2026030100136835",
			Text: "out_trade_no=XP12345678&request_token=requestToken&result=success&trade_no=2026030100136835",
		}
		for name, query := range map[string]string{
			"as specified":    good.encode(),
			"as really sent":  good.encode() + "&sign_type=" + a.secID(),
			"an empty value":  good.encode() + "&extra=",
			"unescaped sign":  want.Text + "&sign=" + good["sign"],
			"agreeing repeat": good.encode() + "&result=success",
		} {
			if got, err := a.client().ReadReturn(query); err != nil || got != want {
				t.Errorf("%s: got %+v, %v", name, got, err)
			}
		}
	})
}

func TestUnverifiedReturns(t *testing.T) {
	underBoth(t, func(t *testing.T, a alipay) {
		good, posted := a.signed(returned()), a.notification(paidData)
		otherType := newAlipay(map[SignType]SignType{MD5: RSA, RSA: MD5}[a.signType])
		for name, query := range map[string]string{
			"empty":          "",
			"unsigned":       returned().encode(),
			"another type":   otherType.signed(returned()).encode() + "&sign_type=" + otherType.secID(),
			"another order":  with(good, "out_trade_no", "XP2").encode(),
			"second order":   good.encode() + "&out_trade_no=XP2",
			"empty first":    "out_trade_no=&" + good.encode(),
			"added value":    good.encode() + "&total_fee=1.00",
			"folded":         with(with(good, "request_token", ""), "out_trade_no", "XP12345678&request_token=requestToken").encode(),
			"step 2":         must(url.Parse(must(a.client().ExecuteURL(token)))).RawQuery,
			"a reply":        with(a.reply(partner, "1", tokenData), "res_data", tokenData).encode(),
			"a notification": form{"service": serviceCreate + "&v=1.0&sec_id=" + a.secID() + "&notify_data=" + paidData, "sign": posted["sign"]}.encode(),
		} {
			if got, err := a.client().ReadReturn(query); !errors.Is(err, payment.ErrSignature) || got != (payment.Report{}) {
				t.Errorf("%s: got %+v, %v", name, got, err)
			}
		}
	})
}

func TestUnreadableReturns(t *testing.T) {
	underBoth(t, func(t *testing.T, a alipay) {
		for _, query := range []form{
			with(returned(), "result", "fail"), with(returned(), "result", ""),
			with(returned(), "trade_no", ""), with(returned(), "out_trade_no", ""),
		} {
			_, err := a.client().ReadReturn(a.signed(query).encode())
			if got, ok := errors.AsType[*payment.UnreadableError](err); !ok || got.OutTradeNo != query["out_trade_no"] {
				t.Errorf("%v: got %#v", query, err)
			}
		}
	})
}
