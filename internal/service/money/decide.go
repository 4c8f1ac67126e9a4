package money

import (
	"cmp"
	"context"

	"xiaopu/internal/books/ledger"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// DecideCommand is the owner's answer to an attention item.
type DecideCommand struct {
	command.Submission
	ItemID int64
	ledger.Choice
}

// Decide carries out the answer. If that is a refund, it goes on and returns as Refund does; otherwise the refund is nil.
func (s *Service) Decide(ctx context.Context, by staff.Actor, cmd DecideCommand) (*models.Refund, error) {
	cmd.Choice.Key = cmp.Or(cmd.Choice.Key, cmd.Submission.Key)
	if cmd.Revision == "" {
		cmd.CheckedAmount = cmd.Amount // A script cannot be asked.
	}
	req := command.Request{By: by, Submission: cmd.Submission, Action: "decided." + string(cmd.Decision), RetryOn: soldMeanwhile}
	refundID, err := command.Run(ctx, s.Commands, req, func(tx *command.Tx) (int64, error) { return decide(tx, cmd) })
	if err != nil {
		return nil, err
	}
	if cmd.Decision != models.DecisionRefund {
		return nil, nil
	}
	return s.sendRefund(ctx, refundID)
}

func decide(tx *command.Tx, cmd DecideCommand) (refundID int64, err error) {
	item, err := ledger.LockItem(tx.DB, cmd.ItemID)
	if err != nil {
		return 0, err
	}
	if err := cmd.Revision.Check(itemFacts(*item)...); err != nil {
		return 0, err
	}
	result, err := ledger.Decide(tx.DB, item, cmd.Choice, tx.Now)
	if err != nil {
		return 0, err
	}

	tx.Audit.Path, tx.Audit.Amount = "/admin/attention", item.Evidence.Amount
	if item.Order != nil {
		tx.AuditOrder(item.Order)
	}
	switch {
	case result.Refund != nil:
		auditRefund(tx, result)
		return result.Refund.ID, nil
	case result.Repeat:
		tx.SkipAudit()
	case cmd.Decision == models.DecisionConfirm:
		tx.Audit.Amount, err = models.ParseTypedYuan(cmd.Amount)
	case cmd.Decision == models.DecisionDismiss && ledger.HoldsMoney(item.Kind):
		tx.Audit.Action, tx.Audit.Amount = "decided.keep", item.Payment.Refundable()
	}
	return 0, err
}
