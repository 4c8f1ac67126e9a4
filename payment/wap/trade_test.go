package wap

import (
	"strings"
	"testing"
	"time"

	"xiaopu/models"
	"xiaopu/payment"
)

func TestLimits(t *testing.T) {
	t.Parallel()
	address := func(length int) string { return "https://shop.example/" + strings.Repeat("a", length-21) }
	const (
		sent       = payment.Cause("")
		badRequest = payment.CauseBadRequest
		badAddress = payment.CauseShopAddress
	)
	a := newAlipay(MD5)
	g := a.serve(t, a.grant)
	c := g.client()
	for name, tt := range map[string]struct {
		change func(*Trade)
		want   payment.Cause
	}{
		"blank subject":       {func(t *Trade) { t.Subject = " &\n" }, badRequest},
		"no number":           {func(t *Trade) { t.OutTradeNo = "" }, badRequest},
		"number of 64":        {func(t *Trade) { t.OutTradeNo = strings.Repeat("1", 64) }, sent},
		"number of 65":        {func(t *Trade) { t.OutTradeNo = strings.Repeat("1", 65) }, badRequest},
		"markup in number":    {func(t *Trade) { t.OutTradeNo = "1<a>" }, badRequest},
		"free":                {func(t *Trade) { t.TotalFee = 0 }, badRequest},
		"most":                {func(t *Trade) { t.TotalFee = models.MaxFen }, sent},
		"too much":            {func(t *Trade) { t.TotalFee = models.MaxFen + 1 }, badRequest},
		"user of 32":          {func(t *Trade) { t.OutUser = strings.Repeat("u", 32) }, sent},
		"user of 33 bytes":    {func(t *Trade) { t.OutUser = strings.Repeat("茶", 11) }, badRequest},
		"negative expiry":     {func(t *Trade) { t.PayExpire = -1 }, badRequest},
		"no return":           {func(t *Trade) { t.CallBackURL = "" }, badAddress},
		"return of 200":       {func(t *Trade) { t.CallBackURL = address(200) }, sent},
		"return of 201":       {func(t *Trade) { t.CallBackURL = address(201) }, badAddress},
		"return with query":   {func(t *Trade) { t.CallBackURL += "?a=1" }, badAddress},
		"return with !":       {func(t *Trade) { t.CallBackURL += "!" }, badAddress},
		"return as a path":    {func(t *Trade) { t.CallBackURL = "/return" }, badAddress},
		"return to localhost": {func(t *Trade) { t.CallBackURL = "http://LocalHost.:8080/r" }, badAddress},
		"return to an IP":     {func(t *Trade) { t.CallBackURL = "http://192.0.2.1/r" }, sent},
		"no notify":           {func(t *Trade) { t.NotifyURL = "" }, badAddress},
		"notify of 200":       {func(t *Trade) { t.NotifyURL = address(200) }, sent},
		"notify of 201":       {func(t *Trade) { t.NotifyURL = address(201) }, badAddress},
		"notify with ＆":       {func(t *Trade) { t.NotifyURL += "＆" }, badAddress},
		"long merchant URL":   {func(t *Trade) { t.MerchantURL = address(500) }, sent},
		"merchant URL with &": {func(t *Trade) { t.MerchantURL = request().QuitURL + "?a&b" }, badAddress},
		"broken merchant URL": {func(t *Trade) { t.MerchantURL = request().QuitURL + "%" }, badAddress},
	} {
		trade := Trade{Subject: "茶", OutTradeNo: "1", TotalFee: 1, CallBackURL: address(30), NotifyURL: address(30)}
		tt.change(&trade)
		got, err := c.CreateToken(t.Context(), trade)
		if calls := len(g.take()); tt.want == sent && got != token || tt.want != sent && calls != 0 {
			t.Errorf("%s: got %q, %v after %d calls", name, got, err, calls)
		}
		if tt.want != sent {
			wantCause(t, name, err, tt.want)
		}
	}
}

func TestWhatIsSent(t *testing.T) {
	t.Parallel()
	a := newAlipay(MD5)
	g := a.serve(t, a.grant)
	g.cfg.AllowLocalhost = true
	c := g.client()
	for _, tt := range []struct {
		change func(*payment.Request)
		want   string
	}{
		{func(r *payment.Request) { r.Subject = " 茶&杯＆<b>\x00\r\n\xff\uFFFF壶 " }, "<subject>茶 杯 b 壶</subject>"},
		{func(r *payment.Request) { r.Subject = `100% "a+b"=🍵` }, `<subject>100% "a+b"=🍵</subject>`},
		{func(r *payment.Request) { r.Subject = strings.Repeat("茶", 86) }, ">" + strings.Repeat("茶", 85) + "<"},
		{func(r *payment.Request) { r.Subject = strings.Repeat("a", 257) }, ">" + strings.Repeat("a", 256) + "<"},
		{func(r *payment.Request) { r.ExpiresAt = noon.Add(time.Minute + 1) }, "<pay_expire>2<"},
		{func(r *payment.Request) { r.ExpiresAt = noon }, "<pay_expire>1<"},
		{func(r *payment.Request) { r.ExpiresAt = noon.Add(-time.Hour) }, "<pay_expire>1<"},
		{func(r *payment.Request) { r.ExpiresAt, r.QuitURL = time.Time{}, "" }, "</notify_url></direct_trade_create_req>"},
		{func(r *payment.Request) { r.ReturnURL = "http://localhost:8080/r" }, "<call_back_url>http://localhost:8080/r<"},
	} {
		req := request()
		tt.change(&req)
		must(c.CashierURL(t.Context(), req))
		if got := g.take()[0]["req_data"]; !strings.Contains(got, tt.want) {
			t.Errorf("want %s in %s", tt.want, got)
		}
	}
}
