package sandbox_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"sync"
	"testing"
	"time"

	"xiaopu/payment/sandbox"
)

func TestResendsFollowAlipaysSchedule(t *testing.T) {
	t.Parallel()
	w := newWorld(t, onDisk(t))
	w.answerWith(say(http.StatusOK, "fail"))
	w.tap(w.begin(nil), "pay")
	notifyID := element(w.expect(1)[0], "notify_id")
	equal(t, "length of notify_id", len(notifyID), 34)
	for _, minutes := range []time.Duration{2, 10, 10, 60, 120, 360, 900} {
		w.restart()
		w.wait(minutes*time.Minute - time.Second)
		w.expect(0)
		w.wait(time.Second)
		equal(t, "notify_id", element(w.expect(1)[0], "notify_id"), notifyID)
	}
	w.wait(100 * time.Hour)
	w.expect(0)
}

func TestOnlyExactlySuccessAcknowledges(t *testing.T) {
	t.Parallel()
	for name, answer := range map[string]http.HandlerFunc{
		"newline":  say(http.StatusOK, "success\n"),
		"capital":  say(http.StatusOK, "Success"),
		"empty":    say(http.StatusOK, ""),
		"201":      say(http.StatusCreated, "success"),
		"500":      say(http.StatusInternalServerError, "success"),
		"redirect": http.RedirectHandler("/pay/wap/notify", http.StatusTemporaryRedirect).ServeHTTP,
		"hang-up":  func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			// A client that would follow a redirect if the cashier let it.
			w := newWorld(t, func(cfg *sandbox.Config) {
				cfg.HTTPClient = &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}
			})
			w.answerWith(answer)
			contains(t, w.tap(w.begin(nil), "pay").location, returnURL)
			w.expect(1)
			w.answerWith(say(http.StatusOK, "success"))
			w.wait(2 * time.Minute)
			w.expect(1)
			w.wait(48 * time.Hour)
			w.expect(0)
		})
	}
}

func TestPassesAtOnceSendEachNotificationOnce(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	w.answerWith(say(http.StatusOK, "fail"))
	for i := range 30 {
		w.tap(w.begin(fields{"out_trade_no": fmt.Sprint("XP", i)}), "pay_delayed")
	}
	w.elapsed.Add(int64(10 * time.Second))
	var passes sync.WaitGroup
	for range 8 {
		passes.Go(func() { w.wait(0) })
	}
	passes.Wait()
	numbers := map[string]bool{}
	for _, data := range w.expect(30) {
		numbers[element(data, "out_trade_no")] = true
	}
	equal(t, "trades notified", len(numbers), 30)
}

func TestAnInterruptedAttemptStaysDue(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	w.answerWith(func(_ http.ResponseWriter, r *http.Request) {
		cancel()
		<-r.Context().Done()
	})
	w.tap(w.begin(nil), "pay_delayed")
	w.elapsed.Add(int64(10 * time.Second))
	if err := w.cashier.Load().Deliver(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("Deliver = %v, want it cancelled", err)
	}
	w.expect(1)
	w.answerWith(say(http.StatusOK, "success"))
	w.wait(0)
	w.expect(1)
}

func TestASilentShopDoesNotStrandTheBuyer(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("waits out a real time-out")
	}
	w := newWorld(t)
	w.answerWith(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	contains(t, w.tap(w.begin(nil), "pay").location, returnURL)
	w.expect(1)
	w.answerWith(say(http.StatusOK, "success"))
	w.wait(0)
	w.expect(1)
}
