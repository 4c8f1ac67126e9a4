package admin

import (
	"context"
	"fmt"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/books/ledger"
	"xiaopu/internal/service/money"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
	"xiaopu/web/view"
)

// amendment is something that the owner can do to a refund that exists. It ends the form's address and names its messages.
type amendment string

const (
	amendStop     amendment = "stop"
	amendResend   amendment = "resend"
	amendTakeBack amendment = "take-back"
)

// amendForm is the form of the one amendment that a refund allows.
type amendForm struct {
	Action amendment
	Refund refund
	Note   string
	// Refused marks the form that has just come back.
	Refused bool
}

func amendForms(order *models.Order, refunds []models.Refund) (forms []amendForm) {
	for _, r := range refunds {
		switch {
		case r.Sending():
			forms = append(forms, amendForm{Action: amendStop, Refund: describeRefund(order, r)})
		case ledger.CanResend(r, refunds):
			forms = append(forms, amendForm{Action: amendResend, Refund: describeRefund(order, r)})
		case r.CanBeTakenBack():
			forms = append(forms, amendForm{Action: amendTakeBack, Refund: describeRefund(order, r)})
		}
	}
	return forms
}

func (p *Pages) amendRefund(action amendment, useCase func(context.Context, staff.Actor, money.AmendRefundCommand) error) func(*gin.Context) error {
	return p.withOrder(func(c *gin.Context, order *models.Order) error {
		id, err := pathID(c)
		if err != nil {
			return err
		}
		cmd := money.AmendRefundCommand{Submission: view.Submission(c), OrderID: order.ID, RefundID: id, Note: c.PostForm("note")}
		if err := useCase(c.Request.Context(), actor(c), cmd); err != nil {
			return p.refuseOrderForm(c, order, err, func(page *orderPage) {
				for i := range page.AmendForms {
					if form := &page.AmendForms[i]; form.Refund.ID == id && form.Action == action {
						form.Note, form.Refused = cmd.Note, true
					}
				}
			})
		}
		var amended models.Refund
		if err := p.read(c).Take(&amended, id).Error; err != nil {
			return fmt.Errorf("load refund %d: %w", id, err)
		}
		return p.Done(c, orderPath(order), wordsOfRefund(order, amended).Say("admin.amend."+string(action)+".done"))
	})
}
