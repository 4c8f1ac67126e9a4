package models

import (
	"slices"
	"time"
)

// Interface is one of Alipay's protocols.
type Interface string

// WAP is the mobile web interface, version 1.2.
const WAP Interface = "wap"

// PaymentState is what the shop knows of a trade.
type PaymentState string

// The states of a payment.
const (
	PaymentOpen   PaymentState = "open"
	PaymentPaid   PaymentState = "paid" // Its money is on the books.
	PaymentClosed PaymentState = "closed"
	PaymentLapsed PaymentState = "lapsed" // Long expired, with no word from Alipay.
)

// Money counts even on a payment that the shop had given up on.
var paymentMoves = map[PaymentState][]PaymentState{
	PaymentOpen:   {PaymentPaid, PaymentClosed, PaymentLapsed},
	PaymentLapsed: {PaymentPaid, PaymentClosed},
	PaymentClosed: {PaymentPaid},
}

// CanBecome reports whether a payment may move from s to next.
func (s PaymentState) CanBecome(next PaymentState) bool {
	return slices.Contains(paymentMoves[s], next)
}

// Payment is one Alipay trade for an order.
type Payment struct {
	ID         int64
	OrderID    int64
	OutTradeNo string // The shop's number for the trade.
	TradeNo    string // Alipay's, once it is known.
	Interface  Interface
	Test       bool
	State      PaymentState

	Amount   Fen // Asked for.
	Received Fen
	Refunded Fen
	// ByOwner is set when Received rests on the owner's word.
	ByOwner bool

	// Failure is the payment.Cause that kept the last attempt from reaching
	// the cashier, and FailureDetail the driver's own words.
	Failure       string
	FailureDetail string

	CreatedAt time.Time
	ExpiresAt time.Time
	PaidAt    *time.Time
	// ReturnedAt is when the shopper's return link was first used.
	ReturnedAt *time.Time
	// ConfirmBy is set while a return waits for the notification that proves it.
	ConfirmBy *time.Time
}

// Held is the money that came in and has not gone back.
func (p Payment) Held() Fen { return p.Received - p.Refunded }

// RefundOrigin says how the shop came to know of a refund.
type RefundOrigin string

// The origins of a refund.
const (
	RefundByHand  RefundOrigin = "by_hand" // The owner made it in her Alipay account and recorded it.
	RefundOutside RefundOrigin = "outside" // Alipay reported it, and no record of the shop's explains it.
)

// Refund is money given back from one payment.
type Refund struct {
	ID        int64
	PaymentID int64
	Number    string
	Origin    RefundOrigin
	Amount    Fen
	Reason    string
	// RequestKey names the form that asked for it: one form refunds once.
	RequestKey *string
	CreatedAt  time.Time
}
