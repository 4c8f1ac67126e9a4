package api

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"time"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/service/fulfilment"
	"xiaopu/internal/shop/apitokens"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
)

func (s *server) orderRoutes() {
	register(s, route{
		method: http.MethodGet, path: "/orders", scope: apitokens.OrdersRead,
		id: "list-orders", summary: "List orders, the least recently changed first",
	}, s.listOrders)
	register(s, route{
		method: http.MethodGet, path: "/orders/{number}", scope: apitokens.OrdersRead,
		id: "read-order", summary: "Read an order",
	}, s.readOrder)
	register(s, route{
		method: http.MethodPost, path: "/orders/{number}/parcels", scope: apitokens.ParcelsWrite, status: http.StatusCreated,
		id: "add-parcel", summary: "Record that a parcel was sent",
	}, s.addParcel)
}

type listOrdersInput struct {
	Status       models.OrderStatus `query:"status" enum:"pending,confirming,paid,shipped,completed,cancelled,refunded"`
	ChangedSince time.Time          `query:"changed_since" doc:"Only orders that changed at or after this time."`
	Cursor       string             `query:"cursor"`
	Limit        int                `query:"limit" minimum:"1" maximum:"200" default:"50"`
}

const orderCursorFormat = "%d-%d"

func (s *server) listOrders(ctx context.Context, _ caller, in *listOrdersInput) (list[order], error) {
	page := list[order]{Items: []order{}}
	query := orders.ChangeQuery{Status: in.Status, Since: in.ChangedSince, Limit: in.Limit}
	if in.Cursor != "" {
		_, err := fmt.Sscanf(in.Cursor, orderCursorFormat, &query.After.Stamp, &query.After.OrderID)
		if err != nil {
			return page, errBadCursor()
		}
	}
	changes, more, err := orders.Changed(ctx, s.Reader.DB, query, s.Reader.Now)
	if err != nil {
		return page, err
	}
	for _, change := range changes {
		item := orderOf(change.Packing)
		item.ChangedAt = change.Position.Time()
		page.Items = append(page.Items, item)
	}
	if more {
		last := changes[len(changes)-1].Position
		page.NextCursor = fmt.Sprintf(orderCursorFormat, last.Stamp, last.OrderID)
	}
	return page, nil
}

func errBadCursor() error { return fault.New(fault.Invalid, "api.bad_cursor") }

type readOrderInput struct {
	Number string `path:"number"`
}

func (s *server) readOrder(ctx context.Context, _ caller, in *readOrderInput) (order, error) {
	packing, err := orders.PackingByNumber(ctx, s.Reader.DB, in.Number)
	return orderOf(packing), err
}

type addParcelInput struct {
	Number         string `path:"number"`
	IdempotencyKey string `header:"Idempotency-Key" maxLength:"255"`
	Body           newParcel
}

type newParcel struct {
	Carrier        string  `json:"carrier"`
	TrackingNumber string  `json:"tracking_number"`
	Lines          []units `json:"lines,omitempty" minItems:"1" doc:"Without them, all that may leave is sent."`
}

// addParcel answers with the parcel alone, since the token may have no right to read the order.
func (s *server) addParcel(ctx context.Context, from caller, in *addParcelInput) (newParcel, error) {
	found, err := orders.ByNumber(s.Reader.DB.Read(ctx), in.Number)
	if err != nil {
		return newParcel{}, err
	}
	cmd := fulfilment.ShipCommand{
		OrderCommand: fulfilment.OrderCommand{OrderID: found.ID},
		Shipment:     orders.Shipment{Carrier: in.Body.Carrier, TrackingNumber: in.Body.TrackingNumber},
		Quantities:   map[string]string{},
	}
	for _, line := range in.Body.Lines {
		if _, repeated := cmd.Quantities[line.SKU]; repeated {
			return newParcel{}, fault.New(fault.Invalid, "api.sku_repeated", "SKU", line.SKU)
		}
		cmd.Quantities[line.SKU] = strconv.Itoa(line.Quantity)
	}
	if cmd.Submission, err = from.submission(in.IdempotencyKey, in); err != nil {
		return newParcel{}, err
	}
	if err := s.UseCases.Fulfilment.Ship(ctx, from.actor, cmd); err != nil {
		return newParcel{}, in.Body.locate(err)
	}
	stored, err := cmd.Clean()
	return newParcel{Carrier: stored.Carrier, TrackingNumber: stored.TrackingNumber, Lines: in.Body.Lines}, err
}

// locate returns a fault with its quantities named by their places in the request.
func (p newParcel) locate(err error) error {
	refusal := fault.As(err)
	if refusal == nil {
		return err
	}
	located := *refusal // Two calls with one key share a fault, so it must not be changed.
	located.Fields = slices.Clone(refusal.Fields)
	for i, field := range located.Fields {
		if at := slices.IndexFunc(p.Lines, func(line units) bool { return orders.QuantityField(line.SKU) == field.Name }); at >= 0 {
			located.Fields[i].Name = fmt.Sprintf("lines[%d].quantity", at)
		}
	}
	return &located
}
