package orders

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/width"
	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/alerts"
	"xiaopu/models"
)

// QuantityField returns the name of the form field that counts a line's units.
func QuantityField(sku string) string { return "quantity[" + sku + "]" }

// ParseUnits reads typed quantities by SKU, leaving out those that are empty or zero.
// It returns nil only if there were no fields at all. Its faults name the fields quantity[SKU].
// The caller refuses too many, since only it knows how many there are to choose from.
func ParseUnits(order *models.Order, typed map[string]string) ([]models.Units, error) {
	if len(typed) == 0 {
		return nil, nil
	}
	for _, sku := range slices.Sorted(maps.Keys(typed)) {
		if !slices.ContainsFunc(order.Lines, func(l models.OrderLine) bool { return l.SKU == sku }) {
			return nil, fault.New(fault.Invalid, "units.unknown_sku", "SKU", fmt.Sprintf("%.64s", strings.ToValidUTF8(sku, "?")))
		}
	}
	var form fault.Form
	units := []models.Units{}
	for _, line := range order.Lines {
		if strings.TrimSpace(typed[line.SKU]) == "" {
			continue
		}
		quantity, err := strconv.ParseUint(strings.TrimSpace(width.Fold.String(typed[line.SKU])), 10, 31)
		if err != nil {
			form.Add(QuantityField(line.SKU), "units.not_a_count")
		} else if quantity > 0 {
			units = append(units, models.Units{LineID: line.ID, Quantity: int(quantity)})
		}
	}
	return units, form.Err()
}

// countUnits adds units up by line. It returns a fault on the field of each line that has more than most allows.
func countUnits(order *models.Order, units []models.Units, most func(models.OrderLine) int) (map[int64]int, error) {
	counts := map[int64]int{}
	for _, u := range units {
		if order.Line(u.LineID) == nil || u.Quantity < 0 {
			return nil, fmt.Errorf("order %s cannot have %d units of line %d", order.Number, u.Quantity, u.LineID)
		}
		if u.Quantity > 0 {
			counts[u.LineID] += u.Quantity
		}
	}
	var form fault.Form
	for _, line := range order.Lines {
		if counts[line.ID] > most(line) {
			form.Add(QuantityField(line.SKU), "units.too_many", "Max", most(line))
		}
	}
	return counts, form.Err()
}

// unitChange is what to add to a line's counts.
type unitChange struct{ sent, withdrawn, returned int }

func changeUnits(tx *gorm.DB, line *models.OrderLine, by unitChange) error {
	if by == (unitChange{}) {
		return nil
	}
	err := db.One(tx.Exec(`UPDATE order_lines SET sent = sent + ?, withdrawn = withdrawn + ?, returned = returned + ?
		WHERE id = ? AND sent = ? AND withdrawn = ? AND returned = ?`,
		by.sent, by.withdrawn, by.returned, line.ID, line.Sent, line.Withdrawn, line.Returned))
	if err != nil {
		return fmt.Errorf("change the units of order line %d: %w", line.ID, err)
	}
	line.Sent, line.Withdrawn, line.Returned = line.Sent+by.sent, line.Withdrawn+by.withdrawn, line.Returned+by.returned
	return nil
}

// sendWithPayment sends the units of an order that needs no delivery.
func sendWithPayment(tx *gorm.DB, order *models.Order) error {
	if order.Delivery != models.DeliveryNone {
		return nil
	}
	for i, line := range order.Lines {
		if err := changeUnits(tx, &order.Lines[i], unitChange{sent: line.Unsent()}); err != nil {
			return err
		}
	}
	return nil
}

// Withdraw gives up units that have not left, and puts them back in stock if restock is set.
func Withdraw(tx *gorm.DB, order *models.Order, units []models.Units, restock bool, now time.Time) error {
	counts, err := countUnits(order, units, models.OrderLine.Unsent)
	if err != nil {
		return err
	}
	for _, line := range inLockOrder(order) {
		if err := changeUnits(tx, line, unitChange{withdrawn: counts[line.ID]}); err != nil {
			return err
		}
		if !restock {
			continue
		}
		if err := restockUnits(tx, line, counts[line.ID], now); err != nil {
			return err
		}
	}
	if order.PaymentID != nil && order.WithoutSurplus().Held() == 0 { // The ledger is about to mark it refunded.
		return nil
	}
	return FinishIfNothingWaits(tx, order, now)
}

