package wechat

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"time"

	"xiaopu/payment"
	"xiaopu/payment/internal/wire"
)

const callTimeout = 10 * time.Second

// reply is an HTTP response that has been read to its end.
type reply struct {
	status int
	header http.Header
	body   []byte
}

func (r reply) succeeded() bool { return r.status == http.StatusOK || r.status == http.StatusNoContent }

// get asks for a path, as call does.
func (c *Client) get(ctx context.Context, path string, answer any) (string, error) {
	return c.call(ctx, http.MethodGet, path, nil, answer)
}

// post sends params as JSON, as call does.
func (c *Client) post(ctx context.Context, path string, params, answer any) (string, error) {
	body, err := json.Marshal(params)
	if err != nil {
		return "", newCallError(payment.CauseBadRequest, "%w", err)
	}
	return c.call(ctx, http.MethodPost, path, body, answer)
}

// call verifies the reply and decodes it into answer, which is nil for a call that
// answers 204. It returns the reply's text, also beside a signed *refusalError.
func (c *Client) call(ctx context.Context, method, path string, body []byte, answer any) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	r, err := c.sendSigned(ctx, method, c.gateway+path, body, wire.MaxMessage)
	if err != nil {
		return "", err
	}
	switch err := c.verify(r.header, r.body); {
	case errors.Is(err, payment.ErrProbe): // Nothing is wrong with the keys, and the next reply will verify.
		return "", newCallError(payment.CauseAlipayFault, "%w", err)
	case err != nil && !r.succeeded():
		return "", newRefusal(r.status, r.body, false)
	case err != nil:
		return "", newCallError(payment.CauseReplySignature, "%w", err)
	}
	text := replaceUnprintable(string(r.body))
	switch {
	case !r.succeeded():
		return text, newRefusal(r.status, r.body, true)
	case answer == nil && len(r.body) > 0: // The status is outside the signature.
		return "", newCallError(payment.CauseBadReply, "the reply answers another call")
	case answer == nil:
		return "", nil
	}
	if err := json.Unmarshal(r.body, answer); err != nil {
		return "", newCallError(payment.CauseBadReply, "decode the reply: %w", err)
	}
	return text, nil
}

func (c *Client) sendSigned(ctx context.Context, method, address string, body []byte, limit int) (reply, error) {
	req, err := newRequest(ctx, method, address, body)
	if err != nil {
		return reply{}, err
	}
	if err := c.signRequest(req, body); err != nil {
		return reply{}, err
	}
	return c.send(req, limit)
}

// newRequest keeps the address out of its error, since it may hold a secret.
func newRequest(ctx context.Context, method, address string, body []byte) (*http.Request, error) {
	req, err := http.NewRequestWithContext(ctx, method, address, bytes.NewReader(body))
	if err != nil {
		return nil, newCallError(payment.CauseBadRequest, "the address is not a URL")
	}
	req.Header.Set("Accept", "application/json")
	req.Header.Set("User-Agent", "xiaopu")
	if body != nil {
		req.Header.Set("Content-Type", "application/json")
	}
	return req, nil
}

// send reads a reply of at most limit bytes, whatever its status.
func (c *Client) send(req *http.Request, limit int) (reply, error) {
	resp, err := c.http.Do(req)
	if err != nil {
		return reply{}, newUnreachableError(req.Context(), err)
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(io.LimitReader(resp.Body, int64(limit)+1))
	if err != nil {
		return reply{}, newUnreachableError(req.Context(), err)
	}
	if len(body) > limit {
		return reply{}, newCallError(payment.CauseBadReply, "the reply is longer than %d bytes", limit)
	}
	return reply{status: resp.StatusCode, header: resp.Header, body: body}, nil
}

func newUnreachableError(ctx context.Context, err error) error {
	return newCallError(payment.CauseUnreachable, "%w", wire.WhyUnreachable(ctx, err))
}
