package checkout

import (
	"context"

	"gorm.io/gorm"

	"xiaopu/internal/fault"
	"xiaopu/internal/orders"
	"xiaopu/models"
)

// Cancel ends an unpaid order for the shopper or the owner. A second time changes nothing.
func (s *Service) Cancel(ctx context.Context, orderID int64, by models.CancelReason) error {
	return s.DB.Write(ctx, func(tx *gorm.DB) error {
		order, err := orders.Lock(tx, orderID)
		switch {
		case err != nil:
			return err
		case order.Status == models.OrderCancelled:
			return nil
		case !order.CanBeCancelled(by):
			return fault.New(fault.Conflict, "checkout.cannot_cancel", "Status", orders.StatusName(order.Status))
		}
		return orders.Cancel(tx, order, by, s.Now())
	})
}
