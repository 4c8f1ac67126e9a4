package shoptest

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/cookiejar"
	"net/netip"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/PuerkitoBio/goquery"
)

// Visitor is a browser without JavaScript. It keeps cookies and follows
// redirects. An address that is a bare path is one of the shop's.
type Visitor struct {
	t      testing.TB
	shop   *string
	client http.Client
	header http.Header
}

// Visitor opens a browser that has never seen the shop.
func (s *Shop) Visitor() *Visitor { return newVisitor(s.t, &s.URL, s.transport) }

// Visit opens a browser on a shop that Start did not start.
func Visit(tb testing.TB, shopURL string) *Visitor {
	tb.Helper()
	// Such a shop may be killed, which would leave a kept connection dead.
	return newVisitor(tb, &shopURL, &http.Transport{DialContext: dialLoopback, DisableKeepAlives: true})
}

func newVisitor(tb testing.TB, shop *string, transport *http.Transport) *Visitor {
	tb.Helper()
	jar, _ := cookiejar.New(nil) // It never fails.
	return &Visitor{t: tb, shop: shop, header: http.Header{}, client: http.Client{Jar: jar, Transport: transport, Timeout: time.Minute}}
}

// dialLoopback keeps a wrong redirect from taking a test off this machine.
func dialLoopback(ctx context.Context, network, address string) (net.Conn, error) {
	address = strings.Replace(address, "localhost:", "127.0.0.1:", 1)
	if to, err := netip.ParseAddrPort(address); err != nil || !to.Addr().IsLoopback() {
		return nil, fmt.Errorf("%s is not on loopback", address)
	}
	return new(net.Dialer).DialContext(ctx, network, address)
}

// With returns the same browser, cookies included, sending a header such as
// User-Agent, Accept-Language, Origin or Host. An empty value leaves it out.
func (v *Visitor) With(header, value string) *Visitor {
	same := *v
	same.header = v.header.Clone()
	same.header.Set(header, value)
	return &same
}

// NoFollow returns the same browser, cookies included, stopping at each redirect.
func (v *Visitor) NoFollow() *Visitor {
	same := *v
	same.client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return &same
}

// Cookies returns what the browser would send to one of the shop's paths.
func (v *Visitor) Cookies(path string) []*http.Cookie {
	v.t.Helper()
	address, err := url.Parse(*v.shop + path)
	must(v.t, err)
	return v.client.Jar.Cookies(address)
}

// Get opens an address.
func (v *Visitor) Get(address string) *Page {
	v.t.Helper()
	return v.Send(http.MethodGet, address, "", "")
}

// Post sends only the given fields, as names and values in turn. Form sends
// what a browser would.
func (v *Visitor) Post(address string, fields ...string) *Page {
	v.t.Helper()
	return (&Form{visitor: v, method: http.MethodPost, Action: address, Values: url.Values{}}).Submit(fields...)
}

// Send makes any request.
func (v *Visitor) Send(method, address, contentType, body string) *Page {
	v.t.Helper()
	if strings.HasPrefix(address, "/") {
		address = *v.shop + address
	}
	req, err := http.NewRequestWithContext(v.t.Context(), method, address, strings.NewReader(body))
	must(v.t, err)
	if method == http.MethodPost {
		req.Header.Set("Content-Type", contentType)
		req.Header.Set("Origin", req.URL.Scheme+"://"+req.URL.Host)
	}
	for name := range v.header {
		req.Header.Del(name)
		if value := v.header.Get(name); value != "" {
			req.Header.Set(name, value)
		}
	}
	req.Host = v.header.Get("Host")

	res, err := v.client.Do(req)
	must(v.t, err)
	defer res.Body.Close()
	text, err := io.ReadAll(res.Body)
	must(v.t, err)
	document, err := goquery.NewDocumentFromReader(bytes.NewReader(text))
	must(v.t, err)
	return &Page{
		Document: document, Status: res.StatusCode, Header: res.Header, URL: res.Request.URL, Body: string(text),
		visitor: v, shop: *v.shop,
	}
}
