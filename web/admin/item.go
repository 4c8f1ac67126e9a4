package admin

import (
	"cmp"
	"crypto/rand"

	"xiaopu/internal/i18n"
	"xiaopu/internal/ledger"
	"xiaopu/models"
)

// item is an attention item in the owner's words.
type item struct {
	models.AttentionItem
	Title, Story, Advice i18n.Message
	Message              message
	Options              []option
}

// option is the form of one decision.
type option struct {
	ledger.Choice
	// Effects say what will happen, and Warning what she might not expect.
	Effects []i18n.Message
	Warning *i18n.Message
	// Refused marks the form that has just come back.
	Refused bool
}

// HasAmount reports whether the form asks how much money moved.
func (o option) HasAmount() bool {
	return o.Decision == models.DecisionConfirm || o.Decision == models.DecisionRefund
}

func describeAll(records []models.AttentionItem) []item {
	items := make([]item, len(records))
	for i, record := range records {
		items[i] = describe(record)
	}
	return items
}

func describe(record models.AttentionItem) item {
	var trade models.Payment // Zero for a trade that is none of the shop's.
	if record.Payment != nil {
		trade = *record.Payment
	}
	id := "admin.kind." + string(record.Kind)
	figures := []any{"Asked", trade.Amount, "Received", trade.Received, "Status", record.Evidence.Status, "Amount", record.Evidence.Amount}
	it := item{
		AttentionItem: record, Message: message{*record.Evidence},
		Title: i18n.M(id, figures...), Story: i18n.M(id+".story", figures...), Advice: i18n.M(id+".advice", figures...),
	}
	if record.Kind == models.AttentionAmountMismatch {
		it.Title = mismatch(trade.Amount, trade.Received)
	}
	for _, decision := range ledger.Options(record) {
		it.Options = append(it.Options, it.option(decision, trade))
	}
	return it
}

func (it item) option(decision models.Decision, trade models.Payment) option {
	o := option{Choice: ledger.Choice{Decision: decision, Key: rand.Text()}}
	say := func(id string) { o.Effects = append(o.Effects, i18n.M(id, "Held", trade.Held())) }
	confirming := it.Order != nil && it.Order.Status == models.OrderConfirming
	switch decision {
	case models.DecisionConfirm:
		o.Amount = trade.Amount.String()
		if confirming || it.Order.Status == models.OrderPending {
			say("admin.effect.confirm")
		} else {
			say("admin.effect.confirm_late")
		}
	case models.DecisionReject:
		say("admin.effect.reject")
		if confirming {
			o.Warning = new(i18n.M("admin.effect.cancels"))
		}
	case models.DecisionAccept:
		say("admin.effect.accept")
		if it.Order.Status == models.OrderCancelled {
			say("admin.effect.accept_revives")
		}
	case models.DecisionRefund:
		o.Amount = trade.Held().String()
		say("admin.effect.refund")
		say("admin.effect.refund_part")
		if confirming {
			o.Warning = new(i18n.M("admin.effect.refund_cancels"))
		} else if it.Order.PaymentID != nil && *it.Order.PaymentID == trade.ID {
			o.Warning = new(i18n.M("admin.effect.refund_ends"))
		}
	default:
		if !it.HoldsMoney() {
			say("admin.effect.dismiss")
			break
		}
		say("admin.effect.keep")
		if confirming {
			o.Warning = new(i18n.M("admin.effect.keep_cancels"))
		}
	}
	return o
}

// HoldsMoney reports whether the item is about money on the books, which dismissing it keeps.
func (it item) HoldsMoney() bool {
	switch it.Kind {
	case models.AttentionAmountMismatch, models.AttentionDuplicatePayment, models.AttentionLatePayment:
		return true
	default:
		return false
	}
}

// Name is what a decision is called on this item.
func (it item) Name(decision models.Decision) i18n.Message {
	if decision == models.DecisionDismiss && it.HoldsMoney() {
		return i18n.M("admin.decision.keep")
	}
	return i18n.M("admin.decision." + string(decision))
}

// TradeNo is the number by which she finds the trade in her Alipay account, if it is known.
func (it item) TradeNo() string {
	if it.Payment == nil {
		return it.Evidence.TradeNo
	}
	return cmp.Or(it.Evidence.TradeNo, it.Payment.TradeNo)
}

func (it item) settled() bool { return it.ClosedAt != nil }

// refilled puts what she typed back into the form that it came from.
func (it item) refilled(typed ledger.Choice) item {
	for i := range it.Options {
		if o := &it.Options[i]; o.Decision == typed.Decision {
			o.Amount, o.Note, o.Refused = typed.Amount, typed.Note, true
		}
	}
	return it
}
