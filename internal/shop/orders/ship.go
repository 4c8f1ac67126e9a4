package orders

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/catalog"
	"xiaopu/models"
)

// Ship records a parcel of a paid order, which becomes shipped once nothing waits. Nil units
// are all that may leave. The same shipment a second time changes nothing, and returns the same parcel.
func Ship(tx *gorm.DB, order *models.Order, typed Shipment, units []models.Units, now time.Time) (*models.Parcel, error) {
	s, err := typed.Clean()
	if err != nil {
		return nil, err
	}
	if earlier := repeatedParcel(order, s, units); earlier != nil {
		return earlier, nil
	}
	if err := ReadyToShip(tx, order); err != nil {
		return nil, err
	}
	if hasAnyNumber(order, s) {
		return nil, ErrNumberUsed()
	}
	parcel, err := sendUnits(tx, order, s, units, now)
	if err != nil {
		return nil, err
	}
	switch {
	case order.Unsent() > 0:
		return parcel, Log(tx, order.ID, models.EventPartShipped, "", now)
	case s.ByHand:
		return parcel, FinishIfNothingWaits(tx, order, now)
	default:
		return parcel, finishWith(tx, order, s.Carrier+" "+s.TrackingNumber, now)
	}
}

// AddBox records one more parcel for units that an earlier parcel lists, as when one order fills two boxes.
func AddBox(tx *gorm.DB, order *models.Order, typed Shipment, now time.Time) error {
	s, err := typed.Clean()
	if err != nil {
		return err
	}
	if len(order.Parcels) == 0 {
		return fault.New(fault.Conflict, "units.none_chosen")
	}
	if hasAnyNumber(order, s) {
		return ErrNumberUsed()
	}
	_, err = addParcels(tx, order, s, models.Parcel{CreatedAt: now})
	return err
}

// ErrNumberUsed returns the fault for a tracking number that one of the order's parcels already has.
func ErrNumberUsed() error {
	var form fault.Form
	form.Add("tracking_number", "units.number_used")
	return form.Err()
}

func hasAnyNumber(order *models.Order, s Shipment) bool {
	return slices.ContainsFunc(order.Parcels, func(p models.Parcel) bool { return slices.Contains(s.Numbers(), p.TrackingNumber) })
}

// repeatedParcel returns the parcel that this very shipment made before, or nil. One
// by hand has no number to be known by, so it is a repeat only once nothing waits.
func repeatedParcel(order *models.Order, s Shipment, units []models.Units) *models.Parcel {
	find := func(want Shipment) int {
		return slices.IndexFunc(order.Parcels, func(p models.Parcel) bool { return ShipmentOf(p) == want && !p.Replacement })
	}
	first := -1
	if s.ByHand && order.ShippedAt != nil {
		first = find(s)
	}
	for _, number := range slices.Backward(s.Numbers()) {
		if first = find(Shipment{Carrier: s.Carrier, TrackingNumber: number}); first < 0 {
			return nil
		}
	}
	if first < 0 {
		return nil
	}
	parcel := &order.Parcels[first]
	asked, held := map[int64]int{}, map[int64]int{}
	for _, u := range units {
		asked[u.LineID] += u.Quantity
	}
	for _, line := range parcel.Lines {
		held[line.OrderLineID] = line.Quantity
	}
	if units != nil && !maps.Equal(asked, held) {
		return nil
	}
	return parcel
}

// HandOver records what the shopper took at the counter, and completes the order once
// nothing waits. Nil units are all that may leave. It changes nothing on a completed order.
func HandOver(tx *gorm.DB, order *models.Order, units []models.Units, now time.Time) error {
	if order.Delivery != models.DeliveryPickup {
		return fault.New(fault.Conflict, "orders.not_pickup")
	}
	if order.Status == models.OrderCompleted {
		return nil
	}
	if err := readyToLeave(tx, order); err != nil {
		return err
	}
	if _, err := sendUnits(tx, order, Shipment{ByHand: true}, units, now); err != nil {
		return err
	}
	if order.Unsent() > 0 {
		return Log(tx, order.ID, models.EventPartPickedUp, "", now)
	}
	return FinishIfNothingWaits(tx, order, now)
}

