package models

import (
	"slices"
	"strings"
	"time"
)

// OrderStatus is where an order stands.
type OrderStatus string

// The states of an order.
const (
	OrderPending    OrderStatus = "pending"
	OrderConfirming OrderStatus = "confirming" // Money may have moved: it keeps its stock and does not expire.
	OrderPaid       OrderStatus = "paid"
	OrderShipped    OrderStatus = "shipped"
	OrderCompleted  OrderStatus = "completed"
	OrderCancelled  OrderStatus = "cancelled"
	OrderRefunded   OrderStatus = "refunded" // In full.
)

// OrderStatuses lists the states in the order of an order's life.
var OrderStatuses = []OrderStatus{
	OrderPending, OrderConfirming, OrderPaid, OrderShipped, OrderCompleted, OrderCancelled, OrderRefunded,
}

var orderMoves = map[OrderStatus][]OrderStatus{
	OrderPending:    {OrderConfirming, OrderPaid, OrderCancelled},
	OrderConfirming: {OrderPaid, OrderCancelled},
	OrderPaid:       {OrderShipped, OrderCompleted, OrderRefunded, OrderCancelled}, // Completed if it needs no parcel; cancelled if it cost nothing.
	OrderShipped:    {OrderCompleted, OrderRefunded},
	OrderCompleted:  {OrderRefunded},
	OrderCancelled:  {OrderPaid}, // A late payment.
}

// CanBecome reports whether an order may move from s to next.
func (s OrderStatus) CanBecome(next OrderStatus) bool {
	return slices.Contains(orderMoves[s], next)
}

// CancelReason says why an order was cancelled.
type CancelReason string

// The reasons for a cancellation. Only an expired order revives by itself.
const (
	CancelExpired   CancelReason = "expired"
	CancelByShopper CancelReason = "shopper"
	CancelByOwner   CancelReason = "owner"
	CancelNotPaid   CancelReason = "not_paid" // It was confirming, and nothing is left that could pay it.
	CancelWentLive  CancelReason = "went_live"
)

// Completion says how an order came to be completed.
type Completion string

// The ways to complete.
const (
	CompletedByShopper Completion = "shopper"
	CompletedByTime    Completion = "time"
	CompletedAtCounter Completion = "counter"
	CompletedByPayment Completion = "payment"
)

// Recipient is who gets the parcel.
type Recipient struct {
	Name    string
	Phone   string
	Address string // The whole of it.
	// Province is empty if the address does not say and shipping did not depend on it.
	Province string
}

// Line is the phone number without its extension, which anybody can make up.
func (r Recipient) Line() string {
	line, _, _ := strings.Cut(r.Phone, "转")
	return line
}

// Delivery is how an order's goods reach the shopper.
type Delivery string

// The ways of delivery.
const (
	DeliveryParcel Delivery = "parcel"
	DeliveryPickup Delivery = "pickup"
	DeliveryNone   Delivery = "none" // Nothing is sent, so the order completes when it is paid.
)

// Order is what was bought, frozen at checkout.
type Order struct {
	ID     int64
	Number string
	// Token is the unguessable key to the order's page.
	Token string
	// CheckoutKey names the cart that it came from: one cart makes one order.
	CheckoutKey  string
	Status       OrderStatus
	CancelReason CancelReason
	Test         bool

	// PaymentLinkID is set if it came from a payment link instead of a cart.
	PaymentLinkID *int64

	Recipient Recipient `gorm:"embedded"`
	Note      string
	Delivery  Delivery
	// PickupCode is what the shopper shows at the counter.
	PickupCode  string
	PickupPlace string

	InvoiceTitle string
	TaxNumber    string

	CouponID   *int64
	CouponCode string
	// CouponPhone is whose use it is, whatever becomes of the recipient's number.
	CouponPhone string
	CouponHeld  bool

	Discount Fen
	Shipping Fen
	Total    Fen
	// PaymentID is the payment that paid the order.
	PaymentID *int64

	Carrier        string
	TrackingNumber string

	// OwnerNote is never shown to the shopper.
	OwnerNote string
	Request   RefundRequest `gorm:"embedded;embeddedPrefix:request_"`
	// Erased is set once the shopper's personal details are gone.
	Erased bool

	CreatedAt time.Time
	ExpiresAt time.Time
	PaidAt    *time.Time
	ShippedAt *time.Time

	Lines    []OrderLine
	Payments []Payment
}

