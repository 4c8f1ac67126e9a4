package wap

import (
	"strings"
	"testing"
)

func TestNewRefusesMistakes(t *testing.T) {
	t.Parallel()
	for _, tt := range []struct {
		want  string
		spoil func(*Config)
	}{
		{"partner must", func(c *Config) { c.Partner = "208810100013779" }},
		{"partner must", func(c *Config) { c.Partner = "1088101000137799" }},
		{"seller_id must", func(c *Config) { c.SellerID = "seller@example.com" }},
		{"seller_account_name is empty", func(c *Config) { c.SellerAccount = "" }},
		{"limit is 100", func(c *Config) { c.SellerAccount = strings.Repeat("a", 101) }},
		{"may not hold &", func(c *Config) { c.SellerAccount = "a&b@example.com" }},
		{"MD5 or RSA", func(c *Config) { c.SignType = "DSA" }},
		{"32 characters", func(c *Config) { c.MD5Key += "x" }},
		{"private key", func(c *Config) { c.SignType, c.PrivateKey = RSA, nil }},
		{"public key", func(c *Config) { c.SignType, c.AlipayPublicKey = RSA, nil }},
		{"gateway must", func(c *Config) { c.Gateway = "/rest.htm" }},
		{"gateway must", func(c *Config) { c.Gateway = "https://%" }},
		{"may not set sign", func(c *Config) { c.Gateway += "?sign=1" }},
		{"_input_charset", func(c *Config) { c.Gateway += "?_input_charset=gbk" }},
		{"repeats", func(c *Config) { c.Gateway += "?a=1&a=2" }},
		{"cashier must", func(c *Config) { c.Cashier = "//cashier.invalid/pay" }},
		{"cashier must", func(c *Config) { c.Cashier = "javascript:alert(1)" }},
	} {
		cfg := config(MD5)
		tt.spoil(&cfg)
		if _, err := New(cfg); err == nil || !strings.Contains(err.Error(), tt.want) || strings.Contains(err.Error(), md5Key) {
			t.Errorf("got %v, want %q", err, tt.want)
		}
	}
	if _, err := New(Config{SignType: RSA}); err == nil || len(strings.Split(err.Error(), "\n")) != 4 {
		t.Errorf("want four mistakes at once, got %v", err)
	}
}

func TestCashierAddress(t *testing.T) {
	t.Parallel()
	for _, tt := range []struct{ gateway, cashier, want string }{
		{"", "", "https://wappaygw.alipay.com/service/rest.htm?format=xml&"},
		{"http://gateway.invalid/g?a=1", "", "http://gateway.invalid/g?a=1&format=xml&"},
		{"http://gateway.invalid/g?a=1", "/sandbox/wap/gateway", "/sandbox/wap/gateway?format=xml&"},
	} {
		cfg := config(MD5)
		cfg.Gateway, cfg.Cashier = tt.gateway, tt.cashier
		if got := must(must(New(cfg)).ExecuteURL(token)); !strings.HasPrefix(got, tt.want) {
			t.Errorf("got %s, want %s…", got, tt.want)
		}
	}
}
