package simulation

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash"
	"net/http"
	"slices"
	"testing"
	"testing/cryptotest"
	"time"

	"xiaopu/internal/platform/db/dbtest"
	"xiaopu/models"
	"xiaopu/payment/sandbox"
)

// world is the gateways, the shop, the shelf, and all that people know and mean to do.
type world struct {
	t *testing.T
	// ctx never ends, since database/sql starts a goroutine for each query that could be cancelled.
	ctx        context.Context
	seed       uint64
	orders     int
	now        time.Time
	keys       sandbox.Keys
	weChatKeys sandbox.WeChatKeys
	cashier    *sandbox.Cashier
	weChat     weChatRefunds
	shop       *shop
	network    network
	backups    backups
	figures    figures
	// calm ends the faults and the mistakes.
	calm bool

	prices map[int64]models.Fen
	// supplied is every unit of each variant that was ever delivered to the shop, and shelf those that are there now.
	supplied, shelf map[int64]int
	// shownTo holds the index of the order whose shopper saw each key.
	shownTo map[string]int
	// rations is the highest limit that the owner gave the rationed coupon.
	rations int
	// stories are found by order number.
	stories map[string]*story
	links   []*sentLink
	// weather decides what concerns no one order.
	weather *story
	// nextUpload is the day whose bill the owner has yet to upload.
	nextUpload time.Time

	steps  int
	agenda map[int][]func()
	// backlog is the tasks that could not be done in a few tries.
	backlog []task

	seen       map[string]int
	complaints []*complaint
	// history is a digest of all that has happened.
	history hash.Hash
}

// story is one order as the people in it know it. The checker trusts this and
// the cashier, and nothing of the shop's.
type story struct {
	index  int
	number string
	total  models.Fen
	way    wayToPay
	coupon couponUse
	goods  goods
	// items is nil for an order that is sent whole and refunded by the amount.
	items *itemized
	// trades are those that the shopper paid, in order.
	trades []*trade
	// cash is what the owner has in the till for it.
	cash models.Fen
	// refundForms are the refunds that staff asked for or recorded, by the reason that they typed.
	refundForms map[string]refundForm
	// replaced holds the numbers of the shop's refunds that the owner has made by hand instead.
	replaced map[string]bool
	// forgotten is set if the order was placed after a backup that was then restored.
	forgotten bool
	// sawRestore is set if a backup was restored while the order was in it.
	sawRestore bool

	rolls map[string]int
	keys  int
}

// trade is money that a shopper paid, and what became of it.
type trade struct {
	number string
	iface  models.Interface
	paid   models.Fen
	// promised is what staff mean the shopper to get back, and repaid what the gateway has given back toward it.
	promised, repaid models.Fen
	// unprompted is what the owner refunded at the gateway apart from any promise.
	unprompted models.Fen
	// repaidLate is the part of repaid that calls moved minutes after they had timed out.
	repaidLate models.Fen
	// decided is the owner's last word on it as surplus money.
	decided models.Decision
	// misrecorded is set once a refund that nobody made has been recorded.
	misrecorded bool
}

func newStory(index int) *story {
	return &story{index: index, rolls: map[string]int{}, refundForms: map[string]refundForm{}, replaced: map[string]bool{}}
}

// trade returns the paid trade with a number, or nil.
func (s *story) trade(number string) *trade {
	if i := slices.IndexFunc(s.trades, func(t *trade) bool { return t.number == number }); i >= 0 {
		return s.trades[i]
	}
	return nil
}

// newKey returns a name that no other page or refund has.
func (s *story) newKey() string {
	s.keys++
	return fmt.Sprint(s.index, "-", s.keys)
}

// left returns what the gateway could still give back.
func (t *trade) left() models.Fen { return t.paid - t.repaid - t.unprompted }

