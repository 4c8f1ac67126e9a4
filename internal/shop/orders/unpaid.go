package orders

import (
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/models"
)

// OtherUnpaid returns when the other payable orders of a new order's phone number
// expire, soonest first. It locks the number, so that two instances cannot
// overlook each other's order. Nothing may be locked after it.
func OtherUnpaid(tx *gorm.DB, order *models.Order, now time.Time) (expiries []time.Time, err error) {
	line := order.Recipient.Line()
	if err := db.TakeTurn(tx, "unpaid "+line); err != nil {
		return nil, fmt.Errorf("lock a phone number's unpaid orders: %w", err)
	}
	// The range finds the number with any extension. The || makes SQLite start from the
	// phone number, and not from all the unpaid orders of a rush.
	const payable = `SELECT expires_at FROM orders WHERE status || '' = 'pending' AND expires_at > ? AND id <> ? AND phone `
	expiries, err = db.SelectColumn[time.Time](tx, payable+"= ? UNION ALL "+payable+"BETWEEN ? AND ?",
		now.UTC(), order.ID, line, now.UTC(), order.ID, line+"转0", line+"转999999")
	if err != nil {
		return nil, fmt.Errorf("find a phone number's unpaid orders: %w", err)
	}
	slices.SortFunc(expiries, time.Time.Compare)
	return expiries, nil
}
