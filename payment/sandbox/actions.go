package sandbox

import (
	"cmp"
	"net/http"
	"time"
)

// action is the value of a button on the cashier's page.
type action string

const (
	actionPay         action = "pay"
	actionQuit        action = "quit"
	actionDelayed     action = "pay_delayed"
	actionLost        action = "pay_lost"
	actionTwice       action = "pay_twice"
	actionWrongAmount action = "pay_wrong_amount"
	actionProbed      action = "pay_probed"
	actionSwitchPayer action = "switch_payer"
)

// payMode is how a payment goes, well or badly.
type payMode struct {
	notices     int
	delay       time.Duration
	wrongAmount bool
	probe       bool
}

var payModes = map[action]payMode{
	actionPay:         {notices: 1},
	actionDelayed:     {notices: 1, delay: 10 * time.Second},
	actionLost:        {notices: 0},
	actionTwice:       {notices: 2},
	actionWrongAmount: {notices: 1, wrongAmount: true},
	actionProbed:      {notices: 1, probe: true},
}

// returnWindow is how long after a payment another tap still counts as the same
// one. Later, the buyer needs to be told that there was no second charge.
const returnWindow = time.Minute

func (c *Cashier) showTrade(w http.ResponseWriter, r *http.Request) {
	t, ok := c.requestedTrade(w, r)
	if !ok || !c.admitPayer(w, r, t) {
		return
	}
	p := newTradePage(t)
	p.Back = t.Links.Quit
	switch t.status(c.now()) {
	case WaitBuyerPay:
		p.Form = newPayForm(t)
		if t.Payer != "" {
			p.SwitchURL = t.pageURL()
		}
	case TradeClosed:
		p.Message = closedMessage(t)
	case TradeSuccess:
		p.Message = &paidText
		if p.Back == "" && t.Links.Return != "" {
			var err error
			if p.Back, err = c.protocolOf(t).returnURL(t, c.now()); err != nil {
				c.fail(w, r, err)
				return
			}
		}
	}
	c.render(w, r, http.StatusOK, p)
}

func closedMessage(t trade) *message {
	switch {
	case t.Paid > 0:
		return &refundedText
	case t.Closed:
		return &withdrawnText
	default:
		return &closedText
	}
}

func (c *Cashier) actOnTrade(w http.ResponseWriter, r *http.Request) {
	t, ok := c.requestedTrade(w, r)
	if !ok {
		return
	}
	err := r.ParseForm()
	chosen := cmp.Or(action(r.PostForm.Get("action")), actionPay)
	how, pays := payModes[chosen]
	p := newTradePage(t)
	switch {
	case err != nil || !pays && chosen != actionQuit && chosen != actionSwitchPayer:
		p.Message, p.Form = &badActionText, newPayForm(t)
		c.render(w, r, http.StatusBadRequest, p)
	case chosen == actionSwitchPayer:
		switchPayer(w, r)
		redirect(w, r, t.pageURL())
	case pays:
		if c.admitPayer(w, r, t) {
			c.pay(w, r, t, how)
		}
	case t.Links.Quit != "":
		redirect(w, r, t.Links.Quit)
	case t.status(c.now()) == WaitBuyerPay:
		p.Message = &quitText
		c.render(w, r, http.StatusOK, p)
	default:
		redirect(w, r, t.pageURL())
	}
}

func (c *Cashier) pay(w http.ResponseWriter, r *http.Request, t trade, how payMode) {
	if how.probe && t.isWeChat() {
		if err := c.probeWeChat(r.Context(), t.OutTradeNo); err != nil {
			c.log.WarnContext(r.Context(), "a wrongly signed test notification was not refused", "out_trade_no", t.OutTradeNo, "error", err)
		}
	}
	now, b := c.now(), c.bookOf(t)
	t, err := b.pay(t.OutTradeNo, how, now)
	if err != nil {
		c.fail(w, r, err)
		return
	}
	if t.status(now) != TradeSuccess || now.Sub(t.PaidAt) > returnWindow {
		redirect(w, r, t.pageURL())
		return
	}
	c.deliverFirst(r.Context(), b, t.OutTradeNo)
	if t.Links.Return == "" {
		redirect(w, r, t.pageURL())
		return
	}
	back, err := c.protocolOf(t).returnURL(t, c.now())
	if err != nil {
		c.fail(w, r, err)
		return
	}
	redirect(w, r, back)
}

// requestedTrade answers the request itself if there is no such trade.
func (c *Cashier) requestedTrade(w http.ResponseWriter, r *http.Request) (trade, bool) {
	key := r.URL.Query().Get("key")
	t, ok := c.book.findPage(key)
	if !ok {
		t, ok = c.weChatBook.findPage(key)
	}
	if !ok {
		c.render(w, r, http.StatusNotFound, page{Message: &unknownTradeText})
	}
	return t, ok
}

func redirect(w http.ResponseWriter, r *http.Request, to string) {
	http.Redirect(w, r, to, http.StatusSeeOther) //nolint:gosec // Our own page, or an address that the merchant signed or registered.
}

func (c *Cashier) fail(w http.ResponseWriter, r *http.Request, err error) {
	c.logFault(r, err)
	c.render(w, r, http.StatusInternalServerError, page{Message: &faultText})
}

func (c *Cashier) logFault(r *http.Request, err error) {
	c.log.ErrorContext(r.Context(), "the test cashier failed", "error", err)
}
