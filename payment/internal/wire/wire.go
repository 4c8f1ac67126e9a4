// Package wire is what the drivers share below their protocols: reading a form,
// and a bounded HTTP transport. The test cashier does not use it.
package wire

import (
	"context"
	"crypto/tls"
	"errors"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"
)

const (
	// MaxMessage bounds everything that is read, bills apart. Real messages are under 2 KiB.
	MaxMessage = 64 << 10
	// maxConnections keeps a slow gateway from using up the shop's sockets.
	maxConnections = 32
)

// ParseForm decodes a body or a query, once. Unlike url.ParseQuery it keeps a
// value with a semicolon or a stray percent sign, and leaves the verdict to the
// signature. It refuses a name with two different values, so that what is
// verified is always what is read.
func ParseForm[F ~map[string]string](encoded string) (F, bool) {
	if len(encoded) > MaxMessage {
		return nil, false
	}
	form := F{}
	for pair := range strings.SplitSeq(encoded, "&") {
		if pair == "" {
			continue
		}
		name, value, _ := strings.Cut(pair, "=")
		name, value = unescape(name), unescape(value)
		if earlier, seen := form[name]; seen && earlier != value {
			return nil, false
		}
		form[name] = value
	}
	return form, true
}

func unescape(s string) string {
	if decoded, err := url.QueryUnescape(s); err == nil {
		return decoded
	}
	return s
}

// EncodeForm is the reverse of ParseForm, sorted by name.
func EncodeForm(form map[string]string) string {
	values := url.Values{}
	for name, value := range form {
		values.Set(name, value)
	}
	return values.Encode()
}

// IsWebAddress reports whether u is http or https, with a host.
func IsWebAddress(u *url.URL) bool {
	return (u.Scheme == "https" || u.Scheme == "http") && u.Hostname() != ""
}

// Client returns a copy of the given client, or else a bounded one, with a rule for redirects.
func Client(given *http.Client, connectWithin time.Duration, redirect func(*http.Request, []*http.Request) error) *http.Client {
	var client http.Client
	if given != nil {
		client = *given
	} else {
		client.Transport = &http.Transport{
			Proxy: http.ProxyFromEnvironment,
			// A dial outlives the request that began it, so it needs limits of its own.
			DialContext:            (&net.Dialer{Timeout: connectWithin}).DialContext,
			TLSHandshakeTimeout:    connectWithin,
			MaxConnsPerHost:        maxConnections,
			MaxIdleConnsPerHost:    maxConnections,
			IdleConnTimeout:        30 * time.Second,
			MaxResponseHeaderBytes: MaxMessage,
		}
	}
	client.CheckRedirect = redirect
	return &client
}

// WhyUnreachable returns why a call had no reply, in words that quote neither the request nor the reply.
func WhyUnreachable(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if network, ok := errors.AsType[*net.OpError](err); ok {
		return network
	}
	if certificate, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return certificate
	}
	return errors.New("the connection ended without a whole reply")
}
