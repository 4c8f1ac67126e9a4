package simulation

import (
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"xiaopu/internal/service/checkout"
	"xiaopu/models"
	"xiaopu/payment"
)

// tab is a cashier's page that a shopper has open.
type tab struct {
	trade, address, payer string
	iface                 models.Interface
	flow                  models.Flow
	amount                models.Fen
}

const (
	firstAddress = "杭州市西湖区一号"
	orderLost    = "excused: a restore loses an order"
)

// newShopper places an order, and plans the rest of its story.
func (w *world) newShopper(index int) {
	s := newStory(index)
	method := models.ProviderAlipay
	if w.chance(s, "chooses WeChat Pay", 33) {
		method = models.ProviderWeChat
	}
	w.chooseWayToPay(s, method, "shopper")
	byLink := index%20 < 4 // In runs, so that several have one link open at once.
	if byLink {
		w.placeByLink(s)
	} else {
		w.place(s)
	}
	if !byLink && s.items == nil && s.total > 0 && w.happens(s, "shopper: gives up", 8) {
		w.giveUp(s)
		return
	}
	if s.total > 0 {
		w.planPayment(s, byLink)
	}
	if s.items != nil {
		w.planItems(s)
		return
	}
	if !byLink {
		w.planParcel(s)
	}
	w.planRefunds(s)
}

func (w *world) giveUp(s *story) {
	if w.chance(s, "is taken to have paid in cash", 15) {
		w.bookCashByMistake(s)
		return
	}
	link, ok := w.askForLink(s)
	if !ok {
		return
	}
	if w.chance(s, "logs in", 50) {
		w.logIn(link)
	}
	if w.chance(s, "is confirmed by mistake", 40) {
		w.within(s, 4, func() { w.confirmByMistake(s, link.trade) })
	}
}

func (w *world) planPayment(s *story, byLink bool) {
	switch {
	case byLink && w.happens(s, "shopper: hesitates over a payment link", 60):
		if link, ok := w.askForLink(s); ok {
			link = w.logIn(link)
			w.within(s, 2, func() { w.pay(s, link) })
		}
	case w.happens(s, "shopper: cancels", 8):
		w.cancelAndMaybePay(s)
	case w.happens(s, "shopper: waits until about the expiry", 12):
		if link, ok := w.askForLink(s); ok {
			w.within(s, 4, func() { w.pay(s, link) })
		}
	case w.happens(s, "shopper: opens two tabs and pays in both", 10):
		first, ok := w.askForLink(s)
		first = w.logIn(first)
		w.after(1, func() {
			w.payNow(s)
			if ok {
				w.pay(s, first)
			}
		})
	case w.happens(s, "shopper: changes method", 12):
		w.changeAtTheCashier(s, "method", w.changeMethod)
	case w.happens(s, "shopper: has a friend pay", 10):
		w.changeAtTheCashier(s, "payer", w.changePayer)
	case !byLink && w.happens(s, "shopper: haggles", 14):
		w.changeAtTheCashier(s, "price", w.changeOrderPrice)
	case w.happens(s, "shopper: pays, and cancels from the earlier page", 8):
		earlier := w.open(s, shopper)
		w.payNow(s)
		w.linger(s, func() { w.cancel(earlier) })
	case !byLink && w.happens(s, "shopper: pays in cash", 15):
		w.payInCash(s)
	default:
		w.payNow(s)
	}
}

func (w *world) cancelAndMaybePay(s *story) {
	link, ok := w.askForLink(s)
	if ok && w.chance(s, "logs in", 50) {
		link = w.logIn(link)
	}
	w.cancel(w.open(s, shopper))
	if ok && w.happens(s, "shopper: tries to pay a cancelled order", 50) {
		w.after(1, func() { w.pay(s, link) })
	}
}

func (w *world) place(s *story) {
	s.goods = goods{units: map[int64]int{plentiful: 1 + w.roll(s, "quantity", 5)}, address: firstAddress}
	if w.chance(s, "wants the scarce one", 33) && w.shop.stock(scarce) > 0 {
		s.goods.units[scarce] = 1
	}
	if w.chance(s, "has the owner enter it", 5) {
		w.enterOrder(s)
		return
	}
	if w.happens(s, "shopper: has an order go by the item", 25) {
		w.itemize(s)
	}
	cmd := w.openCheckout(s)
	send := func() (string, error) { return numberOf(w.shop.checkout.Place(w.ctx, shopper, cmd)) }
	if w.happens(s, "owner: changes a price under an open checkout", 4) {
		w.changePrice(s)
		if w.submitOrder(s, "order", send) == nil {
			return // The checker compares its total with the page's.
		}
		cmd = w.openCheckout(s)
	}
	w.must(w.submitOrder(s, "order", send))
}

// openCheckout returns the filled-in form. The shopper works out the total from the prices of this moment.
func (w *world) openCheckout(s *story) checkout.PlaceCommand {
	s.total, s.coupon = 0, couponUse{}
	cart := checkout.Cart{Key: strconv.Itoa(s.index)}
	for _, variant := range slices.Sorted(maps.Keys(s.goods.units)) {
		cart.Items = append(cart.Items, checkout.Item{VariantID: variant, Quantity: s.goods.units[variant], SeenPrice: w.prices[variant]})
		s.total += w.prices[variant] * models.Fen(s.goods.units[variant])
	}
	cmd := checkout.PlaceCommand{Cart: cart, Form: w.tryCoupon(s, cart, checkout.Form{Name: "测试", Phone: "13800138000", Address: firstAddress})}
	cmd.Method, cmd.Browser = s.way.method, s.way.browser
	review, err := w.shop.checkout.Review(w.ctx, shopper, cmd)
	w.must(err)
	cmd.Revision, cmd.Shown = review.Revision(), checkout.Shown{CartKey: cart.Key, Total: review.Total.String()}
	return cmd
}

