package reconcile

import (
	"context"
	"fmt"

	"gorm.io/gorm"

	"xiaopu/internal/books/ledger"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
)

// OpenPayment returns the payment through which an order, just loaded, is paid on the given
// terms. The trades that it replaces are queried and closed first, for a few seconds at most.
// It returns a conflict if the order is no longer payable, or its total has changed since it was loaded.
func (r *Reconciler) OpenPayment(ctx context.Context, seen *models.Order, terms ledger.Terms) (p *models.Payment, err error) {
	checkPayable := func(order *models.Order) error {
		if !order.Payable(r.Now()) || order.Test != terms.Account.Test || order.Total != seen.Total {
			return fault.New(fault.Conflict, "checkout.cannot_pay")
		}
		return nil
	}
	if err := checkPayable(seen); err != nil {
		return nil, err
	}
	if ready := terms.Ready(seen, r.Now()); ready != nil {
		return ready, nil
	}
	r.shutTrades(ctx, terms.Displaced(seen, r.Now()), new(circuitBreakers))
	err = orders.Change(ctx, r.DB, seen.ID, func(tx *gorm.DB, order *models.Order) (err error) {
		if err := checkPayable(order); err != nil {
			return err
		}
		p, err = ledger.OpenPayment(tx, order, terms, r.Now())
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("prepare the payment of order %s: %w", seen.Number, err)
	}
	return p, nil
}
