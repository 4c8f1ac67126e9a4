package admin

import (
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/fulfilment"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
	"xiaopu/web/view"
)

func typedShipment(c *gin.Context) orders.Shipment {
	return orders.Shipment{Carrier: c.PostForm("carrier"), TrackingNumber: c.PostForm("tracking_number")}
}

// shipCommand reads the form that ships. A local order that is given no number goes by hand.
func shipCommand(c *gin.Context, order *models.Order) fulfilment.ShipCommand {
	cmd := fulfilment.ShipCommand{OrderCommand: orderCommand(c, order), Shipment: typedShipment(c), Quantities: view.Quantities(c)}
	cmd.ByHand = ticked(c, "by_hand") || order.Delivery == models.DeliveryLocal && strings.TrimSpace(cmd.TrackingNumber) == ""
	return cmd
}

func (p *Pages) shipOrder(c *gin.Context, order *models.Order) error {
	cmd := shipCommand(c, order)
	if err := p.use.Fulfilment.Ship(c.Request.Context(), actor(c), cmd); err != nil {
		return p.refuseOrderForm(c, order, err, func(page *orderPage) {
			if page.Shippable() {
				page.Shipment.Carrier, page.Shipment.TrackingNumber = cmd.Carrier, cmd.TrackingNumber
				page.ToSend.Refill(cmd.Quantities, err)
			} else {
				page.keepUnsaved(cmd.Carrier, cmd.TrackingNumber)
			}
		})
	}
	if cmd.ByHand {
		return p.Done(c, orderPath(order), i18n.M("admin.ship.done_by_hand"))
	}
	return p.Done(c, orderPath(order), i18n.M("admin.ship.done"))
}

func (p *Pages) handOver(c *gin.Context, order *models.Order) error {
	cmd := fulfilment.HandOverCommand{OrderCommand: orderCommand(c, order), Quantities: view.Quantities(c)}
	err := p.use.Fulfilment.HandOver(c.Request.Context(), actor(c), cmd)
	switch {
	case err == nil:
		return p.Done(c, orderPath(order), i18n.M("admin.hand_over.done"))
	case len(cmd.Quantities) == 0:
		return p.refuseOrderButton(c, order, err)
	default:
		return p.refuseOrderForm(c, order, err, func(page *orderPage) { page.ToSend.Refill(cmd.Quantities, err) })
	}
}

func (p *Pages) correctTracking(c *gin.Context, order *models.Order) error {
	cmd := fulfilment.CorrectTrackingCommand{OrderCommand: orderCommand(c, order), Shipment: typedShipment(c)}
	if typed := c.PostForm("parcel"); typed != "" {
		if cmd.ParcelID, _ = strconv.ParseInt(typed, 10, 64); cmd.ParcelID < 1 {
			return fault.New(fault.Invalid, "units.choose_parcel")
		}
	}
	if err := p.use.Fulfilment.CorrectTracking(c.Request.Context(), actor(c), cmd); err != nil {
		return p.refuseOrderForm(c, order, err, func(page *orderPage) {
			for _, parcel := range page.Parcels {
				if parcel.TrackingNumber != "" && (parcel.ID == cmd.ParcelID || cmd.ParcelID == 0) {
					page.Shipment = revision.Merge(cmd.Revision, cmd.Shipment, orders.ShipmentOf(parcel))
					page.Correcting, page.Refused = parcel.ID, "tracking"
					return
				}
			}
			page.keepUnsaved(cmd.Carrier, cmd.TrackingNumber)
		})
	}
	return p.Done(c, orderPath(order), i18n.M("admin.tracking.done"))
}
