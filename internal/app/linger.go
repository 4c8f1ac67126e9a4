package app

import (
	"context"
	"net"
	"time"
)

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
}

// CloseWrite discards what is still arriving. http.Server calls it after
// it has answered a request whose body is unread, and then closes.
func (c *lingeringConn) CloseWrite() error {
	if err := c.TCPConn.CloseWrite(); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(c.ctx, lingerLimit)
	defer cancel()
	defer context.AfterFunc(ctx, func() { _ = c.Close() })()
	for discarded := make([]byte, 16<<10); ; {
		if err := c.SetReadDeadline(time.Now().Add(lingerPause)); err != nil {
			return err
		}
		if _, err := c.Read(discarded); err != nil {
			return nil //nolint:nilerr // The sender has finished, paused or gone.
		}
	}
}
