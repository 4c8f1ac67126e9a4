package models_test

import (
	"fmt"
	"testing"
	"time"

	"xiaopu/models"
)

func testMoves[S interface {
	comparable
	CanBecome(next S) bool
}](t *testing.T, states []S, want map[S]string) {
	t.Helper()
	for _, from := range states {
		var next []S
		for _, to := range states {
			if from.CanBecome(to) {
				next = append(next, to)
			}
		}
		if got := fmt.Sprint(next); got != want[from] {
			t.Errorf("%v can become %s, want %s", from, got, want[from])
		}
	}
}

func TestOrderMoves(t *testing.T) {
	t.Parallel()
	testMoves(t, models.OrderStatuses, map[models.OrderStatus]string{
		"pending": "[confirming paid cancelled]", "confirming": "[paid cancelled]", "paid": "[shipped completed cancelled refunded]",
		"shipped": "[completed refunded]", "completed": "[refunded]", "cancelled": "[paid]", "refunded": "[]",
	})
}

func TestPaymentMoves(t *testing.T) {
	t.Parallel()
	testMoves(t, []models.PaymentState{"open", "paid", "closed", "lapsed"}, map[models.PaymentState]string{
		"open": "[paid closed lapsed]", "paid": "[]", "closed": "[paid]", "lapsed": "[paid closed]",
	})
}

func TestWhoMayPayAndCancel(t *testing.T) {
	t.Parallel()
	expiry := time.Date(2026, 3, 1, 4, 0, 0, 0, time.UTC)
	for _, status := range models.OrderStatuses {
		order := models.Order{Total: 1, Status: status, ExpiresAt: expiry}
		pending, confirming := status == models.OrderPending, status == models.OrderConfirming
		if order.Payable(expiry.Add(-time.Second)) != pending || order.Payable(expiry) {
			t.Errorf("%s: only a pending order is payable, and only before it expires", status)
		}
		if order.CanBeCancelled(models.CancelByShopper) != pending {
			t.Errorf("%s: the shopper may cancel only a pending order", status)
		}
		if order.CanBeCancelled(models.CancelByOwner) != (pending || confirming) {
			t.Errorf("%s: the owner may cancel only an unpaid order", status)
		}
	}
	holdsMoney := models.Order{Status: models.OrderConfirming, Payments: []models.Payment{{Received: 1}}}
	if free := (models.Order{Status: models.OrderPaid}); !free.CanBeCancelled(models.CancelByOwner) || free.CanBeCancelled(models.CancelByShopper) {
		t.Error("the owner alone may cancel an order that cost nothing")
	}
	if holdsMoney.CanBeCancelled(models.CancelByOwner) {
		t.Error("an order with money on the books can be cancelled")
	}
}

func TestAnOrdersSums(t *testing.T) {
	t.Parallel()
	order := models.Order{
		Lines: []models.OrderLine{{Price: 40_00, Quantity: 2}, {Price: 1, Quantity: 3}},
		Payments: []models.Payment{
			{Interface: models.WAP, State: models.PaymentPaid, Received: 60_00, Refunded: 10_00},
			{Interface: "other", State: models.PaymentOpen},
			{Interface: models.WAP, State: models.PaymentPaid, Received: 80_03, Refunded: 1},
		},
	}
	got := [...]models.Fen{order.Subtotal(), order.Received(), order.Refunded(), order.Payments[0].Held()}
	if want := [...]models.Fen{80_03, 140_03, 10_01, 50_00}; got != want {
		t.Errorf("subtotal, received, refunded and held = %v, want %v", got, want)
	}
	if order.OpenPayment(models.WAP) != nil || order.OpenPayment("other") != &order.Payments[1] {
		t.Error("OpenPayment must find only an open payment of its own interface")
	}
}
