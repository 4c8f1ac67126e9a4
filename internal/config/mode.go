package config

import (
	"fmt"
	"strings"
)

// checkMode applies the rules that depend on whether real money moves.
func (l *loader) checkMode(cfg Config) {
	switch {
	case l.values[keySandbox].refused: // Either set of rules would be a guess.
	case cfg.Payment.Sandbox:
		l.checkSandbox()
	default:
		l.checkLive(cfg)
	}
}

// checkSandbox keeps an owner from believing that the test cashier pays her.
func (l *loader) checkSandbox() {
	var given []string
	for _, f := range l.fields(new(Config)) {
		if f.credential && l.values[f.key].text != "" {
			given = append(given, l.locate(f.key))
		}
	}
	if len(given) > 0 {
		l.refuse(keySandbox, fmt.Sprintf("is true beside real credentials: set sandbox: false to take real payments, "+
			"or empty %s to keep testing", strings.Join(given, ", ")))
	}
}

func (l *loader) checkLive(cfg Config) {
	const live = "when payment.sandbox is false: "
	l.require(keyBaseURL, live+"give the shop's public address, such as https://shop.example.com")
	if isLocalhost(cfg.BaseURL) {
		l.refuse(keyBaseURL, "cannot be localhost, which Alipay refuses: give the shop's public name or IP address")
	}
	if l.values[keyInterface].refused {
		return
	}
	l.require(keyPartner, live+"give the 16-digit PID of your Alipay merchant account")
	l.require(keySellerAccount, live+"give the e-mail address or phone number of your Alipay account")
	switch cfg.Payment.WAP.SignType {
	case signMD5:
		l.require(keyMD5, "for sign_type MD5: give your 32-character key, or set sign_type: RSA")
	case signRSA:
		l.require(keyPrivate, "for sign_type RSA: give your private key's file or text")
		l.require(keyPublic, "for sign_type RSA: give the file or text of the public key that Alipay shows you")
	}
}

func (l *loader) require(key, reason string) {
	if l.values[key].text == "" {
		l.refuse(key, "is required "+reason)
	}
}
