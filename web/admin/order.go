package admin

import (
	"slices"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/fault"
	"xiaopu/internal/i18n"
	"xiaopu/internal/ledger"
	"xiaopu/internal/orders"
	"xiaopu/models"
)

type orderPage struct {
	*models.Order
	itemList
	Settled     []item
	Refunds     []refund
	RefundForms []refundForm
	Timeline    []moment
	Shipment    orders.Shipment
	Cancellable bool
}

// Failure is the payment whose shopper could not reach Alipay, unless money has come since.
func (p orderPage) Failure() *models.Payment {
	if last := len(p.Payments) - 1; last >= 0 && p.Payments[last].Failure != "" && p.Received() == 0 {
		return &p.Payments[last]
	}
	return nil
}

// Returning reports whether money that paid the order is on its way back.
func (p orderPage) Returning() bool {
	return slices.ContainsFunc(p.Payments, func(trade models.Payment) bool { return p.PaidBy(trade.ID) && trade.Refunding > 0 })
}

func orderPath(order *models.Order) string { return ordersPath + "/" + order.Number }

func (p *Pages) withOrder(handler func(*gin.Context, *models.Order) error) func(*gin.Context) error {
	return func(c *gin.Context) error {
		order, err := orders.ByNumber(p.read(c), c.Param("number"))
		if err != nil {
			return err
		}
		return handler(c, order)
	}
}

func (p *Pages) orderPage(c *gin.Context, order *models.Order) (page orderPage, err error) {
	page = orderPage{Order: order, Cancellable: order.CanBeCancelled(models.CancelByOwner), RefundForms: p.refundForms(order)}
	records, err := ledger.ItemsOf(p.read(c), order.ID)
	if err != nil {
		return page, err
	}
	items, err := p.describe(c, records...)
	if err != nil {
		return page, err
	}
	page.itemList = itemList{Items: slices.DeleteFunc(slices.Clone(items), item.settled), Back: orderPath(order)}
	page.Settled = slices.DeleteFunc(items, func(it item) bool { return !it.settled() })
	if page.Refunds, err = p.refundsOf(c, order.ID); err != nil {
		return page, err
	}
	events, err := orders.Events(p.read(c), order.ID)
	if err != nil {
		return page, err
	}
	evidence, err := ledger.EvidenceOf(p.read(c), order.ID)
	page.Timeline = timeline(order, events, evidence)
	return page, err
}

func (p *Pages) showOrder(c *gin.Context, order *models.Order) error {
	page, err := p.orderPage(c, order)
	if err != nil {
		return err
	}
	return p.Page(c, "order", page)
}

func (p *Pages) shipOrder(c *gin.Context, order *models.Order) error {
	shipment := orders.Shipment{Carrier: c.PostForm("carrier"), TrackingNumber: c.PostForm("tracking_number")}
	refusal := orders.Ship(c.Request.Context(), p.shop.DB, order.ID, shipment, p.shop.Now())
	if refusal == nil {
		return p.Done(c, orderPath(order), i18n.M("admin.ship.done"))
	} else if fault.As(refusal) == nil {
		return refusal
	}
	page, err := p.orderPage(c, order)
	if err != nil {
		return err
	}
	page.Shipment = shipment
	return p.Refuse(c, "order", page, refusal)
}

func (p *Pages) cancelOrder(c *gin.Context, order *models.Order) error {
	if err := p.shop.Cancel(c.Request.Context(), order.ID, models.CancelByOwner); err != nil {
		return p.Back(c, orderPath(order), err)
	}
	return p.Done(c, orderPath(order), i18n.M("admin.cancel.done"))
}