func numberOf(placed checkout.Placed, err error) (string, error) {
	if err != nil {
		return "", err
	}
	return placed.Order.Number, nil
}

func (w *world) submitOrder(s *story, form string, send func() (number string, err error)) error {
	err := w.submit(s, form, func() error {
		number, err := send()
		if err == nil {
			s.number, w.stories[number] = number, s
		}
		return err
	})
	if err == nil {
		w.ifRestored(func() {
			s.forgotten = true
			w.count(orderLost)
		})
	}
	return err
}

func (w *world) cancel(p page) {
	_ = w.submit(p.story, "cancel", func() error { return w.shop.fulfilment.CancelOwn(w.ctx, p.by, p.shopperForm("cancel")) })
}

func (w *world) payNow(s *story) {
	if link, ok := w.askForLink(s); ok {
		w.pay(s, link)
	}
}

// askForLink taps Pay, and once more if the gateway fails.
func (w *world) askForLink(s *story) (tab, bool) {
	if s.forgotten {
		return tab{}, false
	}
	for range 2 {
		cmd := checkout.PayCommand{Order: w.shop.order(s), Method: s.way.method, Browser: s.way.browser, UnsignedReturnURL: shopOrigin + "/back"}
		if cmd.Browser.App == checkout.AppWeChat {
			cmd.AuthorizationCode = w.authorize(cmd)
		}
		started, err := w.shop.checkout.Pay(w.ctx, shopper, cmd)
		order := w.shop.order(s)
		for _, p := range order.Payments { // A call that failed may still have begun a trade.
			w.ifRestored(func() { w.backups.mayForget[p.OutTradeNo] = true })
		}
		if w.allowed(err) {
			p := order.Payments[slices.IndexFunc(order.Payments, func(p models.Payment) bool { return p.ID == started.PaymentID })]
			w.trace(s, "%+v is sent to %s", s.way, p.OutTradeNo)
			return tab{trade: p.OutTradeNo, address: addressOf(started.Start), payer: cmd.Browser.ID, iface: p.Interface, flow: p.Flow, amount: s.total}, true
		}
	}
	return tab{}, false
}

// logIn follows a link to the cashier's page, which is when the trade comes to exist.
func (w *world) logIn(link tab) tab {
	if link.address != "" && !strings.Contains(link.address, "/cashier?") {
		link.address = w.browse(link.payer, http.MethodGet, link.address, "").Header().Get("Location")
	}
	return link
}

// browse returns the cashier's answer to a payer who comes from the shop.
func (w *world) browse(payer, method, address, form string) *httptest.ResponseRecorder {
	req := httptest.NewRequestWithContext(w.ctx, method, address, strings.NewReader(form))
	req.Host = shopHost // The cashier takes this for the merchant's registered domain.
	req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	req.Header.Set("Referer", shopOrigin+"/")
	req.Header.Set("Cookie", "sandbox_payer="+payer)
	reply := httptest.NewRecorder()
	w.cashier.ServeHTTP(reply, req)
	return reply
}

// pay reports whether the cashier took the money.
func (w *world) pay(s *story, link tab) bool {
	if link = w.logIn(link); link.address == "" {
		return false // The link has expired.
	}
	action, amount := "pay", link.amount
	switch {
	case w.happens(s, "gateway: never notifies", 12):
		action = "pay_lost"
	case w.happens(s, "gateway: notifies twice", 6):
		action = "pay_twice"
	case w.happens(s, "gateway: notifies after the return", 8):
		action = "pay_delayed"
	case w.happens(s, "gateway: takes a wrong amount", 6):
		action, amount = "pay_wrong_amount", amount-1_00
	}
	payAtCashier := w.payInAlipay
	if link.iface == models.WeChat {
		payAtCashier = w.payInWeChat
	}
	comeBack := payAtCashier(s, link, action)
	if comeBack == nil {
		return false
	}
	w.trace(s, "the shopper pays %v in %s", amount, link.trade)
	if s.trade(link.trade) == nil {
		s.trades = append(s.trades, &trade{number: link.trade, iface: link.iface, paid: amount})
	}
	if action == "pay_lost" && w.chance(s, "writes to the owner", 40) {
		w.within(s, 6, func() { w.confirmOnOrder(s, link.trade, amount) })
	}
	if w.happens(s, "shopper: comes back from the cashier", 50) {
		comeBack()
	}
	if w.happens(s, "shopper: opens the return link later", 4) {
		w.within(s, 10, comeBack)
	}
	return true
}

// payInAlipay returns the shopper's way back to the shop, or nil if the trade has closed or is another payer's.
func (w *world) payInAlipay(_ *story, link tab, action string) (comeBack func()) {
	back, err := url.Parse(w.browse(link.payer, http.MethodPost, link.address, "action="+action).Header().Get("Location"))
	w.must(err)
	i := slices.IndexFunc(w.shop.accounts, func(a payment.Account) bool { return a.ReturnPath() == back.Path })
	if i < 0 {
		return nil
	}
	account := w.shop.accounts[i]
	return func() {
		_, err := w.shop.checkout.Return(w.ctx, account, back.RawQuery)
		if !w.backups.mayForget[link.trade] {
			w.must(err)
		}
	}
}
