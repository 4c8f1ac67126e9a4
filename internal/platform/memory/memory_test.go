package memory

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"

	"xiaopu/internal/platform/fault"
)

func TestLargeWorkTakesTurns(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		reserve := func(bytes int64) func() {
			release, err := Reserve(t.Context(), bytes)
			if err != nil {
				t.Errorf("reserve %d bytes: %v", bytes, err)
				return func() {}
			}
			return release
		}
		releaseFirst := reserve(Budget - 1)
		reserve(1)() // What fits beside it does not wait.

		if _, err := Reserve(t.Context(), 2); !fault.Is(err, fault.Throttled) {
			t.Errorf("after waiting in vain: %v, want a fault that says to try again", err)
		}
		gone, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := Reserve(gone, 2); !errors.Is(err, context.Canceled) {
			t.Errorf("after the caller left: %v", err)
		}
		if _, err := Reserve(t.Context(), Budget+1); err == nil || fault.As(err) != nil {
			t.Errorf("above the budget: %v, want an error of the shop's own", err)
		}

		second := make(chan func(), 1)
		go func() { second <- reserve(Budget) }()
		synctest.Wait()
		if len(second) > 0 {
			t.Error("the second started beside the first")
		}
		releaseFirst()
		releaseFirst() // A second call frees nothing more.
		(<-second)()
	})
}
