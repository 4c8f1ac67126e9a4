// Package orders changes an order's status and details, and keeps its timeline. It knows no
// gateway. Whatever writes takes the caller's transaction and a locked order.
package orders

import (
	"context"
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// Lock takes the order's row for the rest of the transaction, and only then
// reads the order. Every change to an order or its money starts here.
func Lock(tx *gorm.DB, id int64) (*models.Order, error) {
	if err := LockRow(tx, id); err != nil {
		return nil, err
	}
	return ByID(tx, id)
}

// LockRow is Lock for a caller that does not need the order itself.
func LockRow(tx *gorm.DB, id int64) error {
	if err := lockLinkOf(tx, id); err != nil {
		return fmt.Errorf("lock the link of order %d: %w", id, err)
	}
	if err := db.LockRows(tx, "orders", "id = ?", id); err != nil {
		return fmt.Errorf("lock order %d: %w", id, err)
	}
	return markChanged(tx, id)
}

// Change runs one change to an order in a transaction of its own, with the order locked.
func Change(ctx context.Context, d *db.DB, id int64, change func(*gorm.DB, *models.Order) error) error {
	return d.Write(ctx, func(tx *gorm.DB) error {
		order, err := Lock(tx, id)
		if err != nil {
			return err
		}
		return change(tx, order)
	})
}

// ByID finds an order. Every finder here loads its lines and payments too, and those of one order its parcels.
func ByID(conn *gorm.DB, id int64) (*models.Order, error) {
	return loadOrder(conn, "id = ?", id)
}

// ByToken finds an order by the key in its page's address.
func ByToken(conn *gorm.DB, token string) (*models.Order, error) {
	return loadOrder(conn, "token = ?", token)
}

// ByNumber finds an order by its number.
func ByNumber(conn *gorm.DB, number string) (*models.Order, error) {
	return loadOrder(conn, "number = ?", number)
}

// ByCheckoutKey finds the order that a cart became, or returns nil.
func ByCheckoutKey(conn *gorm.DB, key string) (*models.Order, error) {
	return findOrder(conn, "checkout_key = ?", key)
}

// ByTokens finds one browser's orders, newest first.
func ByTokens(conn *gorm.DB, tokens []string) ([]models.Order, error) {
	var found []models.Order
	if err := withLinesAndPayments(conn).Where("token IN ?", tokens).Order("id DESC").Find(&found).Error; err != nil {
		return nil, fmt.Errorf("find orders by token: %w", err)
	}
	return found, nil
}

// loadOrder is findOrder for an order that must exist.
func loadOrder(conn *gorm.DB, where string, args ...any) (*models.Order, error) {
	order, err := findOrder(conn, where, args...)
	if err != nil {
		return nil, err
	}
	if order == nil {
		return nil, fault.New(fault.NotFound, "orders.not_found")
	}
	return order, nil
}

// findOrder returns nil if there is no such order.
func findOrder(conn *gorm.DB, where string, args ...any) (*models.Order, error) {
	order, err := db.SelectOne[models.Order](conn, "SELECT * FROM orders WHERE "+where, args...)
	if err != nil {
		return nil, fmt.Errorf("find an order: %w", err)
	}
	if order == nil {
		return nil, nil
	}
	if order.Lines, err = db.Select[models.OrderLine](conn, "SELECT * FROM order_lines WHERE order_id = ? ORDER BY id", order.ID); err != nil {
		return nil, fmt.Errorf("read the lines of order %s: %w", order.Number, err)
	}
	if order.Payments, err = db.Select[models.Payment](conn, "SELECT * FROM payments WHERE order_id = ? ORDER BY id", order.ID); err != nil {
		return nil, fmt.Errorf("read the payments of order %s: %w", order.Number, err)
	}
	if order.Delivery == models.DeliveryNone || !order.AnySent() {
		return order, nil
	}
	return order, loadParcels(conn, order)
}

// withLinesAndPayments preloads both for a list of orders.
func withLinesAndPayments(query *gorm.DB) *gorm.DB {
	inOrder := func(rows *gorm.DB) *gorm.DB { return rows.Order("id") }
	return query.Preload("Lines", inOrder).Preload("Payments", inOrder)
}

// Events returns an order's timeline, oldest first.
func Events(conn *gorm.DB, orderID int64) ([]models.OrderEvent, error) {
	var events []models.OrderEvent
	if err := conn.Where("order_id = ?", orderID).Order("id").Find(&events).Error; err != nil {
		return nil, fmt.Errorf("read the timeline of order %d: %w", orderID, err)
	}
	return events, nil
}

// Log adds a line to an order's timeline.
func Log(tx *gorm.DB, orderID int64, kind models.EventKind, detail string, now time.Time) error {
	err := db.Insert(tx, &models.OrderEvent{OrderID: orderID, Kind: kind, Detail: detail, CreatedAt: now})
	if err != nil {
		return fmt.Errorf("add %s to the timeline of order %d: %w", kind, orderID, err)
	}
	return nil
}

// saveColumns saves the named columns as they are in order, whose status must not have changed.
func saveColumns(tx *gorm.DB, order *models.Order, columns ...string) error {
	if err := db.Update(tx, order, columns, "status = ?", order.Status); err != nil {
		return fmt.Errorf("save order %d: %w", order.ID, err)
	}
	return nil
}

// changeStatus stores the order's next status, with the named columns as they are in order.
func changeStatus(tx *gorm.DB, order *models.Order, next models.OrderStatus, columns ...string) error {
	if !order.Status.CanBecome(next) {
		return fmt.Errorf("order %s cannot go from %s to %s", order.Number, order.Status, next)
	}
	return forceStatus(tx, order, next, columns...)
}

// forceStatus is changeStatus without the check that the move is forwards.
func forceStatus(tx *gorm.DB, order *models.Order, next models.OrderStatus, columns ...string) error {
	from := order.Status
	order.Status = next
	if err := db.Update(tx, order, append(columns, "status"), "status = ?", from); err != nil {
		return fmt.Errorf("change order %s from %s to %s: %w", order.Number, from, next, err)
	}
	return nil
}
