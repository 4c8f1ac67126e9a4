package reconcile_test

import (
	"context"
	"sync/atomic"
	"testing"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/shop/orders"
	"xiaopu/models"
	"xiaopu/payment"
)

func TestOrdersDoNotEachWaitForASilentAlipay(t *testing.T) {
	t.Parallel()
	const placed, atOnce = 40, 16
	for _, c := range []struct {
		failure     error
		least, most int32
	}{
		{failure: context.DeadlineExceeded, least: 1, most: atOnce},
		{failure: payment.CauseAlipayFault, least: placed, most: placed}, // A quick error keeps nobody waiting.
	} {
		s := newShop(t)
		var expiring []*models.Order
		for range placed {
			expiring = append(expiring, s.place(""))
		}
		var asked atomic.Int32
		s.alipay.beforeQuery = func(context.Context, string) error {
			asked.Add(1)
			return c.failure
		}
		s.now = s.now.Add(orderTimeout)
		s.must(s.checkout.Reconciler.Expire(t.Context()))
		if got := asked.Load(); got < c.least || got > c.most {
			t.Errorf("%v: asked about %d orders, want %d to %d", c.failure, got, c.least, c.most)
		}
		for _, order := range expiring {
			s.want(order, models.OrderCancelled, models.PaymentOpen)
			s.alipay.statuses[order.Number] = payment.TradeSuccess
		}

		s.alipay.beforeQuery = nil
		s.must(s.passAfter(time.Minute))
		for _, order := range expiring {
			s.want(order, models.OrderPaid, models.PaymentPaid)
		}
	}
}

func TestAnOrderRepricedAtItsLastMomentDoesNotExpire(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	order := s.place("")
	s.now = order.ExpiresAt
	// The owner's change began a moment earlier, and commits after the order was found to be due.
	s.alipay.beforeQuery = func(ctx context.Context, _ string) error {
		return orders.Change(ctx, s.db, order.ID, func(tx *gorm.DB, locked *models.Order) error {
			return orders.ChangePrice(tx, locked, orders.PriceForm{UnitPrices: []string{"90"}}, s.now.Add(-time.Millisecond))
		})
	}
	s.must(s.checkout.Reconciler.Expire(t.Context()))
	if got := s.reread(order); got.Total != 90_00 || !got.Payable(s.now) {
		t.Errorf("the order is %s at %s, want it payable at 90.00", got.Status, got.Total)
	}
}
