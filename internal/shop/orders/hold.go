package orders

import (
	"errors"
	"fmt"
	"time"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/catalog"
	"xiaopu/models"
)

// Hold is why all of a paid order's unsent goods must stay in the shop.
type Hold string

// The holds. An order that has several shows the first.
const (
	NoHold            Hold = ""
	HoldRefunding     Hold = "refunding" // Under way, or stopped and not yet answered.
	HoldRequested     Hold = "requested"
	HoldRefundRefused Hold = "refund_refused"
	HoldMoneyInDoubt  Hold = "money_in_doubt"
	HoldNoAddress     Hold = "no_address" // A late payment revived the order after its shopper was erased.
	HoldRestocked     Hold = "restocked"
)

// Reason returns the sentence that explains a hold.
func (h Hold) Reason() i18n.Message { return i18n.M("orders.hold." + string(h)) }

// doubtfulMoney lists the kinds of attention item whose advice is not to ship.
var doubtfulMoney = []models.AttentionKind{
	models.AttentionSellerFrozen, models.AttentionAmountDiffers, models.AttentionClosedAfterPaid, models.AttentionMissingFromBill,
	models.AttentionSentUnpaid,
}

// paidIt is the condition that payment p paid a row of orders, or a share of it.
const paidIt = `p.order_id = orders.id AND (p.id = orders.payment_id OR p.share > 0)`

// foreignRefundUnfinished is the condition that evidence e tells of a refund of payment p that
// the shop did not send or took for refused, and that nobody has since said is over. A refusal
// of such a refund has the verdict "repeat". The || keeps SQLite off the index of verdicts.
const foreignRefundUnfinished = `e.payment_id = p.id AND e.verdict || '' IN ('refund_accepted', 'refund_abnormal')
		AND NOT EXISTS (SELECT 1 FROM refunds r WHERE r.payment_id = p.id
			AND (r.number = e.refund_number AND (r.state <> 'refused' OR r.accepted_at IS NOT NULL)
				OR r.origin = 'by_hand' AND r.state = 'done' AND r.amount = e.amount))
		AND NOT EXISTS (SELECT 1 FROM evidence ended WHERE ended.payment_id = p.id
			AND ended.refund_number = e.refund_number AND ended.verdict || '' IN ('refunded', 'repeat'))`

// holdRule is the Hold of a row of orders, and the one answer to "can this leave?".
// It is SQL so that a list can be filtered and counted by it. A request or a refund
// that names units holds only those, and is the order's Hold once no other is left.
//
// An item about a refund that the bill lacks is named after the refund, and casts
// no doubt on the payment. CROSS JOIN makes SQLite read stock movements last.
var holdRule = clause.Expr{Vars: []any{doubtfulMoney}, SQL: `(CASE
	WHEN EXISTS (SELECT 1 FROM payments p WHERE ` + paidIt + ` AND (p.share = 0 AND p.refunded + p.refunding = p.received
		OR p.refunding > 0 AND p.refunding > (SELECT coalesce(sum(r.amount), 0) FROM refunds r
			WHERE r.payment_id = p.id AND r.state = 'under_way' AND ` + hasLines + `)))
		THEN 'refunding'
	WHEN EXISTS (SELECT 1 FROM payments p CROSS JOIN evidence e WHERE ` + paidIt + ` AND ` + foreignRefundUnfinished + `)
		THEN 'refunding'
	WHEN orders.request_state = 'open' AND (NOT EXISTS (SELECT 1 FROM request_lines named WHERE named.order_id = orders.id) OR ` + everyUnitHeld + `)
		THEN 'requested'
	WHEN EXISTS (SELECT 1 FROM payments p CROSS JOIN refunds r
		WHERE ` + paidIt + ` AND r.payment_id = p.id AND r.state IN ('under_way', 'waiting')) AND ` + everyUnitHeld + `
		THEN 'refunding'
	WHEN EXISTS (SELECT 1 FROM payments p CROSS JOIN attention_items a WHERE ` + paidIt + ` AND ` + undecidedFailure + `
		AND (NOT EXISTS (SELECT 1 FROM refunds r WHERE r.number = a.subject AND ` + hasLines + `) OR ` + everyUnitHeld + `))
		THEN 'refund_refused'
	WHEN EXISTS (SELECT 1 FROM attention_items a LEFT JOIN payments p ON p.id = a.payment_id
		WHERE a.order_id = orders.id AND a.closed_at IS NULL AND a.kind IN ? AND (a.kind <> 'missing_from_bill' OR a.subject = p.out_trade_no))
		THEN 'money_in_doubt'
	WHEN orders.erased AND orders.delivery IN ('parcel', 'local')
		THEN 'no_address'
	WHEN EXISTS (SELECT 1 FROM order_lines l CROSS JOIN variants v CROSS JOIN stock_movements m
		WHERE l.order_id = orders.id AND l.stock_held < l.quantity - l.withdrawn - l.returned AND l.sent + l.withdrawn < l.quantity
		AND v.id = l.variant_id AND v.stock IS NOT NULL
		AND m.variant_id = v.id AND m.order_id = orders.id AND m.reason = 'refunded')
		THEN 'restocked'
	ELSE '' END)`}

