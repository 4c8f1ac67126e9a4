package wap

import (
	"cmp"
	"crypto/rsa"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"time"

	"xiaopu/payment"
	"xiaopu/payment/internal/wire"
)

// DefaultGateway is Alipay's address for both steps.
const DefaultGateway = "https://wappaygw.alipay.com/service/rest.htm"

// SignType is the algorithm that signs messages in both directions.
type SignType string

// The algorithms that the interface can select.
const (
	MD5 SignType = "MD5"
	RSA SignType = "RSA"
)

// Config is one merchant's account.
type Config struct {
	// Gateway receives step 1. Empty means DefaultGateway. Parameters in its
	// query are signed along with the protocol's own.
	Gateway string
	// Cashier is where step 2 sends the browser. Empty means Gateway. It may be
	// a path on the shop's own host.
	Cashier string

	Partner       string // 16 digits, starting with 2088.
	SellerAccount string // The e-mail address or phone number that is paid.
	SellerID      string // That account's 16 digits. Empty means Partner.

	SignType        SignType
	MD5Key          string          // For MD5.
	PrivateKey      *rsa.PrivateKey // For RSA: the merchant's.
	AlipayPublicKey *rsa.PublicKey  // For RSA: the one that Alipay gave this merchant.

	// AllowLocalhost permits a call_back_url on localhost, which Alipay refuses
	// and a test cashier accepts.
	AllowLocalhost bool
	// HTTPClient defaults to one with a bounded number of connections.
	// Redirects are never followed.
	HTTPClient *http.Client
	// Now defaults to time.Now.
	Now func() time.Time
}

// Client speaks the interface for one merchant. It is safe for concurrent use.
type Client struct {
	gateway, cashier url.URL
	partner          string
	sellerAccount    string
	sellerID         string
	scheme           scheme
	allowLocalhost   bool
	http             *http.Client
	now              func() time.Time
}

var _ payment.Gateway = (*Client)(nil)

var accountID = regexp.MustCompile(`^2088\d{12}$`)

// New checks cfg and names every mistake in it at once.
func New(cfg Config) (*Client, error) {
	c := &Client{
		partner:        cfg.Partner,
		sellerAccount:  cfg.SellerAccount,
		sellerID:       cmp.Or(cfg.SellerID, cfg.Partner),
		allowLocalhost: cfg.AllowLocalhost,
		http:           wire.Client(cfg.HTTPClient, callTimeout, neverRedirect),
		now:            cfg.Now,
	}
	if c.now == nil {
		c.now = time.Now
	}
	var partnerErr, sellerErr, gatewayErr, cashierErr, schemeErr error
	if !accountID.MatchString(cfg.Partner) {
		partnerErr = errors.New("partner must be 16 digits, starting with 2088")
	}
	if cfg.SellerID != "" && !accountID.MatchString(cfg.SellerID) {
		sellerErr = errors.New("seller_id must be 16 digits, starting with 2088")
	}
	c.gateway, gatewayErr = parseEndpoint("gateway", cmp.Or(cfg.Gateway, DefaultGateway), false)
	c.cashier = c.gateway
	if cfg.Cashier != "" {
		c.cashier, cashierErr = parseEndpoint("cashier", cfg.Cashier, true)
	}
	c.scheme, schemeErr = newScheme(cfg)
	if err := errors.Join(partnerErr, c.sellerField().check(), sellerErr, gatewayErr, cashierErr, schemeErr); err != nil {
		return nil, err
	}
	return c, nil
}

func parseEndpoint(name, address string, mayBePath bool) (url.URL, error) {
	u, err := url.Parse(address)
	isPath := err == nil && mayBePath && u.Host == "" && strings.HasPrefix(address, "/")
	if !isPath && (err != nil || !wire.IsWebAddress(u)) {
		return url.URL{}, fmt.Errorf("%s must be an address that starts with https:// or http://", name)
	}
	query, ok := wire.ParseForm[form](u.RawQuery)
	if !ok {
		return url.URL{}, fmt.Errorf("%s repeats a parameter in its query", name)
	}
	for _, own := range []string{"service", "format", "v", "partner", "req_id", "sec_id", "req_data", "sign"} {
		if _, set := query[own]; set {
			return url.URL{}, fmt.Errorf("%s may not set %s in its query", name, own)
		}
	}
	if asked, set := query["_input_charset"]; set && !strings.EqualFold(asked, charset) {
		return url.URL{}, fmt.Errorf("%s may not set _input_charset to anything but %s", name, charset)
	}
	return *u, nil
}

func neverRedirect(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
