package pricing

import (
	"cmp"
	"math/bits"
	"slices"

	"xiaopu/models"
)

// Spread divides an amount in proportion to some parts, none of which gets more than
// itself. The fen left over go to the largest remainders, so none is lost or made.
//
//nolint:gosec // Nothing here is negative, and a share is no larger than its part.
func Spread(amount models.Fen, parts []models.Fen) []models.Fen {
	whole := sum(parts)
	amount = min(amount, whole)
	shares := make([]models.Fen, len(parts))
	if amount == 0 {
		return shares
	}
	remainders, order := make([]uint64, len(parts)), make([]int, len(parts))
	left := amount
	for i, part := range parts {
		high, low := bits.Mul64(uint64(amount), uint64(part)) // The product can pass 64 bits.
		quotient, remainder := bits.Div64(high, low, uint64(whole))
		shares[i], remainders[i], order[i] = models.Fen(quotient), remainder, i
		left -= shares[i]
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(remainders[b], remainders[a]) })
	for _, i := range order[:left] {
		shares[i]++
	}
	return shares
}

// Reshare sets the lines' shares of an order's discounts after a change of its price, and reports
// whether they fit. The step and the coupon stay on the lines that had a share of them
// before. The owner's discount is shared over what is left to pay for every line.
func Reshare(order *models.Order, before []models.OrderLine) (fits bool) {
	left := make([]models.Fen, len(order.Lines))
	for i, line := range order.Lines {
		left[i] = line.Total()
	}
	fits = true
	take := func(amount models.Fen, covers func(models.OrderLine) bool) []models.Fen {
		room := slices.Clone(left)
		for i, line := range before {
			if !covers(line) {
				room[i] = 0
			}
		}
		fits = fits && amount <= sum(room)
		shares := Spread(amount, room)
		for i, part := range shares {
			left[i] -= part
		}
		return shares
	}
	step := take(order.StepDiscount, func(l models.OrderLine) bool { return l.StepDiscount > 0 })
	take(order.CouponDiscount(), func(l models.OrderLine) bool { return l.CouponDiscount() > 0 })
	owner := take(order.OwnerDiscount, func(models.OrderLine) bool { return true })
	for i := range order.Lines {
		line := &order.Lines[i]
		line.Discount, line.StepDiscount, line.OwnerDiscount = line.Total()-left[i], step[i], owner[i]
	}
	return fits
}
