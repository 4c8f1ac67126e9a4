package admin

import (
	"cmp"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/fulfilment"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
	"xiaopu/web/view"
)

// The prefixes of two forms' fields, since the same page has others for a parcel and for units.
const (
	arrivedPrefix     = "arrived_"
	replacementPrefix = "replacement_"
)

// requestCard is the shopper's latest request, and what its forms hold.
type requestCard struct {
	orders.RequestDetails
	// MayAsk, MayReceive and MayReplace say which forms are offered.
	MayAsk, MayReceive, MayReplace bool
	Address                        string
	Shipment                       orders.Shipment
	// Posted is the fields of a form that has come back.
	Posted map[string][]string
}

// Value returns what was typed into a field, or else its default.
func (r requestCard) Value(field string, preset any) any {
	if typed := r.Posted[field]; len(typed) > 0 {
		return typed[0]
	}
	return preset
}

func (p *Pages) requestCard(c *gin.Context, order *models.Order) (card requestCard, err error) {
	if card.RequestDetails, err = orders.RequestDetailsOf(p.read(c), order); err != nil {
		return card, err
	}
	answerable := order.Request.Open() && !order.Returning()
	card.MayAsk = answerable && len(card.Returnable) > 0 && !order.Request.Return.Sent()
	card.MayReceive = orders.MayReceiveGoods(order) && len(card.Returnable) > 0
	card.MayReplace = answerable && len(card.Replaceable) > 0
	if card.MayReplace {
		if card.Shipment.Carrier, err = orders.LastCarrier(p.read(c)); err != nil {
			return card, err
		}
	}
	if !card.MayAsk {
		return card, nil
	}
	remembered, _, err := orders.ReturnAddressKey.Get(p.read(c))
	card.Address = cmp.Or(order.Request.Return.Address, remembered)
	return card, err
}

func (p *Pages) showRequestPhoto(c *gin.Context, order *models.Order) error {
	return view.ServeRequestPhoto(c, p.read(c), order)
}

func (p *Pages) askForGoods(c *gin.Context, order *models.Order) error {
	cmd := fulfilment.AskForGoodsCommand{OrderCommand: orderCommand(c, order), Address: c.PostForm("return_address")}
	if err := p.use.Fulfilment.AskForGoods(c.Request.Context(), actor(c), cmd); err != nil {
		return p.refuseOrderForm(c, order, err, func(page *orderPage) {
			if page.Asked.MayAsk {
				page.Asked.Address, page.Refused = cmd.Address, "ask-for-goods"
			} else {
				page.keepUnsaved(cmd.Address)
			}
		})
	}
	return p.Done(c, orderPath(order), i18n.M("admin.returns.ask.done"))
}

func (p *Pages) receiveGoods(c *gin.Context, order *models.Order) error {
	cmd := fulfilment.ReceiveGoodsCommand{OrderCommand: orderCommand(c, order), ArrivalForm: orders.ArrivalForm{
		Quantities: postedBySKU(c, order, arrivedPrefix, orders.QuantityField),
		Restock:    postedBySKU(c, order, arrivedPrefix, orders.RestockField),
	}}
	if err := p.use.Fulfilment.ReceiveGoods(c.Request.Context(), actor(c), cmd); err != nil {
		return p.refuseOrderForm(c, order, prefixFields(err, arrivedPrefix), func(page *orderPage) {
			page.Asked.Posted, page.Refused = c.Request.PostForm, "receive-goods"
		})
	}
	return p.Done(c, orderPath(order), i18n.M("admin.returns.receive.done"))
}

func (p *Pages) replaceGoods(c *gin.Context, order *models.Order) error {
	cmd := fulfilment.ReplaceCommand{
		OrderCommand: orderCommand(c, order),
		Quantities:   postedBySKU(c, order, replacementPrefix, orders.QuantityField),
		Shipment: orders.Shipment{
			Carrier: c.PostForm(replacementPrefix + "carrier"), TrackingNumber: c.PostForm(replacementPrefix + "tracking_number"),
			ByHand: ticked(c, replacementPrefix+"by_hand"),
		},
	}
	if err := p.use.Fulfilment.Replace(c.Request.Context(), actor(c), cmd); err != nil {
		return p.refuseOrderForm(c, order, prefixFields(err, replacementPrefix), func(page *orderPage) {
			if page.Asked.MayReplace {
				page.Asked.Posted, page.Asked.Shipment, page.Refused = c.Request.PostForm, cmd.Shipment, "replace"
			} else {
				page.keepUnsaved(cmd.Carrier, cmd.TrackingNumber)
			}
		})
	}
	return p.Done(c, orderPath(order), i18n.M("admin.returns.replace.done"))
}

// postedBySKU collects one field of each of an order's lines. It returns nil if none was sent.
func postedBySKU(c *gin.Context, order *models.Order, prefix string, field func(sku string) string) map[string]string {
	typed := map[string]string{}
	for _, line := range order.Lines {
		if value, sent := c.GetPostForm(prefix + field(line.SKU)); sent {
			typed[line.SKU] = value
		}
	}
	if len(typed) == 0 {
		return nil
	}
	return typed
}

// prefixFields returns a fault with its fields named as the page names them.
func prefixFields(err error, prefix string) error {
	refusal := fault.As(err)
	if refusal == nil {
		return err
	}
	renamed := *refusal // Two taps share one fault, so it must not be changed.
	renamed.Fields = nil
	for _, field := range refusal.Fields {
		renamed.Fields = append(renamed.Fields, fault.Field{Name: prefix + field.Name, Message: field.Message})
	}
	return &renamed
}
