package sandbox

import (
	"errors"
	"sync"
	"time"
)

var errOtherAmount = errors.New("the out_trade_no already has a trade of another amount")

// book holds the trades and the outbox of notices about them.
type book struct {
	mu        sync.Mutex
	journal   *journal[change]
	trades    []trade
	byNumber  map[string]int // Indexes trades by out_trade_no.
	byPageKey map[string]int

	outbox     map[int64]notice
	lastSerial int64
	sending    map[int64]chan struct{} // Each is closed when its attempt ends.
}

// change is one atomic step, so that a payment is never stored without its
// notices. A record replaces any earlier one with its key.
type change struct {
	Trade   *trade   `json:"trade,omitempty"`
	Notices []notice `json:"notices,omitempty"`
}

func openBook(dir, partner string) (*book, error) {
	b := &book{
		byNumber:  map[string]int{},
		byPageKey: map[string]int{},
		outbox:    map[int64]notice{},
		sending:   map[int64]chan struct{}{},
	}
	var err error
	// Named after the partner, so that a reinstalled shop does not inherit trades.
	b.journal, err = openJournal(dir, partner+"-trades.jsonl", b.apply)
	return b, err
}

func (b *book) close() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.journal.close()
}

// commit needs b.mu held.
func (b *book) commit(c change) error {
	if err := b.journal.append(c); err != nil {
		return err
	}
	b.apply(c)
	return nil
}

func (b *book) apply(c change) {
	if t := c.Trade; t != nil {
		if i, ok := b.byNumber[t.OutTradeNo]; ok {
			b.trades[i] = *t
		} else {
			b.byNumber[t.OutTradeNo], b.byPageKey[t.PageKey] = len(b.trades), len(b.trades)
			b.trades = append(b.trades, *t)
		}
	}
	for _, n := range c.Notices {
		b.lastSerial = max(b.lastSerial, n.Serial)
		if n.Done {
			delete(b.outbox, n.Serial)
		} else {
			b.outbox[n.Serial] = n
		}
	}
}

// contradicts reports whether begin would refuse o for its amount.
func (b *book) contradicts(o order) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	i, ok := b.byNumber[o.OutTradeNo]
	return ok && b.trades[i].Amount != o.Amount
}

// begin gives the trade for o, creating it the first time. Asking again
// changes only its links, so it cannot put off the closing time.
func (b *book) begin(o order, now time.Time) (trade, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	i, ok := b.byNumber[o.OutTradeNo]
	if !ok {
		t := newTrade(o, now)
		return t, b.commit(change{Trade: &t})
	}
	t := b.trades[i]
	switch {
	case t.Amount != o.Amount:
		return trade{}, errOtherAmount
	case t.Links == o.Links:
		return t, nil
	}
	t.Links = o.Links
	return t, b.commit(change{Trade: &t})
}

// pay charges a trade that is waiting, and queues its notices. Any other
// trade comes back as it is.
func (b *book) pay(outTradeNo string, how payMode, now time.Time) (trade, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	t := b.trades[b.byNumber[outTradeNo]]
	if t.status(now) != WaitBuyerPay {
		return t, nil
	}
	t.Paid, t.PaidAt = t.Amount, now.UTC()
	if how.wrongAmount {
		t.Paid = wrongAmount(t.Amount)
	}
	c := change{Trade: &t}
	if t.Links.Notify != "" {
		n := notice{Serial: b.lastSerial, NotifyID: randomHex(34), OutTradeNo: outTradeNo, Due: t.PaidAt.Add(how.delay)}
		for range how.notices {
			n.Serial++
			c.Notices = append(c.Notices, n)
		}
	}
	return t, b.commit(c)
}

func (b *book) findPage(pageKey string) (trade, bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	i, ok := b.byPageKey[pageKey]
	if !ok {
		return trade{}, false
	}
	return b.trades[i], true
}

func (b *book) list(now time.Time) []Trade {
	b.mu.Lock()
	defer b.mu.Unlock()
	list := make([]Trade, len(b.trades))
	for i, t := range b.trades {
		list[i] = Trade{OutTradeNo: t.OutTradeNo, TradeNo: t.TradeNo, Status: t.status(now), Amount: t.Amount, Paid: t.Paid}
	}
	return list
}
