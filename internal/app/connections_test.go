package app

import (
	"net"
	"net/http"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

type fakeConn struct {
	net.Conn
	closed bool
}

func (c *fakeConn) Close() error {
	c.closed = true
	return nil
}

func TestACrowdClosesOnlyTheConnectionsThatHaveLingered(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		now := time.Now()
		limiter := newConnLimiter(2, func() time.Time { return now })
		var conns []*fakeConn
		open := func(states ...http.ConnState) {
			for _, state := range states {
				conn := &fakeConn{}
				limiter.note(conn, http.StateNew)
				limiter.note(conn, state)
				conns = append(conns, conn)
			}
		}
		wantClosed := func(when string, want ...int) {
			t.Helper()
			synctest.Wait()
			var closed []int
			for i, conn := range conns {
				if conn.closed {
					closed = append(closed, i)
				}
			}
			if !slices.Equal(closed, want) {
				t.Errorf("%s: closed %v, want %v", when, closed, want)
			}
		}
		open(http.StateActive, http.StateActive, http.StateActive, http.StateIdle, http.StateIdle, http.StateClosed)
		wantClosed("in a sudden crowd")
		now = now.Add(connGrace)
		open(http.StateIdle)
		wantClosed("with one idle connection too many", 3)
		limiter.note(conns[0], http.StateActive) // Its next request.
		wantClosed("with one busy connection too many", 1, 3)
	})
}
