// Package digital keeps what a variant delivers without a parcel: keys from a
// pool, one text, or one file.
//
// A line's kind is frozen at checkout, and a variant keeps its keys, text and file
// when its own kind changes, so an order always gets the kind of goods that it bought.
// No error of this package quotes a key or a text.
package digital

import (
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/catalog"
	"xiaopu/models"
)

// maxText is the most characters in a variant's text.
const maxText = 5000

// LockVariant returns a variant with its product, once nothing else can change its
// kind, its stock or its pool until the transaction ends.
func LockVariant(tx *gorm.DB, id int64) (models.Variant, error) {
	if err := db.LockRows(tx, "variants", "id = ?", id); err != nil {
		return models.Variant{}, fmt.Errorf("lock variant %d: %w", id, err)
	}
	return FindVariant(tx, id)
}

// FindVariant returns a variant with its product.
func FindVariant(conn *gorm.DB, id int64) (models.Variant, error) {
	variant, err := db.Find[models.Variant](conn.Preload("Product").Where("id = ?", id))
	if err != nil {
		return models.Variant{}, fmt.Errorf("find variant %d: %w", id, err)
	}
	if variant == nil {
		return models.Variant{}, fault.New(fault.NotFound, "digital.no_variant")
	}
	return *variant, nil
}

// SetPhysical makes a variant one that is sent or collected again.
func SetPhysical(tx *gorm.DB, variantID int64, now time.Time) error {
	return setKind(tx, variantID, "", now)
}

// SetText makes a variant deliver a text. Earlier buyers of its text see the new one.
func SetText(tx *gorm.DB, variantID int64, typed string, now time.Time) error {
	var form fault.Form
	text := form.Text("text", typed, maxText)
	if text == "" {
		form.Add("text", "input.required")
	}
	if err := form.Err(); err != nil {
		return err
	}
	if err := setKind(tx, variantID, models.DigitalText, now); err != nil {
		return err
	}
	err := tx.Exec(`INSERT INTO digital_texts (variant_id, content) VALUES (?, ?)
		ON CONFLICT (variant_id) DO UPDATE SET content = excluded.content`, variantID, text).Error
	if err != nil {
		return fmt.Errorf("save the text of variant %d: %w", variantID, err)
	}
	return nil
}

// textOf returns a variant's text, or "" if it never had one.
func textOf(conn *gorm.DB, variantID int64) (text string, err error) {
	if err := conn.Raw("SELECT content FROM digital_texts WHERE variant_id = ?", variantID).Scan(&text).Error; err != nil {
		return "", fmt.Errorf("read the text of variant %d: %w", variantID, err)
	}
	return text, nil
}

// setKind locks a variant and sets what it delivers. A stock of keys says nothing
// about other goods: physical ones start sold out, and a text or a file unlimited.
func setKind(tx *gorm.DB, variantID int64, kind models.DigitalKind, now time.Time) error {
	variant, err := LockVariant(tx, variantID)
	if err != nil {
		return err
	}
	if variant.Digital == kind {
		return nil
	}
	stock := variant.Stock
	switch {
	case kind == models.DigitalKeys:
		counts, err := CountKeys(tx, variantID)
		if err != nil {
			return err
		}
		stock = &counts.Free
	case kind == "":
		stock = new(int)
	case variant.Digital == "" || variant.Digital == models.DigitalKeys:
		stock = nil
	}
	return catalog.SetKind(tx, variant, kind, stock, now)
}
