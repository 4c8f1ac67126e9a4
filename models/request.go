package models

import "time"

// RequestState is where a shopper's request for a refund stands. It is empty if none was made.
type RequestState string

// The states of a request.
const (
	RequestOpen      RequestState = "open" // Also during its return, and while its refund is under way, which Alipay may yet refuse.
	RequestWithdrawn RequestState = "withdrawn"
	RequestDeclined  RequestState = "declined"
	RequestRefunded  RequestState = "refunded"
	RequestReplaced  RequestState = "replaced"
)

// ReturnStep is how far the goods of a request have come back. It is empty unless the owner asked for them.
type ReturnStep string

// The steps of a return.
const (
	ReturnAsked    ReturnStep = "asked"
	ReturnSent     ReturnStep = "sent"
	ReturnReceived ReturnStep = "received"
)

// The events of a return. None has a Detail.
const (
	EventReturnRequested EventKind = "return_requested"
	EventReturnAsked     EventKind = "return_asked"
	EventReturnSent      EventKind = "return_sent"
	EventReturnReceived  EventKind = "return_received"
	EventRequestReplaced EventKind = "request_replaced"
)

// RefundRequest is the latest time that a shopper asked for a refund.
type RefundRequest struct {
	State  RequestState
	Reason string
	// Answer is why the owner declined.
	Answer string
	// Round counts the order's requests, this one included.
	Round int
	At    *time.Time
	// OffersGoods is set if the shopper asked for a return, and not only for the money.
	OffersGoods bool
	Return      Return `gorm:"embedded;embeddedPrefix:return_"`
}

// Open reports whether the shopper is waiting for an answer.
func (r RefundRequest) Open() bool { return r.State == RequestOpen }

// AwaitsGoods reports whether the owner has asked for the goods, and will answer once they are back.
func (r RefundRequest) AwaitsGoods() bool { return r.Open() && r.Return.UnderWay() }

// Return is the way back of a request's goods.
type Return struct {
	Step ReturnStep
	// Address is where the shopper was told to send them.
	Address        string
	Carrier        string
	TrackingNumber string
}

// UnderWay reports whether the goods were asked for and have not arrived.
func (r Return) UnderWay() bool { return r.Step == ReturnAsked || r.Step == ReturnSent }

// Sent reports whether the goods have left the shopper.
func (r Return) Sent() bool { return r.Step == ReturnSent || r.Step == ReturnReceived }
