package sandbox

import (
	"fmt"
	"regexp"
	"strconv"

	"xiaopu/models"
)

// The cashier reads and writes amounts itself, to be a check on the shop's way
// of doing it.

const maxAmount = 100_000_000 * 100

var yuanPattern = regexp.MustCompile(`^(0|[1-9]\d{0,8})\.(\d\d)$`)

// parseYuan reads an amount from 0.01 to 100000000.00, with two decimals.
func parseYuan(s string) (amount models.Fen, ok bool) {
	parts := yuanPattern.FindStringSubmatch(s)
	if parts == nil {
		return 0, false
	}
	fen, err := strconv.ParseInt(parts[1]+parts[2], 10, 64)
	return models.Fen(fen), err == nil && fen >= 1 && fen <= maxAmount
}

func formatYuan(amount models.Fen) string {
	if amount < 0 {
		return "-" + formatYuan(-amount)
	}
	return fmt.Sprintf("%d.%02d", int64(amount/100), int64(amount%100))
}

// wrongAmount is one yuan short where it can be, and always a valid amount.
func wrongAmount(right models.Fen) models.Fen {
	switch {
	case right > 100:
		return right - 100
	case right > 1:
		return right - 1
	default:
		return right + 1
	}
}
