package app

import (
	"errors"
	"io"
	"net"
	"net/http"
	"testing"
	"time"
)

func TestAnUploadThatACrowdClosesDoesNotLingerBesideItsHandler(t *testing.T) {
	t.Parallel()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	sender, err := new(net.Dialer).DialContext(t.Context(), "tcp", listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer sender.Close()
	upload, err := lingeringListener{Listener: listener, ctx: t.Context()}.Accept()
	if err != nil {
		t.Fatal(err)
	}
	lingering, _ := upload.(*lingeringConn)
	lingering.largeBody.Store(true)

	now := time.Now()
	limiter := newConnLimiter(1, func() time.Time { return now })
	limiter.note(upload, http.StateActive)
	now = now.Add(connGrace)
	limiter.note(&fakeConn{}, http.StateActive)
	if _, err := io.ReadAll(sender); err != nil {
		t.Fatal(err)
	}
	if err := upload.SetReadDeadline(time.Time{}); !errors.Is(err, net.ErrClosed) {
		t.Errorf("the handler can still read the connection: %v", err)
	}
}
