package bills_test

import (
	"strings"
	"testing"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/tests/shoptest"
)

func TestABillThatWouldNotFitInMemoryIsRefusedUnread(t *testing.T) {
	_, o := open(t)
	// Within the parser's own limits, which would find that it is no bill.
	file := shoptest.Zip("bill.csv", strings.Repeat(strings.Repeat(" ", 329)+"\n", 200_000))
	if _, err := o.Match(t.Context(), strings.NewReader(file)); !fault.Is(err, fault.TooLarge) {
		t.Errorf("got %v, want a refusal of its size", err)
	}
}
