package wap_test

import (
	"context"
	"crypto/md5" //nolint:gosec // The protocol prescribes it.
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"time"

	"xiaopu/payment"
	"xiaopu/payment/wap"
)

const exampleKey = "0123456789abcdefghijklmnopqrstuv"

func Example() {
	gateway := httptest.NewServer(http.HandlerFunc(grantToken))
	defer gateway.Close()

	client, err := wap.New(wap.Config{
		Gateway:       gateway.URL, // Leave it out to reach Alipay.
		Partner:       "2088000000000001",
		SellerAccount: "seller@example.com",
		SignType:      wap.MD5,
		MD5Key:        exampleKey,
	})
	if err != nil {
		fmt.Println(err)
		return
	}

	// At checkout, redirect the shopper to this address.
	address, err := client.CashierURL(context.Background(), payment.Request{
		OutTradeNo: "XP12345678",
		Subject:    "西湖龙井 XP12345678",
		Amount:     128_00,
		ExpiresAt:  time.Now().Add(30 * time.Minute),
		ReturnURL:  "https://shop.example/alipay/return",
		NotifyURL:  "https://shop.example/alipay/notify",
	})
	if err != nil {
		fmt.Println(payment.CauseOf(err), err)
		return
	}
	if cashier, err := url.Parse(address); err == nil {
		fmt.Println(cashier.Query().Get("req_data"))
	}

	// At NotifyURL, check the report against the order, store it, and only then
	// answer "success".
	report, err := client.ReadNotification(notificationBody())
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(report.OutTradeNo, report.Amount, report.Paid() && !report.OtherSeller)

	// Output:
	// <auth_and_execute_req><request_token>abc123</request_token></auth_and_execute_req>
	// XP12345678 128.00 true
}

// The rest stands in for Alipay.

func grantToken(w http.ResponseWriter, r *http.Request) {
	reqID := r.FormValue("req_id")
	_, _ = w.Write(signed("partner=2088000000000001&req_id=" + reqID +
		"&res_data=<direct_trade_create_res><request_token>abc123</request_token></direct_trade_create_res>"))
}

func notificationBody() []byte {
	return signed("service=alipay.wap.trade.create.direct&v=1.0&sec_id=MD5&notify_data=<notify>" +
		"<out_trade_no>XP12345678</out_trade_no><trade_no>2026030100136835</trade_no><seller_id>2088000000000001</seller_id>" +
		"<trade_status>TRADE_SUCCESS</trade_status><total_fee>128.00</total_fee></notify>")
}

func signed(message string) []byte {
	return fmt.Appendf(nil, "%s&sign=%x", message, md5.Sum([]byte(message+exampleKey))) //nolint:gosec // The protocol prescribes it.
}
