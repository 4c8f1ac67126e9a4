package orders

import (
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/db"
	"xiaopu/models"
)

// OtherUnpaid gives when the other payable orders of a new order's phone number
// expire, soonest first. It locks the number, so that two instances cannot
// overlook each other's order. Nothing may be locked after it.
func OtherUnpaid(tx *gorm.DB, order *models.Order, now time.Time) (expiries []time.Time, err error) {
	line := order.Recipient.Line()
	if err := db.TakeTurn(tx, "unpaid "+line); err != nil {
		return nil, err
	}
	err = tx.Model(&models.Order{}).
		Where("status = ? AND expires_at > ? AND id <> ?", models.OrderPending, now.UTC(), order.ID).
		Where("phone = ? OR phone LIKE ?", line, line+"转%").
		Order("expires_at").Pluck("expires_at", &expiries).Error
	return expiries, err
}
