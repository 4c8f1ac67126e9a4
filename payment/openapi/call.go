package openapi

import (
	"context"
	"encoding/json"
	"io"
	"maps"
	"net/http"
	"net/url"
	"strings"
	"time"

	"xiaopu/payment"
	"xiaopu/payment/internal/wire"
)

const callTimeout = 10 * time.Second

// bizContent is biz_content. Each method sets the fields that it takes.
type bizContent struct {
	OutTradeNo   string `json:"out_trade_no,omitempty"`
	TotalAmount  string `json:"total_amount,omitempty"`
	Subject      string `json:"subject,omitempty"`
	ProductCode  string `json:"product_code,omitempty"`
	QuitURL      string `json:"quit_url,omitempty"`
	TimeExpire   string `json:"time_expire,omitempty"`
	OutRequestNo string `json:"out_request_no,omitempty"`
	RefundAmount string `json:"refund_amount,omitempty"`
	RefundReason string `json:"refund_reason,omitempty"`
	BillType     string `json:"bill_type,omitempty"`
	BillDate     string `json:"bill_date,omitempty"`
	AlipayCertSN string `json:"alipay_cert_sn,omitempty"`
}

// signRequest makes a request's parameters. Those in the endpoint's own query are signed too.
func (c *Client) signRequest(endpoint url.URL, method string, biz bizContent, extra form) (form, error) {
	encoded, err := json.Marshal(biz)
	if err != nil {
		return nil, newCallError(payment.CauseBadRequest, "%w", err)
	}
	f, _ := wire.ParseForm[form](endpoint.RawQuery) // New has checked it.
	maps.Copy(f, extra)
	maps.Copy(f, form{
		"app_id": c.appID, "method": method, "charset": "utf-8", "sign_type": signType, "version": "1.0",
		"timestamp": formatTime(c.now()), "biz_content": string(encoded),
		"app_cert_sn": c.appSerial, "alipay_root_cert_sn": c.rootsSerials,
	})
	maps.DeleteFunc(f, func(name, value string) bool { return name == "sign" || value == "" })
	if f["sign"], err = c.sign(f.signingString()); err != nil {
		return nil, newCallError(payment.CauseOurSignature, "%w", err)
	}
	return f, nil
}

// call returns a verified reply about what biz asks. That reply may be a refusal.
func (c *Client) call(ctx context.Context, method string, biz bizContent) (reply, error) {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	raw, err := c.post(ctx, method, biz)
	if err != nil {
		return reply{}, err
	}
	r, err := c.readReplyAcrossRotation(ctx, method, raw)
	if err != nil {
		return reply{}, err
	}
	if contradicts(r.OutTradeNo, biz.OutTradeNo) || contradicts(r.OutRequestNo, biz.OutRequestNo) {
		return reply{}, newCallError(payment.CauseBadReply, "the reply is about another trade or refund")
	}
	return r, nil
}

// post sends a signed request and returns the reply's body, unverified.
func (c *Client) post(ctx context.Context, method string, biz bizContent) ([]byte, error) {
	f, err := c.signRequest(c.gateway, method, biz, nil)
	if err != nil {
		return nil, err
	}
	// Alipay reads charset from the URL only, so the common fields all go there.
	body := form{"biz_content": f["biz_content"]}
	delete(f, "biz_content")
	address := c.gateway
	address.RawQuery = f.encode()
	return c.fetch(ctx, http.MethodPost, address.String(), body.encode(), wire.MaxMessage)
}

func contradicts(named scalar, asked string) bool { return named != "" && string(named) != asked }

// fetch keeps the address out of its errors: it is as good as a password for a while.
func (c *Client) fetch(ctx context.Context, method, address, body string, limit int) ([]byte, error) {
	req, err := http.NewRequestWithContext(ctx, method, address, strings.NewReader(body))
	if err != nil || !wire.IsWebAddress(req.URL) {
		return nil, newCallError(payment.CauseBadReply, "the address is not an http or https URL")
	}
	if body != "" {
		req.Header.Set("Content-Type", "application/x-www-form-urlencoded;charset=utf-8")
	}
	resp, err := c.http.Do(req)
	if err != nil {
		return nil, newUnreachableError(ctx, err)
	}
	defer resp.Body.Close()
	if resp.StatusCode >= http.StatusInternalServerError {
		return nil, newCallError(payment.CauseAlipayFault, "HTTP status %d", resp.StatusCode)
	} else if resp.StatusCode != http.StatusOK {
		return nil, newCallError(payment.CauseBadReply, "HTTP status %d", resp.StatusCode)
	}
	raw, err := io.ReadAll(io.LimitReader(resp.Body, int64(limit)+1))
	if err != nil {
		return nil, newUnreachableError(ctx, err)
	}
	if len(raw) > limit {
		return nil, newCallError(payment.CauseBadReply, "the reply is longer than %d bytes", limit)
	}
	return raw, nil
}

func newUnreachableError(ctx context.Context, err error) error {
	return newCallError(payment.CauseUnreachable, "%w", wire.WhyUnreachable(ctx, err))
}