// Path is the address of the order's page, within the shop.
func (o Order) Path() string { return "/orders/" + o.Token }

// Payable reports whether the shopper may still go to the cashier.
func (o Order) Payable(now time.Time) bool {
	return o.Status == OrderPending && now.Before(o.ExpiresAt)
}

// CanBeCancelled reports whether the shopper or the owner may cancel the order.
// Money may have moved for a confirming one, so that is for the owner alone,
// and only while none is on the books. She may also cancel one that cost nothing.
func (o Order) CanBeCancelled(by CancelReason) bool {
	free := o.Status == OrderPaid && o.Total == 0
	return o.Status == OrderPending || (o.Status == OrderConfirming || free) && by == CancelByOwner && o.Received() == 0
}

// OpenPayment finds the payment that is open on an interface, or returns nil.
func (o Order) OpenPayment(via Interface) *Payment {
	for i, p := range o.Payments {
		if p.State == PaymentOpen && p.Interface == via {
			return &o.Payments[i]
		}
	}
	return nil
}

// Subtotal is the sum of the lines.
func (o Order) Subtotal() (sum Fen) {
	for _, line := range o.Lines {
		sum += line.Total()
	}
	return sum
}

// Received is all the money that came in for the order, whatever its status.
func (o Order) Received() (sum Fen) {
	for _, p := range o.Payments {
		sum += p.Received
	}
	return sum
}

// Refunded is all the money that has gone back.
func (o Order) Refunded() (sum Fen) {
	for _, p := range o.Payments {
		sum += p.Refunded
	}
	return sum
}

// Refunding is all the money that is on its way back.
func (o Order) Refunding() (sum Fen) {
	for _, p := range o.Payments {
		sum += p.Refunding
	}
	return sum
}

// PaidBy reports whether this is the payment that paid the order.
func (o Order) PaidBy(paymentID int64) bool { return o.PaymentID != nil && *o.PaymentID == paymentID }

// PayingPayment finds the payment that paid the order, or returns nil.
func (o Order) PayingPayment() *Payment {
	for i, p := range o.Payments {
		if o.PaidBy(p.ID) {
			return &o.Payments[i]
		}
	}
	return nil
}

// Returning reports whether money that paid the order is on its way back.
func (o Order) Returning() bool {
	paying := o.PayingPayment()
	return paying != nil && paying.Refunding > 0
}

// OrderLine is one variant in an order, with its names and price as they were.
type OrderLine struct {
	ID          int64
	OrderID     int64
	VariantID   int64 `gorm:"default:null"` // Zero, stored as NULL, on a payment link's line.
	SKU         string
	ProductName string
	VariantName string
	Picture     string
	Price       Fen
	Quantity    int
	Discount    Fen // The line's share of the order's.
	// StockHeld is what the line has taken and not given back. It is zero for
	// a variant that was not counted at the time.
	StockHeld int
}

// Total is the price times the quantity.
func (l OrderLine) Total() Fen { return l.Price * Fen(l.Quantity) }

// EventKind names something that happened to an order.
type EventKind string

// The kinds of event, with what their Detail holds.
const (
	EventPlaced        EventKind = "placed"
	EventConfirming    EventKind = "confirming"
	EventPaid          EventKind = "paid"
	EventShipped       EventKind = "shipped"        // The carrier and tracking number, until they are corrected or erased.
	EventCancelled     EventKind = "cancelled"      // The CancelReason.
	EventRefunded      EventKind = "refunded"       // The amount in yuan.
	EventGatewayFailed EventKind = "gateway_failed" // The payment.Cause. For the owner only.

	EventCompleted         EventKind = "completed" // The Completion.
	EventAddressCorrected  EventKind = "address_corrected"
	EventTrackingCorrected EventKind = "tracking_corrected"
	EventRequested         EventKind = "refund_requested"
	EventWithdrawn         EventKind = "request_withdrawn"
	EventDeclined          EventKind = "request_declined"
	EventErased            EventKind = "erased"
)

// OrderEvent is one line of an order's timeline.
type OrderEvent struct {
	ID        int64
	OrderID   int64
	Kind      EventKind
	Detail    string
	CreatedAt time.Time
}