// UndoWithdraw makes withdrawn units wait again. With retake it takes their
// stock again, or returns catalog.ErrShort. Without, any that are in stock hold the order.
func UndoWithdraw(tx *gorm.DB, order *models.Order, units []models.Units, retake bool, now time.Time) error {
	counts, err := countUnits(order, units, func(l models.OrderLine) int { return l.Withdrawn })
	if err != nil {
		return err
	}
	for _, line := range inLockOrder(order) {
		if err := changeUnits(tx, line, unitChange{withdrawn: -counts[line.ID]}); err != nil {
			return err
		}
		if !retake {
			continue
		}
		if err := retakeUnits(tx, line, counts[line.ID], now); err != nil {
			return err
		}
	}
	if finished := order.Status == models.OrderShipped || order.Status == models.OrderCompleted; finished && len(counts) > 0 {
		return moveBackToPaid(tx, order)
	}
	return nil
}

// Returned is units of one line that came back, and how many of them can be sold again.
type Returned struct {
	LineID            int64
	Quantity, Restock int
}

// countReturned is countUnits for returned units, and also adds up those to restock.
func countReturned(order *models.Order, returned []Returned, most func(models.OrderLine) int) (counts, restock map[int64]int, err error) {
	units, restock := make([]models.Units, len(returned)), map[int64]int{}
	for i, r := range returned {
		if r.Restock < 0 || r.Restock > r.Quantity {
			return nil, nil, fmt.Errorf("order %s cannot restock %d of %d returned units", order.Number, r.Restock, r.Quantity)
		}
		units[i] = models.Units{LineID: r.LineID, Quantity: r.Quantity}
		restock[r.LineID] += r.Restock
	}
	counts, err = countUnits(order, units, most)
	return counts, restock, err
}

// TakeReturn records that sent units came back. That ends a return which was waiting for them.
func TakeReturn(tx *gorm.DB, order *models.Order, returned []Returned, now time.Time) error {
	counts, restock, err := countReturned(order, returned, models.OrderLine.Kept)
	if err != nil {
		return err
	}
	for _, line := range inLockOrder(order) {
		if err := changeUnits(tx, line, unitChange{returned: counts[line.ID]}); err != nil {
			return err
		}
		if err := restockUnits(tx, line, restock[line.ID], now); err != nil {
			return err
		}
	}
	return markReturnReceived(tx, order, counts, now)
}

// UndoReturn undoes TakeReturn, or returns catalog.ErrShort.
func UndoReturn(tx *gorm.DB, order *models.Order, returned []Returned, now time.Time) error {
	counts, restocked, err := countReturned(order, returned, func(l models.OrderLine) int { return l.Returned })
	if err != nil {
		return err
	}
	for _, line := range inLockOrder(order) {
		if err := changeUnits(tx, line, unitChange{returned: -counts[line.ID]}); err != nil {
			return err
		}
		if err := retakeUnits(tx, line, restocked[line.ID], now); err != nil {
			return err
		}
	}
	return nil
}

// FinishIfNothingWaits ships or completes a paid order whose every unit has been sent or withdrawn.
func FinishIfNothingWaits(tx *gorm.DB, order *models.Order, now time.Time) error {
	return finishWith(tx, order, "", now)
}

// finishWith is FinishIfNothingWaits with a detail for the event of shipping.
func finishWith(tx *gorm.DB, order *models.Order, detail string, now time.Time) error {
	switch {
	case order.Status != models.OrderPaid || order.Unsent() > 0:
		return nil
	case len(order.Parcels) == 0:
		return completeOrder(tx, order, models.CompletedByWithdrawal, now)
	case order.Delivery == models.DeliveryPickup:
		return completeOrder(tx, order, models.CompletedAtCounter, now)
	}
	order.ShippedAt = &now
	if err := changeStatus(tx, order, models.OrderShipped, "shipped_at"); err != nil {
		return err
	}
	if err := alerts.Shipped(tx, order, now); err != nil {
		return err
	}
	return Log(tx, order.ID, models.EventShipped, detail, now)
}
