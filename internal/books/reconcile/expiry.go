package reconcile

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"gorm.io/gorm"

	"xiaopu/internal/shop/orders"
	"xiaopu/models"
)

// Expire ends the orders, returns and payments that have waited too long, shipped orders included.
func (r *Reconciler) Expire(ctx context.Context) error {
	due := r.DB.Read(ctx).Where("status = ? AND expires_at <= ?", models.OrderPending, r.Now()).Order("expires_at, id").Limit(batch)
	return errors.Join(r.cancelAll(ctx, due, models.CancelExpired), r.raiseUnconfirmed(ctx), r.Ledger.Lapse(ctx), r.complete(ctx))
}

// GoLive cancels the test orders that are still unpaid, as nothing can pay them now.
func (r *Reconciler) GoLive(ctx context.Context) error {
	unpaid := r.DB.Read(ctx).Where("test = ? AND status IN ?", true, []models.OrderStatus{models.OrderPending, models.OrderConfirming}).Order("id")
	return errors.Join(r.cancelAll(ctx, unpaid, models.CancelWentLive), r.Ledger.StopAskingAboutTests(ctx))
}

// ShutTrades queries and closes an order's trades before it is cancelled or repriced, and
// so may find it paid. It gives up after a few seconds: Ask carries on later.
func (r *Reconciler) ShutTrades(ctx context.Context, order *models.Order) {
	r.shutTrades(ctx, order.Payments, new(circuitBreakers))
}

// circuitBreaker notices that the gateway has gone silent: a call timed out, and no other was
// answered meanwhile. Waiting for it order by order would then make them all late.
type circuitBreaker struct {
	answers atomic.Int64
	silent  atomic.Bool
}

// circuitBreakers has one for each account, so that one gateway's silence leaves the other's trades to be closed.
type circuitBreakers struct {
	mu        sync.Mutex
	byAccount map[int64]*circuitBreaker
}

func (b *circuitBreakers) of(accountID int64) *circuitBreaker {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.byAccount == nil {
		b.byAccount = map[int64]*circuitBreaker{}
	}
	if b.byAccount[accountID] == nil {
		b.byAccount[accountID] = new(circuitBreaker)
	}
	return b.byAccount[accountID]
}

func (r *Reconciler) shutTrades(ctx context.Context, payments []models.Payment, breakers *circuitBreakers) {
	ctx, cancel := context.WithTimeout(ctx, interactiveTimeout)
	defer cancel()
	// Newest first: the trade that a shopper may be paying must not wait behind replaced ones.
	for _, p := range slices.Backward(payments) {
		breaker := breakers.of(p.AccountID)
		if p.AskAt == nil || breaker.silent.Load() || ctx.Err() != nil {
			continue
		}
		before := breaker.answers.Load()
		err := r.queryAndClose(ctx, p)
		if err == nil {
			breaker.answers.Add(1)
		} else if errors.Is(err, context.DeadlineExceeded) && breaker.answers.Load() == before {
			breaker.silent.Store(true)
		}
		r.logAndContinue(ctx, err)
	}
}

func (r *Reconciler) cancelAll(ctx context.Context, query *gorm.DB, reason models.CancelReason) error {
	var found []models.Order
	if err := query.Select("id", "number", "status").Preload("Payments", func(rows *gorm.DB) *gorm.DB { return rows.Order("id") }).Find(&found).Error; err != nil {
		return fmt.Errorf("load the orders to cancel: %w", err)
	}
	var breakers circuitBreakers
	return forEach(r.CallsAtOnce, found, func(seen models.Order) error {
		r.shutTrades(ctx, seen.Payments, &breakers)
		err := orders.Change(ctx, r.DB, seen.ID, func(tx *gorm.DB, order *models.Order) error {
			if order.Status != seen.Status {
				return nil // A payment or another instance got there first.
			}
			if reason == models.CancelExpired && r.Now().Before(order.ExpiresAt) {
				return nil // A new price has just given the shopper more time.
			}
			return orders.Cancel(tx, order, reason, r.Now())
		})
		if err != nil {
			return fmt.Errorf("cancel order %s: %w", seen.Number, err)
		}
		return nil
	})
}

func (r *Reconciler) raiseUnconfirmed(ctx context.Context) error {
	due, err := r.Ledger.Unconfirmed(ctx, batch)
	return errors.Join(err, forEach(r.CallsAtOnce, due, func(p models.Payment) error { return r.Ledger.RaiseUnconfirmed(ctx, p) }))
}
