package e2e

import (
	"testing"
	"time"

	"xiaopu/internal/books/ledger"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/models"
)

const refundAction = `[action$="/refund"]`

func refundForm(owner *shoptest.Visitor, order shoptest.Order) *shoptest.Form {
	return owner.Get("/admin/orders/" + order.Number).Form(refundAction)
}

// sale is a live shop on OpenAPI with one paid order of ¥20.02.
type sale struct {
	*shoptest.Shop
	t              *testing.T
	alipay         *standalone
	shopper, owner *shoptest.Visitor
	order          shoptest.Order
}

func newSale(t *testing.T) sale {
	shop, alipay := startOnOpenAPI(t)
	s := sale{Shop: shop, t: t, alipay: alipay, shopper: shop.Visitor(), owner: shop.Owner()}
	s.order = s.shopper.Buy(tea, 2)
	return s
}

func (s sale) form() *shoptest.Form { return refundForm(s.owner, s.order) }

// wantRefunded compares both sides' books, once Alipay's notifications are in too.
func (s sale) wantRefunded(status models.OrderStatus, sum, atAlipay string) {
	s.t.Helper()
	must(s.t, s.alipay.Deliver(s.t.Context()))
	got := s.shopper.Status(s.order)
	want(s.t, "the status", got.Status, status)
	want(s.t, "refunded", got.Refunded, sum)
	want(s.t, "Alipay's refunds", s.alipay.refundsOf(s.order), atAlipay)
}

func TestRefundInPartsUntilWhole(t *testing.T) {
	t.Parallel()
	s := newSale(t)
	s.form().Submit("amount", "5", "reason", "少发一包").WantText(sayOfAlipay("admin.refunded.done", "Amount", "5.00"))
	s.wantRefunded(models.OrderPaid, "5.00", "5.00")
	s.shopper.Get(s.order.Path).WantText(say("standing.paid.title"), say("timeline.refunded", "Detail", "5.00")).WantNo("少发一包")

	s.form().Submit("restock", "on").WantText(sayOfAlipay("admin.refunded.under_way", "Amount", "15.02"), sayOfAlipay("admin.refund.queued"))
	s.shopper.Get(s.order.Path).WantText(say("order.refunding"), "¥15.02")
	want(t, "the stock while the refund is under way", s.Stock(tea), 18)

	s.Advance(3 * time.Second) // What Alipay requires between two refunds of one trade.
	s.wantRefunded(models.OrderRefunded, "20.02", "5.00 15.02")
	s.shopper.Get(s.order.Path).WantText(say("standing.refunded.text", "Refunded", "20.02", "Wallet", say("wallet.alipay"))).WantNo(say("order.refunding"))
	want(t, "the stock", s.Stock(tea), 20)
	wantAttention(t, s.Shop)
}

func TestADoubleTapRefundsOnce(t *testing.T) {
	t.Parallel()
	s := newSale(t)
	form := s.form()
	together(4, func(int) { form.Submit("amount", "5") })
	s.Advance(time.Minute)
	form.Submit("amount", "5").WantText(sayOfAlipay("admin.refunded.done", "Amount", "5.00"))
	s.wantRefunded(models.OrderPaid, "5.00", "5.00")
}

func TestARefundWhoseAnswerIsLostIsMadeOnce(t *testing.T) {
	t.Parallel()
	s := newSale(t)
	s.alipay.mute.Store(true)
	s.form().Submit("amount", "5").WantText(sayOfAlipay("admin.refunded.under_way", "Amount", "5.00"), "还不知道结果")
	want(t, "refunded before any answer", s.shopper.Status(s.order).Refunded, "0.00")
	s.alipay.mute.Store(false)
	s.Advance(time.Minute)
	want(t, "refunded before any notification", s.shopper.Status(s.order).Refunded, "5.00")
	s.wantRefunded(models.OrderPaid, "5.00", "5.00")
}

func TestARefusedRefundIsExplainedAndCanBeTriedAgain(t *testing.T) {
	t.Parallel()
	s := newSale(t)
	s.alipay.RefuseRefunds("ACQ.SELLER_BALANCE_NOT_ENOUGH")
	s.form().Submit("restock", "on").WantText(say("admin.refunded.refused", "Amount", "20.02", "Why", sayOfAlipay("admin.refusal.balance")))
	s.alipay.RefuseRefunds("")
	s.Advance(time.Minute)
	s.wantRefunded(models.OrderPaid, "0.00", "")
	wantAttention(t, s.Shop, models.AttentionRefundRefused)
	want(t, "the stock", s.Stock(tea), 18)

	s.form().Submit().WantText(sayOfAlipay("admin.refunded.done", "Amount", "20.02"))
	s.wantRefunded(models.OrderRefunded, "20.02", "20.02")
	wantAttention(t, s.Shop)
}

func TestARefundMadeByHandIsRecordedAndNotSent(t *testing.T) {
	t.Parallel()
	s := newSale(t)
	must(t, s.alipay.RefundOutside(s.order.Number, 500))
	s.owner.Get("/admin/orders/"+s.order.Number).Form("#refunds [name=by_hand]").Submit("amount", "5").
		WantText(sayOfAlipay("admin.refunded.by_hand", "Amount", "5.00"))
	s.Advance(time.Minute)
	s.wantRefunded(models.OrderPaid, "5.00", "5.00")
}

