package fetching

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"io/fs"
	"net"
	"net/http"
	"time"

	"xiaopu/internal/platform/dial"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/spool"
	"xiaopu/internal/shop/images"
)

const (
	// timeout covers one picture, with its redirects and its body.
	timeout        = 30 * time.Second
	maxRedirects   = 5
	maxHeaderBytes = 64 << 10
)

// newClient returns a client that uses no proxy, which would dial in its stead and unchecked.
func newClient(allowLoopback bool) *http.Client {
	dialer := dial.Only(func(address string) bool { return dial.Public(address) || allowLoopback && dial.Loopback(address) })
	return &http.Client{
		Timeout:   timeout,
		Transport: &http.Transport{DialContext: dialer.DialContext, MaxResponseHeaderBytes: maxHeaderBytes, ForceAttemptHTTP2: true},
		CheckRedirect: func(next *http.Request, earlier []*http.Request) error {
			if len(earlier) > maxRedirects {
				return fault.New(fault.Invalid, "fetch.redirects", "Max", maxRedirects)
			}
			next.Header.Del("Referer") // It could carry a signed address to another host.
			return nil
		},
	}
}

// download returns the body at an address. Every error is a fault.
func download(ctx context.Context, client *http.Client, address string, into *spool.Spool) (*io.SectionReader, error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, address, http.NoBody)
	if err != nil {
		return nil, fault.New(fault.Invalid, "fetch.bad_address")
	}
	if req.URL.Scheme != "http" && req.URL.Scheme != "https" || req.URL.Host == "" {
		return nil, fault.New(fault.Invalid, "fetch.bad_address")
	}
	req.Header.Set("User-Agent", "Xiaopu")
	req.Header.Set("Accept", "image/jpeg, image/png, image/gif, image/webp")
	reply, err := client.Do(req)
	if err != nil {
		return nil, explain(err)
	}
	defer reply.Body.Close()
	if reply.StatusCode != http.StatusOK {
		return nil, fault.New(fault.Invalid, "fetch.status", "Status", reply.StatusCode)
	}
	if reply.ContentLength > images.MaxFileBytes {
		return nil, fault.New(fault.TooLarge, "images.too_heavy", "MB", images.MaxFileBytes>>20)
	}
	content, err := into.Add(io.LimitReader(reply.Body, images.MaxFileBytes+1)) // images.Store refuses the extra byte.
	if _, noRoom := errors.AsType[*fs.PathError](err); noRoom {
		return nil, fault.New(fault.TooLarge, "error.upload_no_room")
	}
	if err != nil {
		return nil, explain(err)
	}
	return content, nil
}

// explain turns an error that came instead of a picture into a fault.
func explain(err error) error {
	_, badCertificate := errors.AsType[*tls.CertificateVerificationError](err)
	network, isNetwork := errors.AsType[net.Error](err)
	switch {
	case fault.As(err) != nil:
		return fault.As(err)
	case errors.Is(err, dial.ErrForbidden):
		return fault.New(fault.Invalid, "fetch.not_public")
	case badCertificate:
		return fault.New(fault.Invalid, "fetch.certificate")
	case isNetwork && network.Timeout():
		return fault.New(fault.Invalid, "fetch.slow", "Seconds", int(timeout/time.Second))
	default:
		return fault.New(fault.Invalid, "fetch.unreachable")
	}
}
