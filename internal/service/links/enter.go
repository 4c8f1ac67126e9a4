package links

import (
	"context"
	"crypto/rand"
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// timeToPay is how long an entered order waits, since its shopper may not be looking at the chat.
const timeToPay = 24 * time.Hour

// EnterOrderCommand is an order that the owner places for a shopper.
type EnterOrderCommand struct {
	command.Submission
	Form OrderForm
}

// EnterOrder makes an unpaid order, takes its stock, and returns its number. It returns a conflict if
// the order would differ from the draft of cmd.Revision. No payment is opened until the shopper chooses how to pay.
func (s *Service) EnterOrder(ctx context.Context, by staff.Actor, cmd EnterOrderCommand) (string, error) {
	var prefix string
	req := command.Request{
		By: by, Access: command.Owner, Submission: cmd.Submission, Action: "orders.new",
		Prepare: func(ctx context.Context) (err error) {
			prefix, err = orders.Prefix(ctx, s.Commands.DB)
			return err
		},
		// Another instance may take the last unit, or delete the product, after the draft.
		RetryOn: []error{catalog.ErrShort, gorm.ErrForeignKeyViolated},
	}
	created := false // A repeat is answered from its receipt, and is not counted.
	number, err := command.Run(ctx, s.Commands, req, func(tx *command.Tx) (string, error) {
		draft, err := draftOrder(tx.DB, cmd.Form, tx.Now)
		if err != nil {
			return "", err
		}
		if err := cmd.Revision.Check(draft.facts()...); err != nil {
			return "", err
		}
		order := draft.Order
		order.CheckoutKey, order.Test, order.ExpiresAt = models.EnteredKeyPrefix+rand.Text(), s.Accounts.Test(), tx.Now.Add(timeToPay)
		if err := orders.Create(tx.DB, &order, prefix, tx.Now); err != nil {
			return "", fmt.Errorf("enter an order: %w", err)
		}
		tx.AuditOrder(&order)
		tx.Audit.Amount = order.Total
		created = true
		return order.Number, nil
	})
	if err != nil {
		return "", err
	}
	if created && s.OnPlaced != nil {
		s.OnPlaced()
	}
	return number, nil
}
