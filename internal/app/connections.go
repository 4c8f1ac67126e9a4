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
	c := l.tracked[conn]
	if c == nil {
		c = &trackedConn{conn: conn}
		l.tracked[conn] = c
	} else {
		c.in.Remove(c.element)
	}
	switch state {
	case http.StateClosed, http.StateHijacked:
		delete(l.tracked, conn)
		return
	case http.StateActive:
		c.in = &l.busy
	case http.StateNew, http.StateIdle:
		c.in = &l.idle
	}
	c.since, c.element = l.now(), c.in.PushBack(c)
	for c.in.Len() > l.max {
		oldest, _ := c.in.Front().Value.(*trackedConn)
		if c.since.Sub(oldest.since) < connGrace {
			return
		}
		c.in.Remove(oldest.element)
		delete(l.tracked, oldest.conn)
		go closeAtOnce(oldest.conn) // TLS may wait to say goodbye.
	}
}
