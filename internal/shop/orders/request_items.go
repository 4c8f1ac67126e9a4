package orders

import (
	"fmt"
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// requestLine is the units of one order line that the shopper's latest request is about.
type requestLine struct {
	OrderID     int64 `gorm:"primaryKey;autoIncrement:false"`
	OrderLineID int64 `gorm:"primaryKey;autoIncrement:false"`
	// Unsent and Sent count the units by their state when the shopper asked.
	Unsent, Sent int
}

// Item is a line with a count of its units.
type Item struct {
	models.OrderLine
	Count int
}

// Items is some of an order's units, in the order of its lines.
type Items []Item

// Count returns how many units there are.
func (items Items) Count() (count int) {
	for _, item := range items {
		count += item.Count
	}
	return count
}

func (items Items) countOf(lineID int64) int {
	if i := slices.IndexFunc(items, func(item Item) bool { return item.ID == lineID }); i >= 0 {
		return items[i].Count
	}
	return 0
}

// itemsOf counts each line's units, and leaves out the lines that have none.
func itemsOf(order *models.Order, count func(models.OrderLine) int) (items Items) {
	for _, line := range order.Lines {
		if n := count(line); n > 0 {
			items = append(items, Item{OrderLine: line, Count: n})
		}
	}
	return items
}

// RequestDetails is what an order's latest request has besides its record.
type RequestDetails struct {
	// Items is empty for a request about the whole order.
	Items Items
	// Returnable is the request's goods that the shopper still has, and Replaceable all that were sent.
	Returnable, Replaceable Items
	PhotoIDs                []int64
}

// RequestDetailsOf reads them. They are empty if no request was made.
func RequestDetailsOf(conn *gorm.DB, order *models.Order) (details RequestDetails, err error) {
	if order.Request.State == "" {
		return details, nil
	}
	var lines []requestLine
	if err := conn.Where("order_id = ?", order.ID).Find(&lines).Error; err != nil {
		return details, fmt.Errorf("read the requested units of order %s: %w", order.Number, err)
	}
	asked := map[int64]requestLine{}
	for _, line := range lines {
		asked[line.OrderLineID] = line
	}
	sentGoods := func(line models.OrderLine) int {
		switch {
		case line.Digital != "":
			return 0
		case order.Delivery == models.DeliveryNone:
			return 0
		case len(asked) == 0:
			return line.Sent
		default:
			return asked[line.ID].Sent
		}
	}
	details.Items = itemsOf(order, func(line models.OrderLine) int { return asked[line.ID].Unsent + asked[line.ID].Sent })
	details.Returnable = itemsOf(order, func(line models.OrderLine) int { return min(sentGoods(line), line.Kept()) })
	details.Replaceable = itemsOf(order, sentGoods)
	details.PhotoIDs, err = requestPhotoIDs(conn, order.ID)
	return details, err
}

// Requestable returns the units that a shopper can ask about: those that have not been refunded.
func Requestable(conn *gorm.DB, order *models.Order) (Items, error) {
	var rows []models.RefundLine
	err := conn.Raw(`SELECT rl.order_line_id, rl.sent FROM order_lines l JOIN refund_lines rl ON rl.order_line_id = l.id
		JOIN refunds r ON r.id = rl.refund_id WHERE l.order_id = ? AND r.state = ?`, order.ID, models.RefundDone).Scan(&rows).Error
	if err != nil {
		return nil, fmt.Errorf("read the refunded units of order %s: %w", order.Number, err)
	}
	refunded := map[int64]int{}
	for _, row := range rows {
		refunded[row.OrderLineID] += row.Sent
	}
	return itemsOf(order, func(line models.OrderLine) int { return line.Unsent() + line.Sent - refunded[line.ID] }), nil
}

// HasGoodsToReturn reports whether the shopper has anything that could be sent back.
func HasGoodsToReturn(order *models.Order) bool {
	kept := func(line models.OrderLine) bool { return line.Digital == "" && line.Kept() > 0 }
	return order.Delivery != models.DeliveryNone && slices.ContainsFunc(order.Lines, kept)
}

// requestLines returns the units that a form names. A return is of sent units.
// Money alone is for the unsent ones first, so that they do not leave meanwhile.
func requestLines(conn *gorm.DB, order *models.Order, typed RequestForm) ([]requestLine, error) {
	units, err := ParseUnits(order, typed.Quantities)
	if err != nil {
		return nil, err
	}
	requestable, err := Requestable(conn, order)
	if err != nil {
		return nil, err
	}
	var form fault.Form
	var lines []requestLine
	for _, unit := range units {
		line := order.Line(unit.LineID)
		unsent, most := min(unit.Quantity, line.Unsent()), requestable.countOf(line.ID)
		tooMany := "returns.too_many"
		if typed.OffersGoods {
			unsent, most, tooMany = 0, min(most-line.Unsent(), line.Kept()), "returns.too_many_to_return"
			if line.Digital != "" {
				most = 0
			}
		}
		if unit.Quantity > most {
			form.Add(QuantityField(line.SKU), tooMany, "Max", most)
		}
		lines = append(lines, requestLine{OrderID: order.ID, OrderLineID: line.ID, Unsent: unsent, Sent: unit.Quantity - unsent})
	}
	return lines, form.Err()
}

// replaceRequestLines makes these the units of the order's request.
func replaceRequestLines(tx *gorm.DB, orderID int64, lines []requestLine) error {
	if err := tx.Where("order_id = ?", orderID).Delete(&requestLine{}).Error; err != nil {
		return fmt.Errorf("delete the requested units of order %d: %w", orderID, err)
	}
	if len(lines) == 0 {
		return nil
	}
	if err := tx.Create(&lines).Error; err != nil {
		return fmt.Errorf("store the requested units of order %d: %w", orderID, err)
	}
	return nil
}
