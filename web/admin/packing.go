package admin

import (
	"slices"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/fulfilment"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
	"xiaopu/web/view"
)

// maxSharedAddresses is how many recipients with several orders a page points out.
const maxSharedAddresses = 20

func (p *Pages) packingRoutes(clerk gin.IRoutes) {
	clerk.GET("/orders/picking", p.Handle(p.showPickingList))
	clerk.GET("/orders/:number/together", p.Handle(p.withOrder(p.showTogether)))
	clerk.POST("/orders/:number/together", p.Handle(p.withOrder(p.shipTogether)))
	clerk.POST("/orders/:number/packing-note", p.Handle(p.withOrder(p.savePackingNote)))
}

// togetherPage offers one parcel for the orders that go where Order does.
type togetherPage struct {
	Order    *models.Order
	Orders   []orders.Packing
	Shipment orders.Shipment
	// chosen is the numbers that a refused form had switched on, or nil for all.
	chosen []string
}

// Chosen reports whether an order's switch is on.
func (p togetherPage) Chosen(number string) bool {
	return p.chosen == nil || slices.Contains(p.chosen, number)
}

func (p *Pages) showTogether(c *gin.Context, order *models.Order) (err error) {
	page := togetherPage{Order: order, Shipment: orders.Shipment{ByHand: order.Delivery == models.DeliveryLocal}}
	if page.Orders, err = orders.ToSameAddress(p.read(c), order); err != nil {
		return err
	}
	if page.Shipment.Carrier, err = orders.LastCarrier(p.read(c)); err != nil {
		return err
	}
	return p.Page(c, "together", page)
}

func (p *Pages) shipTogether(c *gin.Context, order *models.Order) (err error) {
	chosen := c.PostFormArray("order")
	typed := typedShipment(c)
	typed.ByHand = ticked(c, "by_hand")
	cmd := fulfilment.ShipTogetherCommand{Submission: view.Submission(c), Shipment: typed, Orders: map[string]revision.Revision{}}
	for _, number := range chosen {
		cmd.Orders[number] = revision.Revision(c.PostForm("revision[" + number + "]"))
	}
	refusal := p.use.Fulfilment.ShipTogether(c.Request.Context(), actor(c), cmd)
	if refusal == nil {
		return p.Done(c, ordersPath+"?queue=ship", i18n.M("admin.sheets.shipped_count", "Count", len(cmd.Orders)))
	}
	if fault.As(refusal) == nil {
		return refusal
	}
	page := togetherPage{Order: order, Shipment: cmd.Shipment, chosen: chosen}
	if page.Orders, err = orders.ToSameAddress(p.read(c), order); err != nil {
		return err
	}
	return p.Refuse(c, "together", page, refusal)
}

// orderPacking is what an order's page shows to whoever packs it.
type orderPacking struct {
	TypedPackingNote orders.PackingNoteForm
	// SameAddress counts the other orders that could go in the same parcel.
	SameAddress int
}

func (p *Pages) orderPacking(c *gin.Context, order *models.Order) (orderPacking, error) {
	packing := orderPacking{TypedPackingNote: orders.PackingNoteOf(order)}
	if order.Status != models.OrderPaid {
		return packing, nil
	}
	all, err := orders.ToSameAddress(p.read(c), order)
	if slices.ContainsFunc(all, func(other orders.Packing) bool { return other.ID == order.ID }) {
		packing.SameAddress = len(all) - 1
	}
	return packing, err
}

func (p *Pages) savePackingNote(c *gin.Context, order *models.Order) error {
	typed := orders.PackingNoteForm{Text: c.PostForm("packing_note")}
	cmd := fulfilment.SavePackingNoteCommand{OrderCommand: orderCommand(c, order), PackingNoteForm: typed}
	if err := p.use.Fulfilment.SavePackingNote(c.Request.Context(), actor(c), cmd); err != nil {
		return p.refuseOrderForm(c, order, err, func(page *orderPage) {
			present := page.TypedPackingNote
			page.TypedPackingNote, page.Refused = revision.Merge(cmd.Revision, typed, present), "packing_note"
			if revision.IsOutOfDate(err) {
				page.TypedPackingNote = present.With(page.TypedPackingNote)
			}
		})
	}
	return p.Done(c, orderPath(order), i18n.M("admin.owner_note.done"))
}
