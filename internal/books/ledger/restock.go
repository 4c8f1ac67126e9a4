package ledger

import (
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
)

// Restock is what a refund is to do with the order's goods. Its values are those of the form's field.
type Restock string

// The choices about the goods.
const (
	RestockNo Restock = ""
	// RestockYes puts them back, and refuses a refund that would leave them still to ship.
	// On a refund by the item, it says that the sent units have been returned.
	RestockYes Restock = "on"
	// RestockIfWhole puts unsent goods back if the order ends wholly refunded.
	RestockIfWhole Restock = "if_whole"
)

func (r Restock) appliesTo(order *models.Order) bool {
	return r == RestockYes || r == RestockIfWhole && order.Status == models.OrderPaid
}

// conflictsWithShipping reports whether the goods are asked back from an order
// that will still ship. Left is what the payment will hold after its refunds.
func (r Restock) conflictsWithShipping(trade tradeRecords, left models.Fen) bool {
	left += trade.order.WithoutSurplus().Refundable() - trade.payment.Refundable() // The other shares, if any.
	stillToShip := trade.order.Status == models.OrderPaid && trade.order.PaidBy(trade.payment.ID) && left > 0
	return r == RestockYes && stillToShip && left < trade.order.Total
}

// moveGoods applies a refund that is done to the goods. The units that it names
// are withdrawn or returned; one that names none may return all that were sent.
func moveGoods(tx *gorm.DB, trade tradeRecords, refund *models.Refund, now time.Time) error {
	lines, err := linesOfRefund(tx, refund.ID)
	if err != nil {
		return err
	}
	if len(lines) > 0 {
		return moveUnits(tx, trade.order, lines, refund.Restock, now)
	}
	order := trade.order
	onlySurplus := !order.PaidBy(trade.payment.ID) || order.WithoutSurplus().Held() >= order.Total
	if !refund.Restock || order.Unsent() > 0 || onlySurplus {
		return nil
	}
	return returnAll(tx, order, refund, now)
}

// moveUnits withdraws a refund's unsent units, and returns the sent ones that its form said had come back.
func moveUnits(tx *gorm.DB, order *models.Order, lines []models.RefundLine, restock bool, now time.Time) error {
	for i, line := range lines {
		if line.Returned == 0 {
			continue
		}
		var err error
		if lines[i].Returned, err = countReturnable(tx, *order.Line(line.OrderLineID), line); err != nil {
			return err
		}
	}
	unsent, returned := splitByState(lines)
	if len(returned) > 0 {
		if err := orders.TakeReturn(tx, order, returned, now); err != nil {
			return err
		}
	}
	if len(unsent) == 0 {
		return nil
	}
	if err := orders.Withdraw(tx, order, unsent, restock, now); err != nil {
		return err
	}
	if order.Unsent() > 0 {
		return nil
	}
	// A refund under way that asked to restock meant unsent goods. It must not now return the sent ones.
	unfinished := refundsOfPaying(tx, order).Where("state IN ? AND NOT "+namesUnits, []models.RefundState{models.RefundUnderWay, models.RefundWaiting})
	if err := unfinished.Update("restock", false).Error; err != nil {
		return fmt.Errorf("clear the restocks of order %s: %w", order.Number, err)
	}
	return nil
}

// countReturnable stores and returns how many of a finished refund's units come back with it.
// Units that were received as a return before any refund named them are taken to be these.
func countReturnable(tx *gorm.DB, of models.OrderLine, line models.RefundLine) (int, error) {
	refunded, err := orders.CountSentAndRefunded(tx, of.ID)
	if err != nil {
		return 0, err
	}
	units := max(min(line.Returned, refunded-of.Returned), 0)
	if err := db.One(tx.Model(&line).Update("returned", units)); err != nil {
		return 0, fmt.Errorf("store the returned units of refund %d: %w", line.RefundID, err)
	}
	return units, nil
}

func splitByState(lines []models.RefundLine) (unsent []models.Units, returned []orders.Returned) {
	for _, line := range lines {
		if line.Unsent > 0 {
			unsent = append(unsent, models.Units{LineID: line.OrderLineID, Quantity: line.Unsent})
		}
		if line.Returned > 0 {
			returned = append(returned, orders.Returned{LineID: line.OrderLineID, Quantity: line.Returned, Restock: line.Returned})
		}
	}
	return unsent, returned
}

// returnAll returns and restocks all the goods that the shopper has, for a refund that names no units.
func returnAll(tx *gorm.DB, order *models.Order, refund *models.Refund, now time.Time) error {
	var returned []orders.Returned
	for i := range order.Lines {
		line := &order.Lines[i]
		if line.Digital != "" || line.VariantID == 0 || line.Kept() == 0 {
			continue
		}
		returned = append(returned, orders.Returned{LineID: line.ID, Quantity: line.Kept(), Restock: line.Kept()})
		if err := storeWholeCounts(tx, line, line.WithdrawnWhole, line.ReturnedWhole+line.Kept()); err != nil {
			return err
		}
	}
	if len(returned) == 0 {
		return nil
	}
	// The order's other refunds returned nothing. When a record is taken back,
	// Restock on another refund therefore means that the goods came back.
	others := doneRefundsOfPaying(tx, order).Where("id <> ? AND NOT "+namesUnits, refund.ID)
	if err := others.Update("restock", false).Error; err != nil {
		return fmt.Errorf("clear the unused restocks of order %s: %w", order.Number, err)
	}
	return orders.TakeReturn(tx, order, returned, now)
}

// withdrawRest withdraws the unsent goods of an order that has become refunded. Refunds finish in any order,
// so the one asked for last decides about the stock. An outside refund states no wish, and the goods go back.
func withdrawRest(tx *gorm.DB, order *models.Order, now time.Time) error {
	if order.Status != models.OrderRefunded || order.Unsent() == 0 {
		return nil
	}
	var last models.Refund
	if err := doneRefundsOfPaying(tx, order).Last(&last).Error; err != nil {
		return fmt.Errorf("load the last refund of order %s: %w", order.Number, err)
	}
	var units []models.Units
	for i := range order.Lines {
		line := &order.Lines[i]
		if line.Unsent() == 0 {
			continue
		}
		units = append(units, models.Units{LineID: line.ID, Quantity: line.Unsent()})
		if err := storeWholeCounts(tx, line, line.WithdrawnWhole+line.Unsent(), line.ReturnedWhole); err != nil {
			return err
		}
	}
	return orders.Withdraw(tx, order, units, last.Restock || last.Origin == models.RefundOutside, now)
}

func storeWholeCounts(tx *gorm.DB, line *models.OrderLine, withdrawn, returned int) error {
	line.WithdrawnWhole, line.ReturnedWhole = withdrawn, returned
	if err := db.One(tx.Model(line).Select("withdrawn_whole", "returned_whole").Updates(line)); err != nil {
		return fmt.Errorf("store what a refund did to %s: %w", line.SKU, err)
	}
	return nil
}
