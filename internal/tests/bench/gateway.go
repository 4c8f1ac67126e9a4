//go:build linux

package main

import (
	"crypto/md5" //nolint:gosec // The protocol's.
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync/atomic"
	"time"
)

const (
	partner = "2088000000000001"
	md5Key  = "0123456789abcdefghijklmnopqrstuv"
	service = "alipay.wap.trade.create.direct"
)

// gateway grants every WAP token, at the least cost to the cores that it shares with the shop.
type gateway struct {
	server  *httptest.Server
	hanging atomic.Bool
}

func startGateway() *gateway {
	g := &gateway{}
	g.server = httptest.NewServer(g)
	return g
}

func serveGateway(address string) error {
	return (&http.Server{Addr: address, Handler: &gateway{}, ReadHeaderTimeout: time.Minute}).ListenAndServe()
}

func (g *gateway) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	r.Body = http.MaxBytesReader(w, r.Body, 1<<20)
	id, request := r.PostFormValue("req_id"), r.PostFormValue("req_data")
	if g.hanging.Load() {
		<-r.Context().Done()
		return
	}
	// The token is the trade's number and amount, so the redirect tells the load what to pay.
	token := between(request, "<out_trade_no>", "<") + "x" + strings.Replace(between(request, "<total_fee>", "<"), ".", "x", 1)
	data := "<direct_trade_create_res><request_token>" + token + "</request_token></direct_trade_create_res>"
	signature := sign("partner=" + partner + "&req_id=" + id + "&res_data=" + data + "&sec_id=MD5&service=" + service + "&v=2.0")
	fmt.Fprint(w, url.Values{
		"partner": {partner}, "req_id": {id}, "res_data": {data}, "sec_id": {"MD5"}, "service": {service}, "v": {"2.0"}, "sign": {signature},
	}.Encode())
}

// trade is a payment that the gateway was asked for.
type trade struct{ number, yuan string }

// tradeOf reads a redirect to the cashier.
func tradeOf(redirect answer) (trade, error) {
	location := redirect.header.Get("Location")
	number, amount, found := strings.Cut(between(location, "%3Crequest_token%3E", "%3C"), "x")
	if !found {
		return trade{}, fmt.Errorf("a checkout led to %q instead of the cashier", location)
	}
	return trade{number: number, yuan: strings.Replace(amount, "x", ".", 1)}, nil
}

// notification says that the trade is paid.
func (t trade) notification() string {
	data := "<notify><out_trade_no>" + t.number + "</out_trade_no><trade_no>2026" + t.number + "</trade_no><trade_status>TRADE_SUCCESS</trade_status>" +
		"<total_fee>" + t.yuan + "</total_fee><seller_id>" + partner + "</seller_id></notify>"
	head := "service=" + service + "&v=1.0&sec_id=MD5&notify_data="
	return head + url.QueryEscape(data) + "&sign=" + sign(head+data)
}

func sign(text string) string { return fmt.Sprintf("%x", md5.Sum([]byte(text+md5Key))) } //nolint:gosec // The protocol's.

func between(text, before, after string) string {
	_, rest, _ := strings.Cut(text, before)
	inside, _, _ := strings.Cut(rest, after)
	return inside
}
