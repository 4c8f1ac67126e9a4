package admin

import (
	"cmp"
	"crypto/rand"
	"slices"
	"strconv"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/books/ledger"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/money"
	"xiaopu/models"
	"xiaopu/web/view"
)

// refundForm is one way to give back one payment.
type refundForm struct {
	providerWords
	PaymentID           int64
	Amount, Reason, Key string
	ByHand              bool
	Restock             restockSwitch
	Effects, Warnings   []i18n.Message
	// Trade tells the payments apart, where money came in more than once.
	Trade string
	// Only is set when the payment can be refunded in no other way.
	Only bool
	// Refused marks the form that has just come back.
	Refused bool
	// Items is nil for a refund of money alone.
	Items *refundItems

	most models.Fen
}

// refundFormOnPage is what the template of a refund's form takes.
type refundFormOnPage struct {
	Form refundForm
	Page any
}

// On pairs the form with its page, which holds its token and its faults.
func (f refundForm) On(page any) refundFormOnPage { return refundFormOnPage{Form: f, Page: page} }

// restockSwitch is a refund form's choice about the goods. With no Value, none is offered.
type restockSwitch struct {
	Value ledger.Restock
	On    bool
}

// newRestockSwitch is on for unsent goods. Sent ones go back only if the owner says that they were returned.
func newRestockSwitch(order *models.Order, paymentID int64) restockSwitch {
	holdsStock := slices.ContainsFunc(order.Lines, func(line models.OrderLine) bool { return line.StockHeld > 0 && line.Digital == "" })
	switch {
	case !holdsStock || !order.PaidBy(paymentID):
		return restockSwitch{}
	case order.Status == models.OrderPaid:
		return restockSwitch{Value: ledger.RestockIfWhole, On: true}
	default:
		return restockSwitch{Value: ledger.RestockYes}
	}
}

// refill keeps the owner's choice, unless it was about unsent goods that have left since.
func (s *restockSwitch) refill(typed ledger.Restock) {
	if typed == ledger.RestockYes && s.Value != ledger.RestockNo {
		s.Value = typed
	}
	s.On = typed == s.Value
}

func typedRestock(c *gin.Context) ledger.Restock { return ledger.Restock(c.PostForm("restock")) }

// refundWays returns the values of ByHand that a payment allows, the likeliest first.
func (p *Pages) refundWays(trade models.Payment) []bool {
	if p.use.Money.Reconciler.CanRefund(trade) {
		return []bool{false, true}
	}
	return []bool{true}
}

// suggestedRefund returns the amount that a form starts with. Where the shop can
// refund by itself, the form that only records starts empty, so that it is not sent in place of the other.
func (p *Pages) suggestedRefund(trade models.Payment, byHand bool) string {
	if byHand && (p.use.Money.Reconciler.CanRefund(trade) || trade.Refunding > 0) {
		return ""
	}
	return trade.Refundable().String()
}

func (p *Pages) refundForms(order *models.Order, made []models.Refund) (forms []refundForm) {
	for _, trade := range order.Payments {
		var name string
		if trade.Received != order.Received() {
			name = cmp.Or(trade.TradeNo, trade.OutTradeNo)
		}
		ways := p.refundWays(trade)
		for _, byHand := range ways {
			most := trade.Refundable()
			if byHand {
				most = ledger.Recordable(trade, made)
			}
			if most == 0 {
				continue
			}
			forms = append(forms, refundForm{
				providerWords: wordsOf(trade),
				PaymentID:     trade.ID, Amount: p.suggestedRefund(trade, byHand), Key: rand.Text(), ByHand: byHand,
				Restock: newRestockSwitch(order, trade.ID), Only: len(ways) == 1, Trade: name, most: most,
				Effects:  []i18n.Message{wordsOf(trade).refundEffect(most, byHand), refundEnding(order, trade.ID)},
				Warnings: refundWarnings(made, trade, byHand),
			})
		}
	}
	return forms
}

