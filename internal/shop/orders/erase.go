package orders

import (
	"database/sql"
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/shop/address"
	"xiaopu/models"
)

// Shopper is the orders that one phone number is on, with any extension.
type Shopper struct {
	Phone  string
	Orders []models.Order
	// Unfinished are those that still need the details: goods or money have yet to move.
	Unfinished []models.Order
}

// The last branch finds an order whose recipient was corrected after its coupon was used.
const ordersOfPhone = `SELECT id FROM orders WHERE phone = @phone
	UNION SELECT id FROM orders WHERE phone BETWEEN @phone || '转0' AND @phone || '转999999'
	UNION SELECT id FROM orders WHERE coupon_phone = @phone AND coupon_phone <> ''`

// FindShopper looks a shopper up. Its fault names the field phone.
func FindShopper(conn *gorm.DB, typed string) (Shopper, error) {
	var form fault.Form
	phone, ok := address.Phone(form.Required("phone", typed, 40))
	if !ok {
		form.Add("phone", "checkout.bad_phone")
		return Shopper{}, form.Err()
	}
	s := Shopper{Phone: models.Recipient{Phone: phone}.Line()}
	ids := conn.Raw(ordersOfPhone, sql.Named("phone", s.Phone))
	if err := withLinesAndPayments(conn).Where("id IN (?)", ids).Order("id").Find(&s.Orders).Error; err != nil {
		return s, fmt.Errorf("find a shopper's orders: %w", err)
	}
	var undecided []int64
	err := conn.Model(&models.AttentionItem{}).Where("closed_at IS NULL AND order_id IN (?)", ids).Pluck("order_id", &undecided).Error
	if err != nil {
		return s, fmt.Errorf("find a shopper's open attention items: %w", err)
	}
	ended := []models.OrderStatus{models.OrderCompleted, models.OrderCancelled, models.OrderRefunded}
	for _, order := range s.Orders {
		if !slices.Contains(ended, order.Status) || order.Request.Open() || order.Refunding() > 0 || slices.Contains(undecided, order.ID) {
			s.Unfinished = append(s.Unfinished, order)
		}
	}
	return s, nil
}

// Fact returns which orders the shopper has, and so what erasing would reach.
func (s Shopper) Fact() revision.Fact {
	numbers := make([]string, len(s.Orders))
	for i, order := range s.Orders {
		numbers[i] = order.Number
	}
	return revision.NewFact(i18n.M("changed.shopper.orders", "Total", len(numbers)), numbers)
}

// LockShopper is FindShopper with the orders locked.
func LockShopper(tx *gorm.DB, typed string) (Shopper, error) {
	unlocked, err := FindShopper(tx, typed)
	if err != nil {
		return Shopper{}, err
	}
	for _, order := range unlocked.Orders {
		if err := LockRow(tx, order.ID); err != nil {
			return Shopper{}, err
		}
	}
	return FindShopper(tx, typed)
}

// Erase removes the personal details from all of a locked shopper's orders, or
// from none if one is unfinished. Amounts and evidence stay.
func Erase(tx *gorm.DB, shopper Shopper, now time.Time) error {
	if len(shopper.Unfinished) > 0 {
		return fault.New(fault.Conflict, "orders.erase.unfinished")
	}
	for _, order := range shopper.Orders {
		if err := eraseOrder(tx, order, now); err != nil {
			return fmt.Errorf("erase order %s: %w", order.Number, err)
		}
	}
	return nil
}

func eraseOrder(tx *gorm.DB, order models.Order, now time.Time) error {
	blank := &models.Order{ID: order.ID, Status: order.Status, Erased: true}
	err := saveColumns(tx, blank, "erased", "name", "phone", "address", "province", "note", "owner_note", "packing_note", "invoice_title", "tax_number",
		"coupon_phone", "passphrase_hash", "request_reason", "request_answer", "carrier", "tracking_number")
	if err != nil {
		return err
	}
	if err := tx.Exec("UPDATE parcels SET carrier = '', tracking_number = '' WHERE order_id = ?", order.ID).Error; err != nil {
		return err
	}
	if err := tx.Exec("UPDATE order_lines SET answer = '' WHERE order_id = ?", order.ID).Error; err != nil {
		return err
	}
	if err := eraseReturn(tx, blank); err != nil {
		return err
	}
	if err := clearTrackingEvents(tx, order.ID); err != nil {
		return err
	}
	if err := tx.Exec("UPDATE refunds SET reason = '' WHERE payment_id IN (SELECT id FROM payments WHERE order_id = ?)", order.ID).Error; err != nil {
		return err
	}
	if err := tx.Exec("UPDATE attention_items SET note = '' WHERE order_id = ?", order.ID).Error; err != nil {
		return err
	}
	return Log(tx, order.ID, models.EventErased, "", now)
}
