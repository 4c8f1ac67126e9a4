package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// heapBudget keeps the whole process under 100 MiB, with its code and SQLite's caches.
	heapBudget = 24 << 20
	// leastGCPercent is the room that remains once the live heap has outgrown the budget.
	leastGCPercent = 30
)

// PaceGC has the garbage collector aim at a small heap from now on, unless GOGC
// or GOMEMLIMIT says otherwise. A fixed memory limit would have it run without
// pause just when a crowd or a photo needs more.
func PaceGC() {
	if os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") == "" {
		afterNextGC(pace)
	}
}

func pace() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(gcPercent(live[0].Value.Uint64()))
	afterNextGC(pace)
}

func gcPercent(live uint64) int {
	const leastLive = heapBudget / 4
	return max(int(100*heapBudget/max(live, leastLive))-100, leastGCPercent) //nolint:gosec // It is 400 at most.
}

func afterNextGC(fn func()) { runtime.AddCleanup(new(*int), func(fn func()) { fn() }, fn) }
