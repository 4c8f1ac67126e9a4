package admin

import (
	"slices"
	"strconv"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/fulfilment"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
	"xiaopu/web/view"
)

func orderCommand(c *gin.Context, order *models.Order) fulfilment.OrderCommand {
	return fulfilment.OrderCommand{Submission: view.Submission(c), OrderID: order.ID}
}

// refuseOrderForm shows an order's page as it is now. Refill puts back what was typed.
func (p *Pages) refuseOrderForm(c *gin.Context, order *models.Order, refusal error, refill func(*orderPage)) error {
	page, err := p.orderPageAfter(c, order, refusal)
	if err != nil {
		return err
	}
	refill(&page)
	return p.Refuse(c, "order", page, refusal)
}

// refuseOrderButton answers a form that has nothing to fill in. A script, which
// sends no revision, is redirected as in the first release.
func (p *Pages) refuseOrderButton(c *gin.Context, order *models.Order, refusal error) error {
	if view.Submission(c).Revision == "" {
		return p.Back(c, orderPath(order), refusal)
	}
	return view.RefuseOn(c, p.withOrder(p.showOrder), refusal)
}

// keepUnsaved shows what was typed into a form that the page no longer has.
func (p *orderPage) keepUnsaved(typed ...string) {
	p.Unsaved = slices.DeleteFunc(typed, func(text string) bool { return text == "" })
}

func (p *Pages) correctAddress(c *gin.Context, order *models.Order) error {
	typed := orders.AddressForm{Name: c.PostForm("name"), Phone: c.PostForm("phone"), Address: c.PostForm("address")}
	cmd := fulfilment.CorrectAddressCommand{OrderCommand: orderCommand(c, order), AddressForm: typed}
	if err := p.use.Fulfilment.CorrectAddress(c.Request.Context(), actor(c), cmd); err != nil {
		return p.refuseOrderForm(c, order, err, func(page *orderPage) {
			if page.AddressCorrectable() {
				page.TypedAddress, page.Refused = revision.Merge(cmd.Revision, typed, page.TypedAddress), "address"
			} else {
				page.keepUnsaved(typed.Name, typed.Phone, typed.Address)
			}
		})
	}
	return p.Done(c, orderPath(order), i18n.M("admin.address.done"))
}

func (p *Pages) saveNote(c *gin.Context, order *models.Order) error {
	cmd := fulfilment.SaveNoteCommand{OrderCommand: orderCommand(c, order), NoteForm: orders.NoteForm{Text: c.PostForm("owner_note")}}
	if err := p.use.Fulfilment.SaveNote(c.Request.Context(), actor(c), cmd); err != nil {
		return p.refuseOrderForm(c, order, err, func(page *orderPage) {
			present := page.TypedNote
			page.TypedNote, page.Refused = revision.Merge(cmd.Revision, cmd.NoteForm, present), "note"
			if revision.IsOutOfDate(err) {
				page.TypedNote = present.With(page.TypedNote)
			}
		})
	}
	return p.Done(c, orderPath(order), i18n.M("admin.owner_note.done"))
}

func (p *Pages) declineRequest(c *gin.Context, order *models.Order) error {
	round, _ := strconv.Atoi(c.PostForm("round")) // No request has round zero.
	cmd := fulfilment.DeclineCommand{OrderCommand: orderCommand(c, order), Round: round, Answer: c.PostForm("answer")}
	if err := p.use.Fulfilment.DeclineRequest(c.Request.Context(), actor(c), cmd); err != nil {
		return p.refuseOrderForm(c, order, err, func(page *orderPage) {
			if page.Request.Open() && !page.Returning() {
				page.TypedAnswer, page.Refused = cmd.Answer, "decline"
			} else {
				page.keepUnsaved(cmd.Answer)
			}
		})
	}
	return p.Done(c, orderPath(order), i18n.M("admin.request.declined_done"))
}

func (p *Pages) takeStockAgain(c *gin.Context, order *models.Order) error {
	if err := p.use.Fulfilment.TakeStockAgain(c.Request.Context(), actor(c), orderCommand(c, order)); err != nil {
		return p.refuseOrderButton(c, order, err)
	}
	return p.Done(c, orderPath(order), i18n.M("admin.take_stock.done"))
}

func (p *Pages) cancelOrder(c *gin.Context, order *models.Order) error {
	cancellation, err := p.use.Fulfilment.Cancel(c.Request.Context(), actor(c), orderCommand(c, order))
	if err != nil {
		return p.refuseOrderButton(c, order, err)
	}
	return p.Done(c, orderPath(order), withOpenTrade(wordingFor(order, "admin.cancel.done"), cancellation.StillPayable))
}

// withOpenTrade adds to the news of a cancellation that the cashier may still take money.
func withOpenTrade(done i18n.Message, stillPayable bool) i18n.Message {
	if stillPayable {
		return i18n.M("admin.cancel.still_payable", "Done", done)
	}
	return done
}
