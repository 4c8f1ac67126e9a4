package fulfilment

import (
	"context"

	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/digital"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// ReplaceKeyCommand names a delivered key that does not work.
type ReplaceKeyCommand struct {
	OrderCommand
	KeyID int64
}

// ReplaceKey delivers a free key in its place. It returns a conflict if the order no
// longer shows that key, and so needs no revision.
func (s *Service) ReplaceKey(ctx context.Context, by staff.Actor, cmd ReplaceKeyCommand) error {
	req := command.Request{By: by, Access: command.Owner, Submission: cmd.Submission, Action: "orders.number.replace_key"}
	return s.Commands.Do(ctx, req, func(tx *command.Tx) error {
		order, err := orders.Lock(tx.DB, cmd.OrderID)
		if err != nil {
			return err
		}
		line, err := digital.ReplaceKey(tx.DB, order, cmd.KeyID, tx.Now)
		if err != nil {
			return err
		}
		tx.AuditOrder(order)
		return orders.Log(tx.DB, order.ID, models.EventKeyReplaced, line.SKU, tx.Now)
	})
}
