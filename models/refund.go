package models

import "time"

// RefundOrigin says who made a refund.
type RefundOrigin string

// The origins of a refund.
const (
	RefundByShop  RefundOrigin = "shop"    // The shop asked Alipay for it.
	RefundByHand  RefundOrigin = "by_hand" // The owner made it in her Alipay account and recorded it.
	RefundOutside RefundOrigin = "outside" // Alipay reported it, and no record of the shop's explains it.
)

// RefundState is where a refund stands. Only one that is under way can change.
type RefundState string

// The states of a refund.
const (
	RefundUnderWay RefundState = "under_way"
	RefundDone     RefundState = "done"
	RefundRefused  RefundState = "refused"
)

// Refund is money given back from one payment.
type Refund struct {
	ID        int64
	PaymentID int64
	// Number is on disk before Alipay is called, and goes with every retry.
	Number string
	Origin RefundOrigin
	State  RefundState
	Amount Fen
	Reason string
	// Restock puts the order's goods back once the money has gone back.
	Restock bool
	// RequestKey names the form that asked for it: one form refunds once.
	RequestKey *string
	// Failure is Alipay's code for a refusal or, while the refund is under
	// way, the payment.Cause for which the last call had no answer.
	Failure  string
	Attempts int

	CreatedAt  time.Time
	DueAt      *time.Time // The next attempt.
	FinishedAt *time.Time

	Payment *Payment
}
