package app

import (
	"context"
	"net"
	"net/http"
	"sync/atomic"
	"time"
)

// smallBody is what fits in the system's buffers, so that its sender is never cut off.
const smallBody = 64 << 10

// A connection lingers until its sender pauses for lingerPause, and at most as long as an upload may take.
const (
	lingerPause = 10 * time.Second
	lingerLimit = 10 * time.Minute
)

// lingeringListener lets a browser finish sending a body that was refused unread. Closing at once
// would reset the connection, and the browser would show that in place of the answer.
// TLS connections pass unchanged: browsers speak HTTP/2 there, which ends one request alone.
type lingeringListener struct {
	net.Listener
	ctx context.Context // Its end stops the lingering.
}

func (l lingeringListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if tcp, ok := conn.(*net.TCPConn); ok {
		return &lingeringConn{TCPConn: tcp, ctx: l.ctx}, nil
	}
	return conn, err
}

type lingeringConn struct {
	*net.TCPConn
	ctx context.Context
	// largeBody is set while the latest request has one.
	largeBody atomic.Bool
}

type connKey struct{}

// withConn is the server's ConnContext, for noteLargeBodies.
func withConn(ctx context.Context, conn net.Conn) context.Context {
	return context.WithValue(ctx, connKey{}, conn)
}

// noteLargeBodies tells each connection whether it must linger.
func noteLargeBodies(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if conn, ok := r.Context().Value(connKey{}).(*lingeringConn); ok {
			conn.largeBody.Store(r.ContentLength < 0 || r.ContentLength > smallBody)
		}
		next.ServeHTTP(w, r)
	})
}

// closeAtOnce closes a connection whose handler may still be reading. Lingering
// would take parts out of its body, and the handler could store a file with holes.
func closeAtOnce(conn net.Conn) {
	if lingering, ok := conn.(*lingeringConn); ok {
		conn = lingering.TCPConn
	}
	_ = conn.Close() // Nobody needs the outcome.
}

// Close does not linger at shutdown, when the server also closes connections under their handlers.
func (c *lingeringConn) Close() error {
	if c.largeBody.Swap(false) && c.ctx.Err() == nil {
		c.discardRest()
	}
	return c.TCPConn.Close()
}

// discardRest ends the answer, and reads until the sender has finished, paused or gone.
func (c *lingeringConn) discardRest() {
	_ = c.CloseWrite() // The server may have done so already.
	ctx, cancel := context.WithTimeout(c.ctx, lingerLimit)
	defer cancel()
	defer context.AfterFunc(ctx, func() { _ = c.TCPConn.Close() })()
	for discarded := make([]byte, 16<<10); c.SetReadDeadline(time.Now().Add(lingerPause)) == nil; {
		if _, err := c.Read(discarded); err != nil {
			return
		}
	}
}