// HoldOf returns an order's hold. Only a paid order can have one.
func HoldOf(conn *gorm.DB, order *models.Order) (Hold, error) {
	holds, err := holdsOf(conn, []models.Order{*order})
	return holds[order.ID], err
}

// holdsOf returns the holds of some orders, by their ids.
func holdsOf(conn *gorm.DB, list []models.Order) (map[int64]Hold, error) {
	holds := map[int64]Hold{}
	paid := paidIDs(list)
	if len(paid) == 0 {
		return holds, nil
	}
	var rows []struct {
		ID   int64
		Hold Hold
	}
	if err := conn.Raw("SELECT id, ? AS hold FROM orders WHERE id IN ?", holdRule, paid).Scan(&rows).Error; err != nil {
		return nil, fmt.Errorf("read the holds of orders: %w", err)
	}
	for _, row := range rows {
		holds[row.ID] = row.Hold
	}
	return holds, nil
}

// readyToLeave returns a fault that says why the goods must stay, however they would go.
func readyToLeave(conn *gorm.DB, order *models.Order) error {
	if order.Status != models.OrderPaid {
		return fault.New(fault.Conflict, "orders.cannot_ship", "Status", StatusName(order.Status))
	}
	hold, err := HoldOf(conn, order)
	if err != nil {
		return err
	}
	if hold != NoHold {
		return &fault.Error{Kind: fault.Conflict, Message: hold.Reason()}
	}
	return nil
}

// TakeStockAgain lifts HoldRestocked, by taking the order's goods out of stock once more.
func TakeStockAgain(tx *gorm.DB, order *models.Order, now time.Time) error {
	hold, err := HoldOf(tx, order)
	if err != nil {
		return err
	}
	if hold != HoldRestocked {
		return fault.New(fault.Conflict, "orders.not_restocked")
	}
	err = retakeStock(tx, order, now)
	if errors.Is(err, catalog.ErrShort) {
		return fault.New(fault.Conflict, "orders.restocked_goods_sold")
	}
	return err
}

// HasOpenItem reports whether some of an order's money waits for the owner's decision.
func HasOpenItem(conn *gorm.DB, orderID int64) (bool, error) {
	var open int64
	if err := conn.Model(&models.AttentionItem{}).Where("order_id = ? AND closed_at IS NULL", orderID).Count(&open).Error; err != nil {
		return false, fmt.Errorf("count the open attention items of order %d: %w", orderID, err)
	}
	return open > 0, nil
}

// PaymentHasOpenItem reports whether the owner has yet to decide something about one of an order's payments.
func PaymentHasOpenItem(conn *gorm.DB, p models.Payment) (bool, error) {
	var open int64
	err := conn.Model(&models.AttentionItem{}).Where("order_id = ? AND payment_id = ? AND closed_at IS NULL", p.OrderID, p.ID).Count(&open).Error
	if err != nil {
		return false, fmt.Errorf("count the open attention items of payment %s: %w", p.OutTradeNo, err)
	}
	return open > 0, nil
}