// sendUnits marks units sent, if they may leave, and stores their parcel.
func sendUnits(tx *gorm.DB, order *models.Order, s Shipment, units []models.Units, now time.Time) (*models.Parcel, error) {
	free, err := UnitsToShip(tx, *order)
	if err != nil {
		return nil, err
	}
	counts := free
	if units != nil {
		if counts, err = countUnits(order, units, func(l models.OrderLine) int { return free[l.ID] }); err != nil {
			return nil, err
		}
	}
	if len(counts) == 0 {
		return nil, fault.New(fault.Invalid, "units.none_chosen")
	}
	for i, line := range order.Lines {
		if err := changeUnits(tx, &order.Lines[i], unitChange{sent: counts[line.ID]}); err != nil {
			return nil, err
		}
	}
	return addParcels(tx, order, s, models.Parcel{CreatedAt: now, Lines: parcelLines(order, counts)})
}

// SendReplacement records a parcel that repeats units which had been sent, and takes
// their stock again. The order's status stays as it is.
func SendReplacement(tx *gorm.DB, order *models.Order, typed Shipment, units []models.Units, now time.Time) (*models.Parcel, error) {
	s, err := typed.Clean()
	if err != nil {
		return nil, err
	}
	if len(order.Parcels) == 0 || order.Status == models.OrderRefunded || order.Erased {
		return nil, fault.New(fault.Conflict, "units.cannot_replace")
	}
	if hasAnyNumber(order, s) {
		return nil, ErrNumberUsed()
	}
	counts, err := countUnits(order, units, func(l models.OrderLine) int {
		if l.Digital != "" {
			return 0
		}
		return l.Sent
	})
	if err != nil {
		return nil, err
	}
	if len(counts) == 0 {
		return nil, fault.New(fault.Invalid, "units.none_chosen")
	}
	for _, line := range inLockOrder(order) {
		if counts[line.ID] == 0 || line.VariantID == 0 {
			continue
		}
		taken, err := catalog.Take(tx, line.VariantID, counts[line.ID], order.ID, now)
		if errors.Is(err, catalog.ErrShort) {
			return nil, fault.New(fault.Conflict, "units.replacement_short", "Name", line.ProductName)
		}
		if err != nil {
			return nil, err
		}
		if order.Request.Return.Step != models.ReturnReceived {
			continue
		}
		if err := exchangeUnits(tx, line, counts[line.ID], taken); err != nil {
			return nil, err
		}
	}
	return addParcels(tx, order, s, models.Parcel{Replacement: true, CreatedAt: now, Lines: parcelLines(order, counts)})
}

// exchangeUnits counts replacements as sent in place of the returned units that were not
// refunded, so that they can be returned in their turn. Taken is the stock that they took.
func exchangeUnits(tx *gorm.DB, line *models.OrderLine, quantity, taken int) error {
	refunded, err := CountSentAndRefunded(tx, line.ID)
	if err != nil {
		return err
	}
	quantity = min(quantity, line.Returned-line.ReturnedWhole-refunded)
	if quantity <= 0 {
		return nil
	}
	if err := changeUnits(tx, line, unitChange{returned: -quantity}); err != nil {
		return err
	}
	// Units that were not restocked are still held.
	lacking := max(line.Unsent()+line.Kept()-line.StockHeld, 0)
	return setHeld(tx, line, line.StockHeld+min(taken, lacking))
}

// CountSentAndRefunded counts the sent units of a line that finished refunds name.
func CountSentAndRefunded(conn *gorm.DB, lineID int64) (units int, err error) {
	err = conn.Raw(`SELECT COALESCE(SUM(rl.sent), 0) FROM refund_lines rl JOIN refunds r ON r.id = rl.refund_id
		WHERE rl.order_line_id = ? AND r.state = ?`, lineID, models.RefundDone).Scan(&units).Error
	if err != nil {
		return 0, fmt.Errorf("count the refunded units of order line %d: %w", lineID, err)
	}
	return units, nil
}

// ReadyToShip returns a fault that says why an order's parcel must not be sent, or nil.
func ReadyToShip(conn *gorm.DB, order *models.Order) error {
	switch order.Delivery {
	case models.DeliveryNone:
		return fault.New(fault.Conflict, "orders.needs_no_delivery")
	case models.DeliveryPickup:
		return fault.New(fault.Conflict, "orders.is_pickup")
	default:
		return readyToLeave(conn, order)
	}
}

// StatusName returns the short name of a status.
func StatusName(status models.OrderStatus) i18n.Message { return i18n.M("status." + string(status)) }
