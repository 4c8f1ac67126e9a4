package wechat

import (
	"cmp"
	"crypto/aes"
	"crypto/cipher"
	"crypto/rsa"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"

	"xiaopu/models"
	"xiaopu/payment"
	"xiaopu/payment/internal/wire"
)

const (
	defaultGateway          = "https://api.mch.weixin.qq.com"
	defaultAuthorizeGateway = "https://open.weixin.qq.com"
	defaultPayerGateway     = "https://api.weixin.qq.com"

	apiKeyLength = 32
)

// Config is one merchant, with the application that is bound to it.
type Config struct {
	// Gateway receives the calls. Empty means WeChat Pay's.
	Gateway string
	// OAuthGateway stands for both of the hosts that identify a payer. Empty means WeChat's.
	OAuthGateway string

	MchID, AppID string
	// AppSecret is the service account's. Only models.FlowInApp needs it.
	AppSecret string
	// SerialNo is the serial number of the merchant's certificate, and PrivateKey is its key.
	SerialNo   string
	PrivateKey *rsa.PrivateKey
	// APIv3Key is the 32 characters that decrypt notifications.
	APIv3Key string
	// PublicKeyID names PublicKey, which is WeChat Pay's.
	PublicKeyID string
	PublicKey   *rsa.PublicKey

	// Flows are the merchant's products: JSAPI is models.FlowInApp, H5 is
	// models.FlowPhone and Native is models.FlowDesktop.
	Flows []models.Flow

	// HTTPClient defaults to one with a bounded number of connections.
	// A call never follows a redirect.
	HTTPClient *http.Client
	// Now defaults to time.Now.
	Now func() time.Time
}

// Client speaks API v3 for one merchant. It is safe for concurrent use.
type Client struct {
	gateway, authorizeGateway, payerGateway string // With no trailing slash.

	mchID, appID, appSecret string
	serialNo, publicKeyID   string
	privateKey              *rsa.PrivateKey
	publicKey               *rsa.PublicKey
	noticeCipher            cipher.AEAD

	flows []models.Flow
	http  *http.Client
	now   func() time.Time
}

var (
	_ payment.Driver      = (*Client)(nil)
	_ payment.Inquirer    = (*Client)(nil)
	_ payment.Refunder    = (*Client)(nil)
	_ payment.Biller      = (*Client)(nil)
	_ payment.PayerFinder = (*Client)(nil)
)

// New checks cfg and names every mistake in it at once.
func New(cfg Config) (*Client, error) {
	noticeCipher, cipherErr := newCipher(cfg.APIv3Key)
	if err := errors.Join(cfg.check(), cipherErr); err != nil {
		return nil, err
	}
	c := &Client{
		gateway:          strings.TrimRight(cmp.Or(cfg.Gateway, defaultGateway), "/"),
		authorizeGateway: strings.TrimRight(cmp.Or(cfg.OAuthGateway, defaultAuthorizeGateway), "/"),
		payerGateway:     strings.TrimRight(cmp.Or(cfg.OAuthGateway, defaultPayerGateway), "/"),

		mchID: cfg.MchID, appID: cfg.AppID, appSecret: cfg.AppSecret,
		serialNo: cfg.SerialNo, publicKeyID: cfg.PublicKeyID,
		privateKey: cfg.PrivateKey, publicKey: cfg.PublicKey, noticeCipher: noticeCipher,

		flows: slices.Clone(cfg.Flows),
		http:  wire.Client(cfg.HTTPClient, callTimeout, refuseRedirect),
		now:   cfg.Now,
	}
	if c.now == nil {
		c.now = time.Now
	}
	return c, nil
}

// Capabilities returns the merchant's products, and WeChat Pay's pace for refunds and bills.
func (c *Client) Capabilities() payment.Capabilities {
	return payment.Capabilities{Flows: slices.Clone(c.flows), RefundGap: time.Minute, BillReadyAfter: 10 * time.Hour}
}

func (cfg Config) check() error {
	mistakes := []error{
		checkGateway("gateway", cfg.Gateway), checkGateway("oauth_gateway", cfg.OAuthGateway),
		checkIdentifier("mch_id", cfg.MchID), checkIdentifier("app_id", cfg.AppID),
		checkIdentifier("serial_no", cfg.SerialNo), checkIdentifier("public_key_id", cfg.PublicKeyID),
	}
	if cfg.PrivateKey == nil {
		mistakes = append(mistakes, errors.New("private_key is required"))
	}
	if cfg.PublicKey == nil {
		mistakes = append(mistakes, errors.New("public_key is required"))
	}
	if len(cfg.Flows) == 0 || slices.ContainsFunc(cfg.Flows, func(flow models.Flow) bool { return products[flow] == "" }) {
		mistakes = append(mistakes, errors.New("products must be one or more of jsapi, h5 and native"))
	}
	if slices.Contains(cfg.Flows, models.FlowInApp) && cfg.AppSecret == "" {
		mistakes = append(mistakes, errors.New("app_secret is required for jsapi"))
	}
	return errors.Join(mistakes...)
}

func newCipher(key string) (cipher.AEAD, error) {
	if len(key) != apiKeyLength {
		return nil, fmt.Errorf("api_v3_key must be %d characters", apiKeyLength)
	}
	block, err := aes.NewCipher([]byte(key))
	if err != nil {
		return nil, fmt.Errorf("api_v3_key: %w", err)
	}
	return cipher.NewGCM(block)
}

var identifier = regexp.MustCompile(`^\w{1,64}$`)

func checkIdentifier(name, value string) error {
	if !identifier.MatchString(value) {
		return fmt.Errorf("%s must be 1 to 64 letters, digits or underscores", name)
	}
	return nil
}

func checkGateway(name, address string) error {
	if address != "" && (!isWebAddress(address) || strings.ContainsAny(address, "?#")) {
		return fmt.Errorf("%s must be an address that starts with https:// or http://, with no query", name)
	}
	return nil
}

func isWebAddress(address string) bool {
	u, err := url.Parse(address)
	return err == nil && wire.IsWebAddress(u)
}

func refuseRedirect(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
