package models

import (
	"slices"
	"time"
)

// Sale is a variant's price for a time. The zero value is no sale.
type Sale struct {
	Price Fen
	// Starts is the first moment of the sale, and Ends the first after it. Nil leaves that side open.
	Starts, Ends *time.Time
}

// Equal reports whether two sales have the same price and times.
func (s Sale) Equal(other Sale) bool {
	return s.Price == other.Price && sameMoment(s.Starts, other.Starts) && sameMoment(s.Ends, other.Ends)
}

// Window says where a moment lies between a start and an end.
type Window string

// The places of a moment.
const (
	WindowUpcoming Window = "upcoming"
	WindowOpen     Window = "open"
	WindowClosed   Window = "closed"
)

// Window returns whether the sale is still to come, on or over.
func (s Sale) Window(now time.Time) Window { return windowAt(now, s.Starts, s.Ends) }

// PreSale is when a product can be ordered, and when it ships. The zero value is an ordinary product.
type PreSale struct {
	// OpensAt is the first moment at which it can be ordered, and ClosesAt the first at which it no longer can.
	OpensAt, ClosesAt *time.Time
	ShipsOn           string // A day in China, as time.DateOnly writes it, or empty.
}

// IsZero reports whether the product is an ordinary one.
func (p PreSale) IsZero() bool { return p == PreSale{} }

// Equal reports whether two pre-sales have the same times.
func (p PreSale) Equal(other PreSale) bool {
	return p.ShipsOn == other.ShipsOn && sameMoment(p.OpensAt, other.OpensAt) && sameMoment(p.ClosesAt, other.ClosesAt)
}

// PriceAt returns what the variant costs at a moment. A sale never raises the price.
func (v Variant) PriceAt(now time.Time) Fen {
	if v.Sale.Price > 0 && v.Sale.Window(now) == WindowOpen {
		return min(v.Price, v.Sale.Price)
	}
	return v.Price
}

// At returns the variant as it is offered at a moment: during a sale its Price is the
// sale's, and its ListPrice the usual price. The result must not be stored.
func (v Variant) At(now time.Time) Variant {
	if price := v.PriceAt(now); price < v.Price {
		v.Price, v.ListPrice, v.Reduced = price, v.Price, true
	}
	if v.Product != nil {
		v.Product = new(v.Product.At(now))
	}
	return v
}

// SaleWindow returns whether the product can be ordered at a moment.
func (p Product) SaleWindow(now time.Time) Window {
	return windowAt(now, p.PreSale.OpensAt, p.PreSale.ClosesAt)
}

// At returns the product and its variants as they are offered at a moment. The result must not be stored.
func (p Product) At(now time.Time) Product {
	p.Window, p.Variants = p.SaleWindow(now), slices.Clone(p.Variants)
	if p.PreSale.ShipsOn != "" && p.PreSale.ShipsOn < now.In(ChinaTime).Format(time.DateOnly) {
		p.PreSale.ShipsOn = "" // A day that has passed promises nothing.
	}
	for i, v := range p.Variants {
		v.Product = nil // It would lead back to p.
		p.Variants[i] = v.At(now)
	}
	return p
}

// OutsideWindow reports whether a product that At returned has not opened yet, or has closed.
func (p Product) OutsideWindow() bool { return p.Window == WindowUpcoming || p.Window == WindowClosed }

func windowAt(now time.Time, starts, ends *time.Time) Window {
	switch {
	case ends != nil && !now.Before(*ends):
		return WindowClosed
	case starts != nil && now.Before(*starts):
		return WindowUpcoming
	default:
		return WindowOpen
	}
}

func sameMoment(a, b *time.Time) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Equal(*b)
}
