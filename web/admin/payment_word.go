package admin

import (
	"context"
	"slices"

	"github.com/gin-gonic/gin"
	"gorm.io/gorm"

	"xiaopu/internal/books/ledger"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/money"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
	"xiaopu/web/view"
)

// paymentAction is how the owner says what arrived for a payment. It ends the form's address and names its messages.
type paymentAction string

const (
	paymentConfirm paymentAction = "confirm"
	paymentCorrect paymentAction = "correct"
)

// paymentForm is the form of the one action that a payment allows.
type paymentForm struct {
	ledger.PaymentForm
	Action  paymentAction
	Effects []i18n.Message
	// Refused marks the form that has just come back.
	Refused bool
}

// paymentForms offers to confirm only those payments that no open item already asks about.
func paymentForms(conn *gorm.DB, order *models.Order, open []item) (forms []paymentForm, err error) {
	for _, trade := range order.Payments {
		correction, err := ledger.CorrectionOf(conn, trade)
		if err != nil {
			return nil, err
		}
		asksToConfirm := func(it item) bool {
			return it.trade().ID == trade.ID && slices.Contains(ledger.Options(it.AttentionItem), models.DecisionConfirm)
		}
		form := paymentForm{PaymentForm: ledger.PaymentForm{PaymentID: trade.ID}}
		switch {
		case correction.Allowed:
			form.Action, form.Effects = paymentCorrect, []i18n.Message{i18n.M("admin.payment.correct.effect"), correctionEffect(order, trade)}
			if correction.Reported > 0 {
				form.Amount = correction.Reported.String()
			}
		case trade.Interface == models.Outside && ledger.CanReceiveOutside(order):
			continue // The form for cash and transfers is offered instead.
		case ledger.CanConfirm(order, trade) && !slices.ContainsFunc(open, asksToConfirm):
			form.Action, form.Effects = paymentConfirm, []i18n.Message{wordsOf(trade).Say("admin.payment.confirm.effect"), confirmEffect(order)}
		default:
			continue
		}
		forms = append(forms, form)
	}
	return forms, nil
}

func confirmEffect(order *models.Order) i18n.Message {
	switch order.Status {
	case models.OrderPending, models.OrderConfirming:
		return wordingFor(order, "admin.effect.confirm")
	case models.OrderCancelled:
		return wordingFor(order, "admin.effect.confirm_late")
	default:
		return i18n.M("admin.effect.confirm_paid")
	}
}

func correctionEffect(order *models.Order, trade models.Payment) i18n.Message {
	if order.PaidBy(trade.ID) && order.GoodsLeft() {
		return i18n.M("admin.payment.correct.sent")
	}
	if trade.Interface == models.Outside {
		return i18n.M("admin.outside.correct")
	}
	return i18n.M("admin.payment.correct.unsent")
}

func (p *Pages) statePayment(action paymentAction, useCase func(context.Context, staff.Actor, money.PaymentCommand) error) func(*gin.Context) error {
	return p.withOrder(func(c *gin.Context, order *models.Order) error {
		id, err := pathID(c)
		if err != nil {
			return err
		}
		typed := ledger.PaymentForm{PaymentID: id, Amount: c.PostForm("amount"), CheckedAmount: c.PostForm("checked_amount"), Note: c.PostForm("note")}
		refusal := useCase(c.Request.Context(), actor(c), money.PaymentCommand{Submission: view.Submission(c), OrderID: order.ID, PaymentForm: typed})
		if refusal == nil {
			return p.Done(c, orderPath(order), i18n.M("admin.payment."+string(action)+".done"))
		}
		return p.refuseOrderForm(c, order, refusal, func(page *orderPage) {
			for i := range page.PaymentForms {
				if form := &page.PaymentForms[i]; form.PaymentID == id && form.Action == action {
					form.PaymentForm, form.Refused = typed, true
				}
			}
		})
	})
}