func newWorld(t *testing.T, seed uint64, orders int) *world {
	t.Helper()
	// An hour before midnight, so that even a short run spans two bills.
	start := time.Date(2026, 3, 1, 23, 0, 0, 0, models.ChinaTime)
	w := &world{
		t: t, ctx: context.WithoutCancel(t.Context()), seed: seed, orders: orders, now: start, nextUpload: start, weather: newStory(-1), history: sha256.New(),
		prices: map[int64]models.Fen{plentiful: 19_99, scarce: 100_01, licence: 9_97}, shownTo: map[string]int{}, supplied: map[int64]int{}, shelf: map[int64]int{},
		stories: map[string]*story{}, agenda: map[int][]func(){}, seen: map[string]int{},
		network: network{refunds: map[string]refundFate{}}, backups: backups{mayForget: map[string]bool{}},
	}
	w.weChat = weChatRefunds{accepted: map[string]bool{}, abnormal: map[string]bool{}}
	w.keys = makeKeys(w)
	at := dbtest.Location(t)
	cryptotest.SetGlobalRandom(t, seed) // Only now, or two runs of one seed would draw one name for their databases.
	var err error
	w.weChatKeys, err = sandbox.NewWeChatKeys(w.keys)
	w.must(err)
	w.cashier, err = sandbox.Open(sandbox.Config{
		Keys: w.keys, WeChat: w.weChatKeys, SignType: "MD5", Origin: gatewayOrigin, Now: w.clock,
		HTTPClient: &http.Client{Transport: transport(w.carryNotification)},
	})
	w.must(err)
	w.shop = openShop(w, at)
	t.Cleanup(func() { w.must(w.shop.db.Close()) })
	w.fillShelf()
	w.issueCoupons()
	return w
}

func (w *world) clock() time.Time { return w.now.UTC() }

func (w *world) must(err error) {
	w.t.Helper()
	if err != nil {
		w.t.Fatal(err)
	}
}

// roll returns a number below n. It depends only on the seed, the order's index,
// the topic and how often that has come up for this order. So a change to one
// story leaves the choices in the others as they were.
func (w *world) roll(s *story, topic string, n int) int {
	s.rolls[topic]++
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %d %s %d", w.seed, s.index, topic, s.rolls[topic]))
	w.history.Write(sum[:])
	return int(binary.BigEndian.Uint32(sum[:])>>1) % n
}

// chance decides something that has a chance in a hundred.
func (w *world) chance(s *story, topic string, percent int) bool {
	return w.roll(s, topic, 100) < percent
}

// happens is chance for something that the run's report counts.
func (w *world) happens(s *story, what string, percent int) bool {
	happened := w.chance(s, what, percent)
	if happened {
		w.count(what)
		w.trace(s, "%s", what)
	}
	return happened
}

func (w *world) count(what string) {
	w.seen[what]++
	w.addToHistory(what)
}

// trace logs an event of the order that the flag names.
func (w *world) trace(s *story, format string, args ...any) {
	if s.index == *traced && s != w.weather {
		w.t.Logf("step %d: "+format, append([]any{w.steps}, args...)...)
	}
}

func (w *world) addToHistory(facts ...any) {
	_, _ = fmt.Fprintln(w.history, w.steps, facts) // A hash never fails.
}

// within does something at one of the next few steps.
func (w *world) within(s *story, steps int, do func()) { w.after(1+w.roll(s, "when", steps), do) }

func (w *world) after(steps int, do func()) {
	w.agenda[w.steps+steps] = append(w.agenda[w.steps+steps], do)
}

// advance moves the clock, and lets everybody do what has fallen due.
func (w *world) advance(d time.Duration) {
	w.now = w.now.Add(d)
	w.steps++
	w.closeRefunds()
	for _, do := range w.agenda[w.steps] {
		do()
	}
	delete(w.agenda, w.steps)
	w.must(w.cashier.Deliver(w.ctx))
	w.uploadBill()
	w.shop.work()
	w.attend()
	w.lookAtFigures()
}

func (w *world) changeWeather() {
	if w.happens(w.weather, "shop: switches interface", 35) {
		w.shop.switchInterface()
	} else if w.happens(w.weather, "shop: restarts", 5) {
		w.shop.restart()
	}
	w.network.refusingRefunds = w.happens(w.weather, "gateway: refuses refunds for a step", 10)
	if w.chance(w.weather, "ration", 50) {
		w.addRation()
	}
	if w.chance(w.weather, "delivery", 25) {
		w.supply(scarce, 1+w.orders/10_000)
	}
	if w.chance(w.weather, "keys", 25) {
		w.supplyKeys(1 + w.orders/200)
	}
}
