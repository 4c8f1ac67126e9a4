// Package memory makes work that is briefly large take turns, so that the shop
// fits a server with 512 MB. Decoding a picture and reading a sheet are such
// work. Payments, checkout and pages are not, and never wait here.
package memory

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
)

// Budget is how many bytes all large work may hold at once. The rest of the
// server is for the shop's own 100 MiB, its garbage and the system.
const Budget = 256 << 20

const (
	// maxWait leaves time to answer within the server's limit of a minute.
	maxWait = 40 * time.Second
	// worthFreeing is the size from which a collection costs less than leaving the garbage.
	worthFreeing = 16 << 20
)

var budget = semaphore.NewWeighted(Budget)

// Reserve waits until bytes of the Budget are free, and returns a fault if that
// takes too long. The caller refuses work above the Budget itself, with a
// sentence that says what to do, and calls release once it has dropped the memory.
//
// Never reserve inside a transaction, where payments would wait too, or while
// holding another reservation.
func Reserve(ctx context.Context, bytes int64) (release func(), err error) {
	if bytes < 0 || bytes > Budget {
		return nil, fmt.Errorf("reserve memory: %d bytes are outside the budget of %d", bytes, Budget)
	}
	waiting, cancel := context.WithTimeout(ctx, maxWait)
	defer cancel()
	if err := budget.Acquire(waiting, bytes); err != nil {
		if ctx.Err() != nil {
			return nil, fmt.Errorf("reserve memory: %w", err)
		}
		return nil, &fault.Error{Kind: fault.Throttled, Message: i18n.M("memory.busy"), RetryAfter: time.Minute}
	}
	return sync.OnceFunc(func() {
		if bytes >= worthFreeing {
			debug.FreeOSMemory() // Or the next in line would start beside this one's garbage.
		}
		budget.Release(bytes)
	}), nil
}
