package sandbox

import (
	"context"
	"crypto/rand"
	"crypto/rsa"
	"errors"
	"fmt"
	"slices"
)

// The faults, which only this package's tests play.
type (
	AppFault  = appFault
	BillFault = billFault
)

const (
	AppSound             = appSound
	AppNotOnline         = appNotOnline
	AppKeyMismatch       = appKeyMismatch
	BillSound            = billSound
	BillTypeNotSupported = billTypeNotSupported
	BillSample           = billSample
)

// ProbeWeChat is probeWeChat.
func (c *Cashier) ProbeWeChat(ctx context.Context, outTradeNo string) error {
	return c.probeWeChat(ctx, outTradeNo)
}

// SetAppFault makes every OpenAPI call and payment link fail with f, until a
// restart or a call with AppSound.
func (c *Cashier) SetAppFault(f AppFault) {
	c.switches.change(func(s *switches) { s.appFault = f })
}

// SetBillFault makes every request for Alipay's bill meet f, until a restart or
// a call with BillSound.
func (c *Cashier) SetBillFault(f BillFault) {
	c.switches.change(func(s *switches) { s.billFault = f })
}

// RotateCertificate plays Alipay reissuing its certificate, with a new key under
// the same root. Until a restart that key signs every OpenAPI message, and replies
// name it in alipay_cert_sn. It needs Config.CertificateMode.
func (c *Cashier) RotateCertificate() error {
	g := c.openAPI
	if g.appCertSN == "" {
		return errors.New("rotate the test certificate: the app is not in certificate mode")
	}
	key, err := rsa.GenerateKey(rand.Reader, openAPIKeyBits)
	if err != nil {
		return fmt.Errorf("rotate the test certificate: %w", err)
	}
	g.history.mu.Lock()
	defer g.history.mu.Unlock()
	serial := alipaySerial + certificateSerial(len(g.history.signers))
	g.history.signers = append(g.history.signers, alipaySigner{key: key, serial: serial, certSN: g.keys.certSN(serial)})
	return nil
}

// WithholdWeChatProducts makes the gateway answer NO_AUTH to orders for the
// products named ("jsapi", "h5", "native"), until a restart or the next call.
func (c *Cashier) WithholdWeChatProducts(products ...string) {
	c.switches.change(func(s *switches) { s.withheldProducts = slices.Clone(products) })
}
