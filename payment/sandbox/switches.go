package sandbox

import (
	"sync"
	"time"
)

// switches are the ways in which a test has told the gateways to behave. A restart resets them.
type switches struct {
	appFault  appFault
	billFault billFault

	withheldProducts []string
	refundTime       time.Duration
	refundEnd        RefundStatus
}

// switchboard guards the switches.
type switchboard struct {
	mu      sync.Mutex
	current switches
}

func (b *switchboard) get() switches {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.current
}

func (b *switchboard) change(edit func(*switches)) {
	b.mu.Lock()
	defer b.mu.Unlock()
	edit(&b.current)
}
