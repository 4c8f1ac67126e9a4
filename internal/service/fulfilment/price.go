package fulfilment

import (
	"context"

	"xiaopu/internal/books/ledger"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// ChangePriceCommand is a new price for an unpaid order.
type ChangePriceCommand struct {
	OrderCommand
	orders.PriceForm
}

// PriceChange is the answer to a ChangePriceCommand.
type PriceChange struct {
	Total models.Fen
	// StillPayable is set if a trade could not be closed, so that a shopper at the cashier can still pay the old total.
	StillPayable bool
}

// ChangePrice changes an unpaid order's prices, discount or shipping, unless the gateway says
// that it has been paid. It returns a conflict if its status, money or price changed after cmd.Revision.
func (s *Service) ChangePrice(ctx context.Context, by staff.Actor, cmd ChangePriceCommand) (PriceChange, error) {
	change := orderChange{access: command.Owner, action: "orders.number.price", dependsOn: factsForPricing}
	change.apply = func(tx *command.Tx, order *models.Order) error {
		before := order.Total
		if err := orders.ChangePrice(tx.DB, order, cmd.PriceForm, tx.Now); err != nil {
			return err
		}
		if tx.Audit.Amount = order.Total; order.Total == before {
			return nil
		}
		return ledger.ReplacePayments(tx.DB, order)
	}
	req := change.request(by, cmd.Submission)
	req.Prepare = s.closeTrades(cmd.OrderCommand, change, func(order *models.Order) (bool, error) {
		next, err := orders.Repriced(order, cmd.PriceForm, s.Commands.Now())
		if err != nil {
			return false, err
		}
		return next.Total != order.Total, nil
	})
	return command.Run(ctx, s.Commands, req, func(tx *command.Tx) (PriceChange, error) {
		order, err := change.applyTo(tx, cmd.OrderID, cmd.Revision)
		if err != nil {
			return PriceChange{}, err
		}
		return PriceChange{Total: order.Total, StillPayable: order.HasOpenTradeAtOldTotal()}, nil
	})
}

func factsForPricing(f orders.Facts) []revision.Fact {
	return append(factsOfUnpaid(f), f.PriceFields...)
}
