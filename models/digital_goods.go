package models

import (
	"slices"
	"time"
)

// DigitalKey is one key of a variant's pool. It is free until an order's line sets it aside.
type DigitalKey struct {
	ID        int64
	VariantID int64
	Secret    string
	// OrderLineID never changes once ShownAt is set.
	OrderLineID *int64
	// Slot is the unit of the line that the key is for, counted from 1. A replacement takes the same slot.
	Slot       int
	ShownAt    *time.Time
	ReplacedAt *time.Time
	CreatedAt  time.Time
}

// The reasons for a movement of a stock of keys, beside selling and releasing.
const (
	StockKeysAdded   StockReason = "keys_added"
	StockKeysRemoved StockReason = "keys_removed"
	StockKeyReplaced StockReason = "key_replaced"
)

// EventKeyReplaced records that the owner replaced a key. Its Detail is the SKU.
const EventKeyReplaced EventKind = "key_replaced"

// DeliversKeys reports whether one of the product's variants has a pool of keys for its stock.
func (p Product) DeliversKeys(variantID int64) bool {
	return slices.ContainsFunc(p.Variants, func(v Variant) bool { return v.ID == variantID && v.Digital == DigitalKeys })
}
