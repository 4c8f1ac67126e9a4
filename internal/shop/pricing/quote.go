// Package pricing works out what an order costs. It is pure, and the cart, the
// checkout and the order all use it, so they cannot disagree.
package pricing

import (
	"cmp"
	"slices"

	"xiaopu/internal/shop/address"
	"xiaopu/models"
)

// Line is some units of one thing.
type Line struct {
	Price    models.Fen
	Quantity int
	Grams    int // Of one unit.
	// Digital is set for a line that is not sent. It has no weight, and counts towards no threshold of delivery.
	Digital bool
	Ways    models.Ways
	// ProductID and CategoryID say which discounts cover the line.
	ProductID  int64
	CategoryID *int64
}

// LineOf returns the line for some units of a variant with its product loaded.
func LineOf(v models.Variant, quantity int) Line {
	return Line{
		Price: v.Price, Quantity: quantity, Grams: v.Grams, Digital: v.Digital != "", Ways: v.Product.Ways,
		ProductID: v.ProductID, CategoryID: v.Product.CategoryID,
	}
}

// Basket is everything that a price depends on.
type Basket struct {
	Lines []Line
	// Coupon is nil, or one that may be used. Its minimum spend is checked here.
	Coupon  *models.Coupon
	Stepped Stepped
	// Way is a parcel if it is empty. With DeliveryNone nothing is sent.
	Way models.Delivery
	// To is as much of the address as is known.
	To address.Place
}

// Quote is what a basket costs. Total is Subtotal, less Discount, plus Shipping.
type Quote struct {
	Subtotal, Shipping, Total models.Fen
	Discounts
	// MinimumShort is what must be spent on top while the reach is BelowMinimum.
	MinimumShort models.Fen
	Reach        Reach
}

// Price quotes a basket. Where the step and the coupon do not combine, it takes
// the better one. A tie goes to the step, which leaves the shopper the coupon.
func Price(basket Basket, shipping Shipping) Quote {
	both := basket.discounts(true, basket.Coupon)
	if basket.Stepped.WithCoupons || both.Step.Off == 0 || !both.CouponUsed {
		return quoteWith(both, basket, shipping)
	}
	byStep := quoteWith(basket.discounts(true, nil), basket, shipping)
	byCoupon := quoteWith(basket.discounts(false, basket.Coupon), basket, shipping)
	byStep.Choice, byCoupon.Choice = ChoseStep, ChoseCoupon
	if byCoupon.beats(byStep) {
		return byCoupon
	}
	return byStep
}

func quoteWith(discounts Discounts, basket Basket, shipping Shipping) Quote {
	q := Quote{Subtotal: sum(basket.covered("")), Discounts: discounts, Reach: Served}
	q.addShipping(basket, shipping)
	q.Total = q.Subtotal - q.Discount + q.Shipping
	return q
}

// addShipping prices the delivery of the lines that are sent, by what they cost after their shares of the discount.
func (q *Quote) addShipping(basket Basket, shipping Shipping) {
	var spend models.Fen
	grams, sent := 0, false
	for i, line := range basket.Lines {
		if !line.Digital {
			spend += line.Price*models.Fen(line.Quantity) - q.Shares[i]
			grams, sent = grams+line.Grams*line.Quantity, true
		}
	}
	switch way := cmp.Or(basket.Way, models.DeliveryParcel); {
	case !sent, way == models.DeliveryNone:
	case !slices.Contains(shipping.WaysFor(basket.Lines...), way):
		q.Reach = NoWay
	case way == models.DeliveryParcel:
		q.Shipping, q.Reach = shipping.fee(basket.To.Province, spend, grams)
	case way == models.DeliveryLocal:
		if q.Shipping, q.Reach = shipping.Local.fee(basket.To, spend); q.Reach == BelowMinimum {
			q.MinimumShort = shipping.Local.Minimum - spend
		}
	}
}
