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

func TestWorkThatOutgrowsItsEstimateGetsTheWholeBudgetAndNoMore(t *testing.T) {
	for _, c := range []struct {
		bytes, runs int
		want        error
	}{
		{bytes: 1000, runs: 1},
		{bytes: 1001, runs: 2},
		{bytes: Budget + 1, runs: 2, want: ErrOverBudget},
	} {
		runs := 0
		err := Metered(t.Context(), 1000, func(m *Meter) error {
			runs++
			_ = m.Add(c.bytes)
			m.Drop(c.bytes)
			return m.Add(1)
		})
		if runs != c.runs || !errors.Is(err, c.want) {
			t.Errorf("%d bytes: %d runs and %v, want %d and %v", c.bytes, runs, err, c.runs, c.want)
		}
	}
}
