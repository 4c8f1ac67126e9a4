package ledger

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
	"xiaopu/payment"
)

const noteLimit = 200

// Choice is the owner's answer to an attention item, as typed.
type Choice struct {
	Decision models.Decision
	// Amount is what arrived, to confirm, or what goes back, to refund.
	Amount string
	// CheckedAmount is as in PaymentForm.
	CheckedAmount string
	// Note is required to dismiss, since that can record a decision to keep money.
	Note string
	// Key, ByHand and Restock are as in RefundForm.
	Key     string
	ByHand  bool
	Restock Restock
}

// LockItem locks an item with its order, and only then reads it, as it may just have been answered.
func LockItem(tx *gorm.DB, id int64) (*models.AttentionItem, error) {
	item, err := Item(tx, id)
	if err != nil {
		return nil, err
	}
	if item.OrderID != nil {
		err = orders.LockRow(tx, *item.OrderID)
	} else {
		err = db.LockRows(tx, "attention_items", "id = ?", id)
	}
	if err != nil {
		return nil, fmt.Errorf("lock attention item %d: %w", id, err)
	}
	return Item(tx, id)
}

// Decide carries out the owner's choice on a locked item. The same choice a second time changes nothing.
func Decide(tx *gorm.DB, item *models.AttentionItem, choice Choice, now time.Time) (Result, error) {
	var form fault.Form
	var amount models.Fen
	if choice.Decision == models.DecisionConfirm || choice.Decision == models.DecisionRefund {
		amount = form.Amount("amount", choice.Amount)
	}
	if choice.Note = form.Line("note", choice.Note, noteLimit); choice.Note == "" && choice.Decision == models.DecisionDismiss {
		form.Add("note", "ledger.note_required")
	}
	switch {
	case form.Err() != nil:
		return Result{}, form.Err()
	case item.Decision == models.DecisionConfirm && amount != item.Payment.Received:
		return Result{}, errItemChanged() // A correction, which must not pass for a repeat.
	case item.ClosedAt != nil && item.Decision == choice.Decision:
		return repeatedDecision(tx, item, choice)
	case !slices.Contains(Options(*item), choice.Decision):
		return Result{}, errItemChanged()
	}

	var trade tradeRecords
	if item.PaymentID != nil {
		var err error
		if trade, err = lockPayment(tx, *item.OrderID, *item.PaymentID); err != nil {
			return Result{}, err
		}
	}
	if choice.Decision == models.DecisionRefund { // The item stays open until no money is left under it.
		return startRefund(tx, trade, RefundForm{Reason: choice.Note, Key: choice.Key, ByHand: choice.ByHand, Restock: choice.Restock}, amount, now)
	}
	return Result{}, applyDecision(tx, item, trade, choice, amount, now)
}

func errItemChanged() error { return fault.New(fault.Conflict, "ledger.item_changed") }

// repeatedDecision answers a script that makes the decision which closed an item again.
func repeatedDecision(tx *gorm.DB, item *models.AttentionItem, choice Choice) (Result, error) {
	if choice.Decision != models.DecisionRefund {
		return Result{Repeat: true}, nil
	}
	made := tx.Where("payment_id = ?", item.PaymentID).Order("id DESC")
	if choice.Key != "" {
		made = made.Where("request_key = ?", sanitizeText(choice.Key))
	}
	refund, err := db.Find[models.Refund](made)
	if err != nil {
		return Result{}, fmt.Errorf("load the refund that closed attention item %d: %w", item.ID, err)
	}
	if refund == nil {
		return Result{}, errItemChanged() // Another form settled the item.
	}
	return Result{Refund: refund, Repeat: true}, nil
}

func applyDecision(tx *gorm.DB, item *models.AttentionItem, trade tradeRecords, choice Choice, amount models.Fen, now time.Time) error {
	closing := models.AttentionItem{Decision: choice.Decision, Note: choice.Note, ClosedAt: &now}
	if err := db.One(openItems(tx).Where("id = ?", item.ID).Updates(closing)); err != nil {
		return fmt.Errorf("close attention item %d: %w", item.ID, err)
	}
	switch choice.Decision {
	case models.DecisionConfirm:
		if err := requireChecked(trade, amount, choice.CheckedAmount); err != nil {
			return err
		}
		return recordOwnersWord(tx, trade.payment, payment.TradeSuccess, amount, choice.Note, now)
	case models.DecisionReject:
		return recordOwnersWord(tx, trade.payment, payment.TradeClosed, 0, choice.Note, now)
	case models.DecisionAccept:
		err := payOrder(tx, trade, true, now)
		if errors.Is(err, catalog.ErrShort) {
			return fault.New(fault.Conflict, "ledger.accept_no_stock")
		}
		return err
	default:
		if trade.order == nil {
			return nil
		}
		return cancelIfNothingAwaited(tx, trade.order, now)
	}
}
