package orders

import (
	"fmt"

	"gorm.io/gorm"

	"xiaopu/models"
)

// MaxTogether is the most orders that one parcel may hold.
const MaxTogether = 50

// SharedAddress is a recipient with several orders to ship.
type SharedAddress struct {
	Name, Address string
	Orders        int
	// Number is that of one of the orders.
	Number string
}

// CanShareParcel reports whether two orders go to the same phone and address, in the same way and on the same day.
func CanShareParcel(a, b *models.Order) bool {
	return a.Recipient.Phone == b.Recipient.Phone && a.Recipient.Address == b.Recipient.Address &&
		a.Delivery == b.Delivery && a.DeliverOn == b.DeliverOn && a.Test == b.Test
}

// SharedAddresses lists the first recipients, test or live, whose orders could share a parcel.
func SharedAddresses(conn *gorm.DB, test bool, limit int) ([]SharedAddress, error) {
	var shared []SharedAddress
	err := ToShip.filter(conn.Model(&models.Order{}), test).
		Select("min(name) AS name, address, count(*) AS orders, min(number) AS number").
		Group("phone, address, delivery, deliver_on").Having("count(*) > 1").Order("min(id)").Limit(limit).Scan(&shared).Error
	if err != nil {
		return nil, fmt.Errorf("find orders to one address: %w", err)
	}
	return shared, nil
}

// ToSameAddress lists the orders to ship that could share a parcel with an order, the oldest first.
// The order is among them if it can be shipped itself.
func ToSameAddress(conn *gorm.DB, order *models.Order) ([]Packing, error) {
	if !order.Delivery.ToAddress() {
		return nil, nil
	}
	// Through the hits, so that the index of phones is used and not that of the queue.
	matches, _, err := selectHits(conn, "SELECT id AS hit FROM orders WHERE phone = ?", order.Recipient.Phone)
	if err != nil {
		return nil, err
	}
	matches = matches.Where("address = ? AND delivery = ? AND deliver_on = ?", order.Recipient.Address, order.Delivery, order.DeliverOn)
	found, _, err := readFirst(ToShip.filter(matches, order.Test), oldestFirst, MaxTogether)
	if err != nil {
		return nil, err
	}
	return packingsOf(conn, found)
}
