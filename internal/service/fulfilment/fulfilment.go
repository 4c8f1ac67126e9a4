// Package fulfilment is what staff and shoppers do to an order once it is placed:
// change its price, mark it paid, ship it, correct it, cancel it, and ask for or decline a refund.
package fulfilment

import (
	"context"

	"xiaopu/internal/books/reconcile"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// Service carries out those use cases.
type Service struct {
	Commands   *command.Runner
	Reconciler *reconcile.Reconciler
}

// OrderCommand names the order that a member of staff acts on.
type OrderCommand struct {
	command.Submission
	OrderID int64
}

// ShopperCommand names an order by its token, which is a shopper's only proof of owning it.
type ShopperCommand struct {
	command.Submission
	Token string
}

// orderChange is what sets one use case on an order apart from the others.
type orderChange struct {
	access command.Access
	// action names the audit row. A shopper's change has none.
	action string
	// dependsOn picks the facts that bear on the change.
	dependsOn func(orders.Facts) []revision.Fact
	apply     func(*command.Tx, *models.Order) error
}

func (c orderChange) request(by staff.Actor, submission command.Submission) command.Request {
	return command.Request{By: by, Access: c.access, Submission: submission, Action: c.action}
}

// applyTo locks an order, checks what its page showed, and changes it. It returns the changed order.
func (c orderChange) applyTo(tx *command.Tx, orderID int64, shown revision.Revision) (*models.Order, error) {
	order, err := orders.Lock(tx.DB, orderID)
	if err != nil {
		return nil, err
	}
	before := orders.FactsOf(order)
	if err := shown.Check(c.dependsOn(before)...); err != nil {
		return nil, err
	}
	if err := c.apply(tx, order); err != nil {
		return nil, err
	}
	tx.AuditOrder(order)
	if orders.FactsOf(order).Revision() == before.Revision() {
		tx.SkipAudit()
	}
	return order, nil
}

func (s *Service) changeOrder(ctx context.Context, by staff.Actor, cmd OrderCommand, change orderChange) error {
	return s.Commands.Do(ctx, change.request(by, cmd.Submission), func(tx *command.Tx) error {
		_, err := change.applyTo(tx, cmd.OrderID, cmd.Revision)
		return err
	})
}

// findOwnOrder returns the command for the order that a shopper's token opens.
func (s *Service) findOwnOrder(ctx context.Context, cmd ShopperCommand) (OrderCommand, error) {
	order, err := orders.ByToken(s.Commands.DB.Read(ctx), cmd.Token)
	if err != nil {
		return OrderCommand{}, err
	}
	return OrderCommand{Submission: cmd.Submission, OrderID: order.ID}, nil
}

func (s *Service) changeOwnOrder(ctx context.Context, by staff.Actor, cmd ShopperCommand, change orderChange) error {
	own, err := s.findOwnOrder(ctx, cmd)
	if err != nil {
		return err
	}
	return s.changeOrder(ctx, by, own, change)
}
