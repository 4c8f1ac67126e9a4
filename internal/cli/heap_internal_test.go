package cli

import "testing"

func TestTheHeapGrowsToItsBudgetAndNeverStandsStill(t *testing.T) {
	t.Parallel()
	for liveMiB, want := range map[uint64]int{0: 300, 6: 300, 12: 100, 16: 50, 24: 30, 500: 30} {
		if got := gcPercent(liveMiB << 20); got != want {
			t.Errorf("with %d MiB live, the heap may grow by %d%%, want %d%%", liveMiB, got, want)
		}
	}
}
