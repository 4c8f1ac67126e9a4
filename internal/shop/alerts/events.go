// Package alerts tells the owner what happened, by chat robot, e-mail or webhook.
//
// An event is written as rows in the transaction that causes it, so it is neither
// lost nor doubled, and nothing waits for the network. A Service sends the rows.
package alerts

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/models"
)

// Paid tells of an order that was paid.
func Paid(tx *gorm.DB, order *models.Order, now time.Time) error {
	return write(tx, aboutOrder(models.AlertPaid, order, now), nil)
}

// Shipped tells of an order whose last parcel has left.
func Shipped(tx *gorm.DB, order *models.Order, now time.Time) error {
	return write(tx, aboutOrder(models.AlertShipped, order, now), nil)
}

// Cancelled tells of an order that was cancelled, or expired.
func Cancelled(tx *gorm.DB, order *models.Order, now time.Time) error {
	return write(tx, aboutOrder(models.AlertCancelled, order, now), nil)
}

// Refunded tells of an order whose money has all gone back.
func Refunded(tx *gorm.DB, order *models.Order, now time.Time) error {
	return write(tx, aboutOrder(models.AlertRefunded, order, now), nil)
}

// RefundRequested tells that a shopper asks for a refund. The reason stays
// on the order's page: it may hold a phone number or an address.
func RefundRequested(tx *gorm.DB, order *models.Order, now time.Time) error {
	return write(tx, aboutOrder(models.AlertRefundRequest, order, now), nil)
}

// ReturnSent tells that a shopper has sent goods back.
func ReturnSent(tx *gorm.DB, order *models.Order, now time.Time) error {
	return write(tx, aboutOrder(models.AlertReturnSent, order, now), nil)
}

// Attention tells of a new attention item.
func Attention(tx *gorm.DB, item models.AttentionItem) error {
	alert := models.Alert{Kind: models.AlertAttention, Attention: item.Kind, Test: item.Test, CreatedAt: item.CreatedAt}
	return write(tx, alert, func(alert *models.Alert) error {
		if err := tx.Raw("SELECT provider FROM evidence WHERE id = ?", item.EvidenceID).Scan(&alert.Provider).Error; err != nil {
			return fmt.Errorf("load the provider of evidence %d: %w", item.EvidenceID, err)
		}
		return tx.Raw("SELECT number FROM orders WHERE id = ?", item.OrderID).Scan(&alert.OrderNumber).Error
	})
}

// Sold tells of a sale that left a variant with this stock, if it is the sale that
// took the variant to five or fewer, or to none.
func Sold(tx *gorm.DB, sale models.StockMovement, left int) error {
	if before := left - sale.Delta; left > models.LowStock || left > 0 && before <= models.LowStock {
		return nil
	}
	alert := models.Alert{Kind: models.AlertLowStock, Stock: left, CreatedAt: sale.CreatedAt}
	return write(tx, alert, func(alert *models.Alert) error {
		var variant models.Variant
		if err := tx.Preload("Product").Take(&variant, sale.VariantID).Error; err != nil {
			return err
		}
		alert.ProductID, alert.Goods = variant.ProductID, goods(variant.Product.Name, variant.Name)
		return tx.Raw("SELECT test FROM orders WHERE id = ?", sale.OrderID).Scan(&alert.Test).Error
	})
}

func aboutOrder(kind models.AlertKind, order *models.Order, now time.Time) models.Alert {
	alert := models.Alert{Kind: kind, Test: order.Test, OrderNumber: order.Number, Amount: order.Total, CreatedAt: now}
	alert.DeliverOn = order.DeliverOn
	if len(order.Lines) > 0 {
		alert.Goods = goods(order.Lines[0].ProductName, order.Lines[0].VariantName)
	}
	if len(order.Lines) > 1 {
		alert.Goods += "…"
	}
	return alert
}

func goods(product, variant string) string { return strings.TrimSpace(product + " " + variant) }

// write stores a copy of the alert for each channel that wants it. Complete, which
// may be nil, looks up the rest of the alert, and runs only if one does.
func write(tx *gorm.DB, alert models.Alert, complete func(*models.Alert) error) error {
	channels, err := channelsWanting(tx, alert.Kind)
	if err != nil {
		return err
	}
	if len(channels) == 0 {
		return nil
	}
	if complete != nil {
		if err := complete(&alert); err != nil {
			return err
		}
	}
	alert.EventID, alert.CreatedAt = rand.Text(), alert.CreatedAt.UTC()
	rows := make([]models.Alert, len(channels))
	for i, id := range channels {
		rows[i] = alert
		rows[i].ChannelID = id
	}
	return tx.Create(&rows).Error
}

// channelsWanting returns the ids of the channels that are sent a kind of alert.
func channelsWanting(tx *gorm.DB, kind models.AlertKind) (ids []int64, err error) {
	type stored struct {
		ID    int64
		Kinds string
	}
	rows, err := db.Select[stored](tx, "SELECT id, kinds FROM alert_channels")
	if err != nil {
		return nil, fmt.Errorf("load the alert channels: %w", err)
	}
	for _, row := range rows {
		var channel models.AlertChannel
		if err := json.Unmarshal([]byte(cmp.Or(row.Kinds, "[]")), &channel.Kinds); err != nil {
			return nil, fmt.Errorf("read the kinds of alert channel %d: %w", row.ID, err)
		}
		if channel.Wants(kind) {
			ids = append(ids, row.ID)
		}
	}
	return ids, nil
}
