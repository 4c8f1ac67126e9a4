// Package reconcile does the work that falls due with time. All of it is found
// in the database, so a restart loses none.
package reconcile

import (
	"context"
	"errors"
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/db"
	"xiaopu/internal/ledger"
	"xiaopu/internal/orders"
	"xiaopu/models"
)

// batch bounds each kind of work in one pass.
const batch = 1000

// Reconciler runs passes. Every field is required.
type Reconciler struct {
	DB     *db.DB
	Ledger *ledger.Ledger
	Now    func() time.Time
}

// Pass does what is due now. One failure does not hold up the rest.
func (r *Reconciler) Pass(ctx context.Context) error {
	return errors.Join(r.expire(ctx), r.raiseUnconfirmed(ctx), r.Ledger.Lapse(ctx))
}

func (r *Reconciler) expire(ctx context.Context) error {
	due := r.DB.Read(ctx).Where("status = ? AND expires_at <= ?", models.OrderPending, r.Now()).Order("expires_at").Limit(batch)
	return r.cancelAll(ctx, due, models.CancelExpired)
}

// GoLive cancels the test orders that are still unpaid, as nothing can pay them now.
func (r *Reconciler) GoLive(ctx context.Context) error {
	unpaid := r.DB.Read(ctx).Where("test = ? AND status IN ?", true, []models.OrderStatus{models.OrderPending, models.OrderConfirming})
	return r.cancelAll(ctx, unpaid, models.CancelWentLive)
}

func (r *Reconciler) cancelAll(ctx context.Context, query *gorm.DB, reason models.CancelReason) error {
	var found []models.Order
	errs := []error{query.Select("id", "number", "status").Find(&found).Error}
	for _, seen := range found {
		err := r.DB.Write(ctx, func(tx *gorm.DB) error {
			order, err := orders.Lock(tx, seen.ID)
			if err != nil || order.Status != seen.Status {
				return err // A payment or another instance got there first.
			}
			return orders.Cancel(tx, order, reason, r.Now())
		})
		if err != nil {
			errs = append(errs, fmt.Errorf("cancel order %s: %w", seen.Number, err))
		}
	}
	return errors.Join(errs...)
}

func (r *Reconciler) raiseUnconfirmed(ctx context.Context) error {
	due, err := r.Ledger.Unconfirmed(ctx, batch)
	errs := []error{err}
	for _, p := range due {
		if err := r.Ledger.RaiseUnconfirmed(ctx, p); err != nil {
			errs = append(errs, fmt.Errorf("payment %s: %w", p.OutTradeNo, err))
		}
	}
	return errors.Join(errs...)
}
