// The keys guard nothing, and short ones sign faster.
//go:debug rsa1024min=0

package simulation

import (
	"encoding/hex"
	"flag"
	"maps"
	"runtime/debug"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

var (
	orderCount = flag.Int("orders", usualOrders, "how many orders to simulate")
	seed       = flag.Uint64("seed", usualSeed, "which faults and choices to simulate")
	traced     = flag.Int("trace", -1, "the index of an order whose story to log")
)

const (
	usualOrders, usualSeed = 600, 1
	// The clock moves in coarse steps, so that an unpaid order costs few queries.
	step         = 2 * time.Minute
	orderTimeout = 2 * step
	// Once every story has ended, the quiet outlasts resends, bills and a WAP payment's lapse.
	quietStep, quietFor = 30 * time.Minute, 72 * time.Hour
	// A run has at least this many steps with new orders, and at most this many orders in each.
	fewestSteps, mostPerStep = 150, 100
)

// hardCases are the rare turns that a change to the odds must not lose.
var hardCases = []string{
	"coupon refused: coupons.used_up", "coupon refused: coupons.used_by_phone", "coupon refused: coupons.over",
	"ended: free order", "ended: coupon use by acceptance",
	"evidence: notification: amount_mismatch", "evidence: notification: duplicate_payment", "evidence: notification: late_payment",
	"evidence: query: paid", "evidence: bill: revived", "evidence: owner: paid", "bill: fetched", "bill: uploaded, twice",
	"ended: shop refund refused", "ended: outside refund done", "ended: wap payment lapsed", "shop: dies while sending a refund",
	"ended: order cancelled by its link's payment", "done: revoke a link",

	"paid: wechat in_app", "paid: wechat phone", "paid: wechat desktop", "WeChat Pay: probes the signature check",
	"WeChat Pay: accepts a refund that ends SUCCESS", "WeChat Pay: accepts a refund that ends CLOSED",
	"WeChat Pay: takes over a day to refund", "owner: resolves an abnormal refund", "shop: refuses a probe or a stale notification",
	"shopper: pays on the old page, with a change of method", "shopper: pays on the old page, with a change of payer",
	"shopper: pays on the old page, with a change of price", "done: change a price",
	"done: enter an order", "done: book cash", "out of date: book cash", "owner: books cash by mistake",

	"out of date: order", "out of date: cancel", "out of date: ship", "out of date: refund", "out of date: record of a refund",
	"somebody: taps twice", "staff: are refused a restock in part", "shopper: returns the goods",
	"clerk: is kept from sending goods on hold", "clerk: has an address corrected while packing",
	"owner: stops a refund, and makes it by hand", "owner: makes a stuck refund by hand, and records it",
	"owner: makes a stuck refund by hand, and Alipay tells the shop", "done: resend a refund", "evidence: refund: refund_not_made",
	"done: correct a confirmed amount", "done: take back a confirmation", "done: take back a record",
	"restore: a parcel is entered again", "restore: a refund under way was made by hand after the backup", "done: unknown_order: dismiss",

	"clerk: sends a further parcel", "clerk: is kept from sending units on hold", "clerk: sends the rest while some units are being refunded",
	"done: refund by the item", "out of date: refund by the item", "done: refund some units as an amount", "owner: refunds the last units of an unsent order",
	"done: receive a return", "done: send a replacement", "shopper: buys only keys", "shopper: is shown a key", "owner: refunds keys",
	"owner: sees takings, refunds and held orders",
}

func TestNoFenIsLost(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(800)) // A run keeps little, and makes much garbage.
	began := time.Now()
	result := simulate(t, *seed, *orderCount)
	for _, what := range slices.Sorted(maps.Keys(result.seen)) {
		t.Logf("%8d %s", result.seen[what], what)
	}
	t.Logf("seed %d: %d orders in %v, digest %s", *seed, *orderCount, time.Since(began).Round(time.Second), result.digest)
	if *orderCount != usualOrders || *seed != usualSeed {
		return // Another run may be too short for a hard case, or just lucky.
	}
	for _, what := range hardCases {
		if result.seen[what] == 0 {
			t.Errorf("the run proves nothing about %q, which never happened", what)
		}
	}
}

func TestASeedDecidesTheWholeRun(t *testing.T) {
	const orders = 60
	first, again, other := simulate(t, 2, orders), simulate(t, 2, orders), simulate(t, 3, orders)
	if again.digest != first.digest {
		t.Errorf("one seed ran as %s and then as %s", first.digest, again.digest)
	}
	if other.digest == first.digest {
		t.Errorf("two seeds both ran as %s", first.digest)
	}
}

// outcome is what happened in a run.
type outcome struct {
	seen map[string]int
	// digest covers every choice and message in its order, and the books at the end.
	digest string
}

// simulate runs in a synctest bubble, where no time-out fires because the machine is slow.
func simulate(t *testing.T, seed uint64, orders int) (result outcome) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		t.Cleanup(func() {
			if t.Failed() {
				t.Logf("repeat this with: go test ./internal/tests/simulation -run NoFen -seed %d -orders %d", seed, orders)
			}
		})
		w := newWorld(t, seed, orders)
		t.Cleanup(w.reportComplaints)
		w.sell()
		w.settle()
		w.check()
		result = outcome{seen: w.seen, digest: hex.EncodeToString(w.history.Sum(nil)[:8])}
	})
	return result
}

// sell places all the orders, and goes on until nobody has anything planned.
func (w *world) sell() {
	perStep := min(max(w.orders/fewestSteps, 1), mostPerStep)
	w.planRestores(w.orders / perStep)
	for next := 0; next < w.orders || len(w.agenda) > 0; w.advance(step) {
		for end := min(next+perStep, w.orders); next < end; next++ {
			w.newShopper(next)
		}
		w.changeWeather()
	}
}

// settle ends the faults, and gives the shop time to finish its work.
func (w *world) settle() {
	w.calm, w.network.refusingRefunds = true, false
	for i := range quietFor / quietStep {
		w.advance(quietStep)
		if i%8 == 0 {
			w.workOffBacklog()
		}
	}
	for _, number := range slices.Sorted(maps.Keys(w.stories)) {
		if s := w.stories[number]; s.items != nil && !s.forgotten {
			w.sendRest(s) // A late payment may have revived an order that the clerk had seen cancelled.
		}
	}
}
