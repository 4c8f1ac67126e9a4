package orders

import (
	"context"
	"strings"
	"time"

	"golang.org/x/text/width"
	"gorm.io/gorm"

	"xiaopu/internal/db"
	"xiaopu/internal/fault"
	"xiaopu/internal/i18n"
	"xiaopu/models"
)

// Shipment is how a parcel was sent, as the owner typed it.
type Shipment struct {
	Carrier        string
	TrackingNumber string
}

// Ship marks a paid order as shipped. The same shipment a second time changes nothing.
func Ship(ctx context.Context, d *db.DB, orderID int64, typed Shipment, now time.Time) error {
	var form fault.Form
	carrier := form.Required("carrier", typed.Carrier, 30)
	tracking := form.Required("tracking_number", strings.Join(strings.Fields(width.Fold.String(typed.TrackingNumber)), ""), 50)
	if err := form.Err(); err != nil {
		return err
	}
	return d.Write(ctx, func(tx *gorm.DB) error {
		order, err := Lock(tx, orderID)
		switch {
		case err != nil:
			return err
		case order.Carrier == carrier && order.TrackingNumber == tracking:
			return nil
		case order.Status != models.OrderPaid:
			return fault.New(fault.Conflict, "orders.cannot_ship", "Status", StatusName(order.Status))
		}
		order.Carrier, order.TrackingNumber, order.ShippedAt = carrier, tracking, &now
		if err := move(tx, order, models.OrderShipped, "carrier", "tracking_number", "shipped_at"); err != nil {
			return err
		}
		return Log(tx, order.ID, models.EventShipped, carrier+" "+tracking, now)
	})
}

// StatusName is the short name of a status.
func StatusName(status models.OrderStatus) i18n.Message { return i18n.M("status." + string(status)) }