func TestAnAttentionItemIsRefundedThroughAlipay(t *testing.T) {
	t.Parallel()
	shop, alipay := startOnOpenAPI(t)
	shopper := shop.Visitor()
	shopper.Add(tea, 1).CheckOut().Act(shoptest.PayWrongAmount)
	order := shopper.LastOrder()
	form := shop.Owner().Get("/admin/attention").Form("[name=decision][value=refund]")
	for range 2 {
		form.Submit("note", "金额不对").WantText(sayOfAlipay("admin.refunded.done", "Amount", order.Paid), "金额不对")
	}
	want(t, "Alipay's refunds", alipay.refundsOf(order), order.Paid)
	shopper.WantOrder(order, models.OrderCancelled, order.Paid)
	wantAttention(t, shop)
}

func (s sale) formAt(action string) *shoptest.Form {
	return s.owner.Get("/admin/orders/" + s.order.Number).Form(`[action$="/` + action + `"]`)
}

// sendIntoFault asks for a refund that Alipay answers with a fault of its own, and does not make.
func (s sale) sendIntoFault(yuan string) {
	s.alipay.RefuseRefunds("ACQ.SYSTEM_ERROR")
	s.form().Submit("amount", yuan).WantText("还不知道结果")
}

func TestAStuckRefundThatIsMadeInAlipayIsNotAlsoSent(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		amount   models.Fen
		recorded bool
		status   models.OrderStatus
		stock    int
	}{
		"a part, recorded":    {amount: 5_00, recorded: true, status: models.OrderPaid, stock: 18},
		"a part, notified":    {amount: 5_00, status: models.OrderPaid, stock: 18},
		"the whole, recorded": {amount: 20_02, recorded: true, status: models.OrderRefunded, stock: 20},
		"the whole, notified": {amount: 20_02, status: models.OrderRefunded, stock: 20},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, yuan := newSale(t), c.amount.String()
			s.sendIntoFault(yuan)
			must(t, s.alipay.RefundOutside(s.order.Number, c.amount))
			if c.recorded {
				record := s.owner.Get("/admin/orders/" + s.order.Number).Form("#refunds [name=by_hand]")
				want(t, "the amount that the recording form starts with", record.Values.Get("amount"), "")
				record.Submit("amount", yuan).WantText("为免退两次")
			} else {
				must(t, s.alipay.Deliver(t.Context()))
			}
			s.alipay.RefuseRefunds("")
			s.Advance(time.Minute)
			wantAttention(t, s.Shop, models.AttentionRefundStopped)
			s.Advance(ledger.StopGrace)
			s.wantRefunded(c.status, yuan, yuan)
			want(t, "the stock", s.Stock(tea), c.stock)
			wantAttention(t, s.Shop)
		})
	}
}

func TestAStoppedRefundIsSentAgainOnTheOwnersWord(t *testing.T) {
	t.Parallel()
	s := newSale(t)
	s.sendIntoFault("5")
	s.formAt("stop").Submit().WantText("已停止，等结果")
	s.alipay.RefuseRefunds("")
	s.Advance(time.Minute)
	s.wantRefunded(models.OrderPaid, "0.00", "")

	s.formAt("resend").Submit()
	s.Advance(time.Minute)
	s.wantRefunded(models.OrderPaid, "5.00", "5.00")
	wantAttention(t, s.Shop)
}

func TestAStoppedRefundThatWasNotMadeHoldsTheGoodsUntilTheOwnerDecides(t *testing.T) {
	t.Parallel()
	s := newSale(t)
	s.sendIntoFault("20.02")
	s.formAt("stop").Submit()
	s.Advance(ledger.StopGrace)
	page := s.owner.Get("/admin/orders/" + s.order.Number).WantText("已停止的 ¥20.02 退款没有退出").WantNo(`/ship"`)
	page.Form("[name=decision][value=dismiss]").Submit("note", "顾客还要")
	s.formAt("ship").Submit("carrier", "顺丰", "tracking_number", "SF1234567890")
	s.wantRefunded(models.OrderShipped, "0.00", "")
}

func TestTakingBackAConfirmationOpensItsPaymentLinkAgain(t *testing.T) {
	t.Parallel()
	link := sendLink(shoptest.Start(t))
	order := link.place()
	page := link.owner.Get("/admin/orders/"+order.Number).Form(`[action$="/confirm"]`).Submit("amount", "88.50")
	link.Visitor().Get(link.address).WantText("已经付过了")
	page.Form(`[action$="/correct"]`).Submit("amount", "0")
	want(t, "the order", link.Record(order).Status, models.OrderCancelled)
	link.Visitor().Get(link.address).WantText(say("order.pay", "Total", "88.50"))
}

func sayOfAlipay(id string, args ...any) string {
	return say(id, append(args, "Provider", say("provider.alipay"))...)
}