// refundEnding says what becomes of the order once a payment has wholly gone back.
func refundEnding(order *models.Order, paymentID int64) i18n.Message {
	switch {
	case order.PaidBy(paymentID) && order.PaidInShares():
		return i18n.M("admin.effect.refund_share")
	case order.PaidBy(paymentID):
		return i18n.M("admin.effect.refund_order")
	case order.Status == models.OrderConfirming:
		return wordingFor(order, "admin.effect.refund_cancels")
	default:
		return i18n.M("admin.effect.refund_surplus")
	}
}

func (p *Pages) refundOrder(c *gin.Context, order *models.Order) error {
	typed := ledger.RefundForm{
		Amount: c.PostForm("amount"), Reason: c.PostForm("reason"), Key: c.PostForm("key"),
		Restock: typedRestock(c), ByHand: ticked(c, "by_hand"),
		Quantities: view.Quantities(c), KeepOut: ticked(c, "keep_out"),
	}
	if order.PaymentID != nil {
		typed.PaymentID = *order.PaymentID
	}
	if chosen := c.PostForm("payment"); chosen != "" {
		var err error
		if typed.PaymentID, err = strconv.ParseInt(chosen, 10, 64); err != nil {
			return fault.New(fault.Invalid, "ledger.nothing_to_refund")
		}
	}
	cmd := money.RefundCommand{Submission: view.Submission(c), OrderID: order.ID, RefundForm: typed}
	made, refusal := p.use.Money.Refund(c.Request.Context(), actor(c), cmd)
	if refusal == nil && made == nil {
		return p.Done(c, orderPath(order), i18n.M("admin.refund.items.withdrawn"))
	}
	if refusal == nil {
		return p.reportRefund(c, orderPath(order), describeRefund(order, *made))
	}
	page, err := p.orderPageAfter(c, order, refusal)
	if err != nil {
		return err
	}
	if namesUnits(typed) {
		return p.refuseItems(c, page, typed, refusal)
	}
	if !refillRefund(page.RefundForms, typed) && !revision.IsOutOfDate(refusal) {
		refusal = fault.New(fault.Conflict, "admin.refund.nothing_left")
	}
	return p.Refuse(c, "order", page, refusal)
}

// refillRefund puts what was typed back into the form that it came from, and reports whether that is still offered.
func refillRefund(forms []refundForm, typed ledger.RefundForm) bool {
	for i := range forms {
		f := &forms[i]
		if (typed.PaymentID == 0 || f.PaymentID == typed.PaymentID) && (f.ByHand == typed.ByHand || f.Only) {
			f.Amount, f.Reason, f.Refused = typed.Amount, typed.Reason, true
			f.Restock.refill(typed.Restock)
			if f.Items != nil {
				f.Items.KeepOut = typed.KeepOut
			}
			return true
		}
	}
	return false
}

// reportRefund redirects, and says what became of the refund that a form asked for.
func (p *Pages) reportRefund(c *gin.Context, back string, r refund) error {
	switch {
	case r.State == models.RefundRefused, r.State == models.RefundTakenBack:
		return p.DoneWithWarning(c, back, r.Say("admin.refunded.refused", "Amount", r.Amount, "Why", r.Why()))
	case r.Processing() && r.Abnormal:
		return p.DoneWithWarning(c, back, r.Why())
	case r.Processing():
		return p.Done(c, back, r.Say("admin.refunded.processing", "Amount", r.Amount))
	case r.State != models.RefundDone:
		return p.DoneWithWarning(c, back, r.Say("admin.refunded."+string(r.State), "Amount", r.Amount))
	case r.Origin == models.RefundByHand:
		return p.Done(c, back, r.Say("admin.refunded.by_hand", "Amount", r.Amount))
	default:
		return p.Done(c, back, r.Say("admin.refunded.done", "Amount", r.Amount))
	}
}
