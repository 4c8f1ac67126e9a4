package api

import (
	"time"

	"xiaopu/internal/shop/orders"
	"xiaopu/models"
)

// order lists its fields one by one, so that no secret of the record can reach a script.
type order struct {
	Number   string             `json:"number"`
	Status   models.OrderStatus `json:"status" enum:"pending,confirming,paid,shipped,completed,cancelled,refunded"`
	Test     bool               `json:"test" doc:"No real money moves for a test order."`
	Hold     orders.Hold        `json:"hold" doc:"Why a paid order must not leave, such as refunding or requested, or empty. More reasons may be added."`
	Discount string             `json:"discount"`
	Shipping string             `json:"shipping"`
	Total    string             `json:"total" example:"10.01"`
	Paid     string             `json:"paid" doc:"All the money received, whatever the status."`
	Refunded string             `json:"refunded"`

	Delivery     models.Delivery `json:"delivery" doc:"parcel, local, pickup, or none if nothing is to be sent."`
	DeliverOn    string          `json:"deliver_on" doc:"The day that the shopper chose, such as 2026-12-31, or empty."`
	PickupPlace  string          `json:"pickup_place"`
	Recipient    recipient       `json:"recipient"`
	Note         string          `json:"note" doc:"The shopper's."`
	PackingNote  string          `json:"packing_note"`
	InvoiceTitle string          `json:"invoice_title"`
	TaxNumber    string          `json:"tax_number"`

	Lines   []orderLine `json:"lines" nullable:"false"`
	Parcels []parcel    `json:"parcels" nullable:"false"`

	CreatedAt time.Time  `json:"created_at"`
	PaidAt    *time.Time `json:"paid_at,omitempty"`
	ShippedAt *time.Time `json:"shipped_at,omitempty"`
	ChangedAt time.Time  `json:"changed_at,omitzero" required:"false" doc:"In lists only. Send the last one as the next changed_since."`
}

type recipient struct {
	Name     string `json:"name"`
	Phone    string `json:"phone"`
	Address  string `json:"address"`
	Province string `json:"province"`
}

type orderLine struct {
	SKU      string `json:"sku"`
	Name     string `json:"name"`
	Variant  string `json:"variant"`
	Price    string `json:"price"`
	Discount string `json:"discount" doc:"The line's share of the order's."`
	Quantity int    `json:"quantity"`
	ToShip   int    `json:"to_ship" doc:"The units that may leave now."`
	OnHold   int    `json:"on_hold"`
	Sent     int    `json:"sent"`
	Returned int    `json:"returned"`
	ShipsOn  string `json:"ships_on" doc:"The day from which a pre-sale ships, or empty."`
	Answer   string `json:"answer" doc:"The shopper's answer to the product's question."`
}

type parcel struct {
	Carrier        string    `json:"carrier"`
	TrackingNumber string    `json:"tracking_number"`
	Replacement    bool      `json:"replacement" doc:"It repeats units that an earlier parcel held."`
	Lines          []units   `json:"lines" nullable:"false"`
	CreatedAt      time.Time `json:"created_at"`
}

type units struct {
	SKU      string `json:"sku"`
	Quantity int    `json:"quantity" minimum:"1"`
}

func orderOf(p orders.Packing) order {
	o := order{
		Number: p.Number, Status: p.Status, Test: p.Test, Hold: p.Hold,
		Discount: p.Discount.String(), Shipping: p.Shipping.String(), Total: p.Total.String(),
		Paid: p.Received().String(), Refunded: p.Refunded().String(),
		Delivery: p.Delivery, DeliverOn: p.DeliverOn, PickupPlace: p.PickupPlace,
		Recipient: recipient{Name: p.Recipient.Name, Phone: p.Recipient.Phone, Address: p.Recipient.Address, Province: p.Recipient.Province},
		Note:      p.Note, PackingNote: p.PackingNote, InvoiceTitle: p.InvoiceTitle, TaxNumber: p.TaxNumber,
		Lines: []orderLine{}, Parcels: []parcel{},
		CreatedAt: p.CreatedAt, PaidAt: p.PaidAt, ShippedAt: p.ShippedAt,
	}
	for _, line := range p.Lines {
		o.Lines = append(o.Lines, orderLine{
			SKU: line.SKU, Name: line.ProductName, Variant: line.VariantName, Price: line.Price.String(), Discount: line.Discount.String(),
			Quantity: line.Quantity, ToShip: p.ToGoOf(line.ID), OnHold: p.OnHoldOf(line.ID), Sent: line.Sent, Returned: line.Returned,
			ShipsOn: line.ShipsOn, Answer: line.Answer,
		})
	}
	for _, sent := range p.Parcels {
		item := parcel{Carrier: sent.Carrier, TrackingNumber: sent.TrackingNumber, Replacement: sent.Replacement, Lines: []units{}, CreatedAt: sent.CreatedAt}
		for _, line := range sent.Lines {
			item.Lines = append(item.Lines, units{SKU: p.Line(line.OrderLineID).SKU, Quantity: line.Quantity})
		}
		o.Parcels = append(o.Parcels, item)
	}
	return o
}
