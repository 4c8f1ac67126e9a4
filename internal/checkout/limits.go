package checkout

import (
	"context"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/catalog"
	"xiaopu/internal/config"
	"xiaopu/internal/coupons"
	"xiaopu/internal/fault"
	"xiaopu/internal/orders"
	"xiaopu/internal/throttle"
	"xiaopu/models"
)

// Limits bounds what one shopper can try. The zero value bounds nothing.
type Limits struct {
	orders, guesses *throttle.Limiter
	// newGuesses tells a new wrong code from one that an unfinished form sends again.
	newGuesses *throttle.Limiter
	unpaid     int
}

// NewLimits starts counting.
func NewLimits(cfg config.Limits, now func() time.Time) Limits {
	return Limits{
		orders: cfg.Orders.Limiter(now), guesses: cfg.CouponGuesses.Limiter(now),
		newGuesses: throttle.New(1, 10*time.Minute, now), unpaid: cfg.UnpaidOrders,
	}
}

// placement finds the order that a form has made already, or else creates it.
type placement func(tx *gorm.DB) (order *models.Order, created bool, err error)

// admit runs a placement, and undoes it if its order is past a limit. The limits
// come last, so that only an order that would otherwise be stored is counted.
func (s *Service) admit(ctx context.Context, ip string, place placement) (order *models.Order, err error) {
	client, counted := throttle.AddressKey(ip), false
	err = s.DB.WriteRetrying(ctx, func(tx *gorm.DB) (err error) {
		var created bool
		if order, created, err = place(tx); err != nil || !created {
			return err
		}
		if err := s.capUnpaid(tx, order); err != nil || counted {
			return err
		}
		var wait time.Duration
		if wait, counted = s.Limits.orders.Take(client); !counted {
			return fault.Wait(wait, time.Second, "limits.orders")
		}
		return nil
	}, catalog.ErrShort, coupons.ErrUsedUp)
	switch {
	case counted && err != nil:
		s.Limits.orders.Refund(client)
	case counted && s.OnPlaced != nil:
		s.OnPlaced()
	}
	return order, err
}

func (s *Service) capUnpaid(tx *gorm.DB, order *models.Order) error {
	most, now := s.Limits.unpaid, s.Now()
	if most == 0 || order.Recipient.Phone == "" || order.Total == 0 {
		return nil
	}
	expiries, err := orders.OtherUnpaid(tx, order, now)
	if err != nil || len(expiries) < most {
		return err
	}
	return fault.Wait(expiries[len(expiries)-most].Sub(now), time.Minute, "limits.unpaid", "Unpaid", len(expiries))
}

// findCoupon counts a code as a miss until it proves to exist, so that parallel
// guesses count too. Past the limit it looks nothing up: refusing only the wrong
// codes would still show which are right.
func (r *Review) findCoupon(conn *gorm.DB, wanted models.Order, limits Limits, ip string, now time.Time) error {
	client := throttle.AddressKey(ip)
	if wait, ok := limits.guesses.Take(client); !ok {
		r.throttled = fault.As(fault.Wait(wait, time.Second, "limits.coupon"))
		r.Mistakes.Add("coupon", r.throttled.Message.ID, r.throttled.Message.Args...)
		return nil
	}
	coupon, why, err := coupons.Find(conn, wanted.CouponCode, wanted.Recipient.Line(), now)
	newMiss := false
	if r.Coupon = coupon; why != nil {
		r.Mistakes.Add("coupon", why.ID, why.Args...)
		if why.ID == coupons.Unknown {
			_, newMiss = limits.newGuesses.Take(client + " " + coupons.Normalize(wanted.CouponCode))
		}
	}
	if !newMiss {
		limits.guesses.Refund(client)
	}
	return err
}

// Mistaken gives the review's mistakes as one fault, or nil if there are none.
func (r Review) Mistaken() *fault.Error {
	mistakes := fault.As(r.Mistakes.Err())
	if r.throttled != nil {
		mistakes.Kind, mistakes.RetryAfter = fault.Throttled, r.throttled.RetryAfter
	}
	return mistakes
}
