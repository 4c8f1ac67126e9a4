package app

import (
	"container/list"
	"net"
	"net/http"
	"sync"
	"time"
)

const (
	// maxConns is how many idle connections, and how many busy ones, may stay open for long. Each takes memory.
	maxConns = 1000
	// connGrace is longer than a checkout or a notification usually takes. A gateway repeats one that got no answer.
	connGrace = 10 * time.Second
	// maxStreams bounds the requests at once on one HTTP/2 connection.
	maxStreams = 32
)

// connLimiter closes the oldest connections once there are too many. Refusing
// new ones instead would let slow viewers keep the gateway's notifications out.
type connLimiter struct {
	max int
	now func() time.Time

	mu sync.Mutex
	// Each list holds *trackedConn, in the order in which they entered it.
	idle, busy list.List
	tracked    map[net.Conn]*trackedConn
}

type trackedConn struct {
	conn    net.Conn
	since   time.Time
	in      *list.List
	element *list.Element
}

func newConnLimiter(maxEach int, now func() time.Time) *connLimiter {
	return &connLimiter{max: maxEach, now: now, tracked: map[net.Conn]*trackedConn{}}
}

// note is for http.Server.ConnState.
func (l *connLimiter) note(conn net.Conn, state http.ConnState) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if known := l.tracked[conn]; known != nil {
		l.forget(known)
	}
	if state == http.StateClosed || state == http.StateHijacked {
		return
	}
	c := &trackedConn{conn: conn, since: l.now(), in: &l.idle}
	if state == http.StateActive {
		c.in = &l.busy
	}
	c.element, l.tracked[conn] = c.in.PushBack(c), c
	for c.in.Len() > l.max {
		oldest, _ := c.in.Front().Value.(*trackedConn)
		if c.since.Sub(oldest.since) < connGrace {
			return
		}
		l.forget(oldest)
		go closeAtOnce(oldest.conn) // TLS may wait to say goodbye.
	}
}

func (l *connLimiter) forget(c *trackedConn) {
	c.in.Remove(c.element)
	delete(l.tracked, c.conn)
}
