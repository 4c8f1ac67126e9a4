package orders

import (
	"fmt"
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/models"
)

// PackItem is some of one line's units, with the names that a packer reads.
type PackItem struct {
	models.Units
	SKU, ProductName, VariantName string
	ShipsOn                       string
}

// PackItemOf returns a quantity of a line's units.
func PackItemOf(line models.OrderLine, quantity int) PackItem {
	return PackItem{
		Units: models.Units{LineID: line.ID, Quantity: quantity},
		SKU:   line.SKU, ProductName: line.ProductName, VariantName: line.VariantName, ShipsOn: line.ShipsOn,
	}
}

// UnitsOf returns the units of some items.
func UnitsOf(items []PackItem) []models.Units {
	units := make([]models.Units, len(items))
	for i, item := range items {
		units[i] = item.Units
	}
	return units
}

// Packing is an order with its unsent units: those that may leave now, and those on hold.
type Packing struct {
	models.Order
	ToGo, OnHold []PackItem
	// Hold is set if the whole order must stay.
	Hold Hold
}

// ToGoOf returns how many of one line's units may leave now.
func (p Packing) ToGoOf(lineID int64) int { return quantityOf(p.ToGo, lineID) }

// OnHoldOf returns how many of one line's units are on hold.
func (p Packing) OnHoldOf(lineID int64) int { return quantityOf(p.OnHold, lineID) }

func quantityOf(items []PackItem, lineID int64) int {
	if at := slices.IndexFunc(items, func(item PackItem) bool { return item.LineID == lineID }); at >= 0 {
		return items[at].Quantity
	}
	return 0
}

// Facts returns the facts that bear on sending what is to go.
func (p Packing) Facts() []revision.Fact {
	return append(FactsOf(&p.Order).ForShipping(), revision.NewFact(i18n.M("changed.order.to_go"), UnitsOf(p.ToGo)))
}

// Revision returns the revision of a page that offers to send what is to go.
func (p Packing) Revision() revision.Revision { return revision.Of(p.Facts()...) }

// PackingOf sorts one order's unsent units.
func PackingOf(conn *gorm.DB, order *models.Order) (Packing, error) {
	packings, err := packingsOf(conn, []models.Order{*order})
	if err != nil {
		return Packing{}, err
	}
	return packings[0], nil
}

// packingsOf sorts the unsent units of some orders. Only a paid order has any.
func packingsOf(conn *gorm.DB, list []models.Order) ([]Packing, error) {
	holds, err := holdsOf(conn, list)
	if err != nil {
		return nil, err
	}
	free, err := UnitsToShip(conn, list...)
	if err != nil {
		return nil, err
	}
	packings := make([]Packing, len(list))
	for i, order := range list {
		p := Packing{Order: order, Hold: holds[order.ID]}
		for _, line := range order.Lines {
			if toGo := free[line.ID]; toGo > 0 {
				p.ToGo = append(p.ToGo, PackItemOf(line, toGo))
			}
			if held := line.Unsent() - free[line.ID]; held > 0 && order.Status == models.OrderPaid {
				p.OnHold = append(p.OnHold, PackItemOf(line, held))
			}
		}
		packings[i] = p
	}
	return packings, nil
}

// PackingList is the first orders of a selection, the oldest first.
type PackingList struct {
	Orders []Packing
	Total  db.Count
	// More reports whether orders follow these.
	More bool
}

// ToPack lists the orders of a query that have units which may leave now.
func ToPack(conn *gorm.DB, query Query, limit int) (PackingList, error) {
	return listPackings(conn, query, "? > 0", limit)
}

// HeldBack lists the orders of a query that have units on hold.
func HeldBack(conn *gorm.DB, query Query, limit int) (PackingList, error) {
	return listPackings(conn, query, "? < "+unsentUnits, limit)
}

// unsentUnits is OrderLine.Unsent of a row l of order_lines.
const unsentUnits = "(l.quantity - l.sent - l.withdrawn)"

// listPackings lists the paid orders that have a line l which meets a condition on its units that may leave.
func listPackings(conn *gorm.DB, query Query, condition string, limit int) (list PackingList, err error) {
	matches, err := selectPaid(conn, query)
	if err != nil {
		return list, err
	}
	matches = matches.Where("EXISTS (SELECT 1 FROM order_lines l WHERE l.order_id = orders.id AND "+condition+")", unitsToShipSQL).
		Session(&gorm.Session{})
	found, more, err := readFirst(matches, oldestFirst, limit)
	if err != nil {
		return list, err
	}
	list.Total, list.More = db.Count(len(found)), more
	if more {
		if list.Total, err = db.CountSome(matches); err != nil {
			return list, fmt.Errorf("count the orders to pack: %w", err)
		}
	}
	list.Orders, err = packingsOf(conn, found)
	return list, err
}

// selectPaid selects a query's paid orders, test or live. A queue of goods keeps
// its ways of delivery but not its ban on held orders, so that those can be named.
func selectPaid(conn *gorm.DB, query Query) (*gorm.DB, error) {
	var ways []models.Delivery
	switch query.Queue {
	case ToShip:
		query.Queue, ways = "", addressedWays
	case ToHandOver:
		query.Queue, ways = "", []models.Delivery{models.DeliveryPickup}
	default:
		ways = append([]models.Delivery{models.DeliveryPickup}, addressedWays...)
	}
	matches, err := selectByQuery(conn, query)
	if err != nil {
		return nil, err
	}
	return matches.Where("test = ? AND status = ? AND delivery IN ?", query.Test, models.OrderPaid, ways), nil
}

// addressedWays are the ways of delivery that take goods to the shopper's address.
var addressedWays = []models.Delivery{models.DeliveryParcel, models.DeliveryLocal}
