package models

import "slices"

// DigitalKind says what a variant delivers in place of goods. It is empty for goods.
type DigitalKind string

// The kinds of digital goods.
const (
	DigitalKeys DigitalKind = "keys" // One key from a pool for each unit.
	DigitalText DigitalKind = "text" // The same text for everybody.
	DigitalFile DigitalKind = "file"
)

// Units is some of one order line's units.
type Units struct {
	LineID   int64
	Quantity int
}

// Unsent returns how many of the line's units have neither left nor been withdrawn.
func (l OrderLine) Unsent() int { return l.Quantity - l.Sent - l.Withdrawn }

// Kept returns how many of the line's units have left and not come back.
func (l OrderLine) Kept() int { return l.Sent - l.Returned }

// Line finds one of the order's lines, or returns nil.
func (o Order) Line(id int64) *OrderLine {
	for i := range o.Lines {
		if o.Lines[i].ID == id {
			return &o.Lines[i]
		}
	}
	return nil
}

// Unsent returns how many of the order's units have neither left nor been withdrawn.
func (o Order) Unsent() (units int) {
	for _, line := range o.Lines {
		units += line.Unsent()
	}
	return units
}

// AnySent reports whether any unit has left, be it a digital one.
func (o Order) AnySent() bool {
	return slices.ContainsFunc(o.Lines, func(l OrderLine) bool { return l.Sent > 0 })
}

// GoodsLeft reports whether the shopper has had something that the shop cannot take back.
func (o Order) GoodsLeft() bool {
	return slices.ContainsFunc(o.Lines, func(l OrderLine) bool { return l.Sent > 0 && (o.Delivery != DeliveryNone || l.Digital != "") })
}

// PartlySent reports whether a parcel has left and other units still wait.
func (o Order) PartlySent() bool {
	return o.Status == OrderPaid && slices.ContainsFunc(o.Lines, func(l OrderLine) bool { return l.Sent > 0 && l.Digital == "" })
}

// RefundLine is the units of one order line that a refund is for.
type RefundLine struct {
	RefundID    int64 `gorm:"primaryKey;autoIncrement:false"`
	OrderLineID int64 `gorm:"primaryKey;autoIncrement:false"`
	// Unsent and Sent count the units by their state when the refund was made.
	Unsent, Sent int
	// Returned counts the sent ones that go back into stock with the refund.
	Returned int
	// Share is what was paid for them.
	Share Fen
}

// Quantity returns how many units it names.
func (l RefundLine) Quantity() int { return l.Unsent + l.Sent }
