package sandbox

import (
	"crypto/rsa"
	"slices"
	"sync"
)

// alipaySigner is one of the keys that Alipay has signed with.
type alipaySigner struct {
	key    *rsa.PrivateKey
	serial certificateSerial
	certSN string // Empty in key mode.
}

// signerHistory holds Alipay's keys, oldest first. The last one signs.
type signerHistory struct {
	mu      sync.Mutex
	signers []alipaySigner
}

// current returns the zero value if there is no OpenAPI app.
func (h *signerHistory) current() alipaySigner {
	h.mu.Lock()
	defer h.mu.Unlock()
	if len(h.signers) == 0 {
		return alipaySigner{}
	}
	return h.signers[len(h.signers)-1]
}

func (h *signerHistory) find(certSN string) (alipaySigner, bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	i := slices.IndexFunc(h.signers, func(s alipaySigner) bool { return s.certSN == certSN })
	if i < 0 || certSN == "" {
		return alipaySigner{}, false
	}
	return h.signers[i], true
}

func (c *Cashier) answerCertificateDownload(req openAPIRequest) (any, error) {
	var content struct {
		CertSN string `json:"alipay_cert_sn"`
	}
	if err := req.readContent(&content); err != nil {
		return nil, err
	}
	signer, ok := c.openAPI.history.find(content.CertSN)
	if !ok {
		return nil, businessFailed.withDetail("CERT_NOT_EXIST", "证书不存在")
	}
	certificate, err := c.openAPI.keys.issueCertificate(signer.serial, alipayCommonName, &signer.key.PublicKey)
	return struct {
		outcome
		Content []byte `json:"alipay_cert_content"` // JSON carries bytes in base64.
	}{succeeded, []byte(certificate)}, err
}
