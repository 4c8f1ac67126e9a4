package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

// variantEdit is what a form does to a product's variants.
type variantEdit struct {
	rows    []variantRow
	removed []int64
	// renumbered are removed variants that give up their SKUs.
	renumbered []int64
}

// variantRow is a variant as it is stored, zero if it is new, and as it is to be.
type variantRow struct {
	index       int // In the form.
	old, wanted models.Variant
}

// planVariants reads a form's rows against the stored variants, and adds their mistakes to check.
func planVariants(tx *gorm.DB, check *fault.Form, product models.Product, typed []VariantForm) (edit variantEdit, err error) {
	stored := slices.Clone(product.Variants)
	for i, row := range typed {
		var old models.Variant
		if row.ID != 0 {
			at := slices.IndexFunc(stored, func(v models.Variant) bool { return v.ID == row.ID })
			if at < 0 {
				return edit, errStale()
			}
			old = stored[at]
			stored = slices.Delete(stored, at, at+1)
		}
		if row.isRemoved() && row.ID != 0 {
			edit.removed = append(edit.removed, row.ID)
		} else if !row.isRemoved() && !row.unused() {
			wanted := readVariant(check, i, row, old)
			wanted.Position = len(edit.rows) + 1
			edit.rows = append(edit.rows, variantRow{index: i, old: old, wanted: wanted})
		}
	}
	switch {
	case len(stored) > 0: // The form does not know them.
		return edit, errStale()
	case len(edit.rows) == 0:
		check.Add(string(fieldVariants), "catalog.no_variant")
	case len(edit.rows) > MaxVariants:
		check.Add(string(fieldVariants), "catalog.too_many_variants", "Max", MaxVariants)
		return edit, nil
	case len(edit.rows) > 1:
		names := variantNames{}
		for _, row := range edit.rows {
			names.add(check, FieldVariant.At(row.index), row.wanted.Name)
		}
	}
	err = edit.checkSKUs(tx, check, product.ID)
	return edit, err
}

func readVariant(check *fault.Form, index int, row VariantForm, old models.Variant) models.Variant {
	variant := models.Variant{
		ID:        row.ID,
		SKU:       cmp.Or(check.Line(FieldSKU.At(index), row.SKU, maxSKU), newSKU()),
		Price:     check.Amount(FieldPrice.At(index), row.Price),
		ListPrice: readListPrice(check, FieldListPrice.At(index), row.ListPrice),
		Stock:     readStock(check, FieldStock.At(index), row.Stock),
		Grams:     readGrams(check, FieldGrams.At(index), row.Grams),
	}
	for i, value := range row.Choices {
		variant.Choices[i] = check.Line(FieldVariant.At(index), value, maxVariantName)
	}
	variant.Name = variant.Choices.String()
	variant.Digital, variant.Sale = old.Digital, old.Sale
	shown := readStock(&fault.Form{}, "", row.ShownStock)
	if old.Digital == models.DigitalKeys {
		if !equalStock(variant.Stock, shown) && !equalStock(variant.Stock, old.Stock) {
			check.Add(FieldStock.At(index), "digital.stock_is_keys", "Number", stockOrZero(old.Stock))
		}
		variant.Stock = old.Stock
		return variant
	}
	if variant.Stock == nil || shown == nil || old.Stock == nil {
		return variant // Counting is off or is being switched, so there is no difference to take.
	}
	gone := *shown - *old.Stock
	if *variant.Stock < gone {
		check.Add(FieldStock.At(index), "catalog.stock_below_zero",
			"Shown", *shown, "Left", *old.Stock, "Less", *shown-*variant.Stock, "Least", gone)
	}
	*variant.Stock -= gone
	return variant
}

// checkSKUs finds the SKUs that are taken.
func (e *variantEdit) checkSKUs(tx *gorm.DB, check *fault.Form, productID int64) error {
	for i := range e.rows {
		row := &e.rows[i]
		sku, field := row.wanted.SKU, FieldSKU.At(row.index)
		if slices.ContainsFunc(e.rows[:i], func(other variantRow) bool { return other.wanted.SKU == sku }) {
			check.Add(field, "catalog.sku_repeated")
			continue
		}
		if sku == row.old.SKU || !isStorable(sku) {
			continue
		}
		holder, err := db.Find[models.Variant](tx.Preload("Product").Where("sku = ?", sku))
		switch {
		case err != nil:
			return fmt.Errorf("find SKU %q: %w", sku, err)
		case holder == nil:
		case slices.ContainsFunc(e.rows, func(other variantRow) bool { return other.old.ID == holder.ID }):
			// Another row is giving it up.
		case !holder.Archived && !slices.Contains(e.removed, holder.ID):
			check.Add(field, "catalog.sku_taken", "Product", holder.Product.Name)
		default:
			if err := e.reuseSKU(tx, check, row, *holder, productID); err != nil {
				return err
			}
		}
	}
	return nil
}

// reuseSKU handles a row that has the SKU of a removed variant. A new row of the
// same product brings that variant back. So does any new row if orders name the
// SKU, since it must go on meaning the same goods.
func (e *variantEdit) reuseSKU(tx *gorm.DB, check *fault.Form, row *variantRow, holder models.Variant, productID int64) error {
	var ordered bool
	if err := tx.Raw("SELECT EXISTS (SELECT 1 FROM order_lines WHERE variant_id = ?)", holder.ID).Scan(&ordered).Error; err != nil {
		return fmt.Errorf("find the orders of variant %d: %w", holder.ID, err)
	}
	switch {
	case row.old.ID == 0 && (ordered || holder.ProductID == productID):
		row.old, row.wanted.ID, row.wanted.Digital = holder, holder.ID, holder.Digital
		if holder.Digital == models.DigitalKeys {
			row.wanted.Stock = holder.Stock
		}
		e.removed = slices.DeleteFunc(e.removed, func(id int64) bool { return id == holder.ID })
	case ordered:
		check.Add(FieldSKU.At(row.index), "catalog.sku_archived")
	default:
		e.renumbered = append(e.renumbered, holder.ID)
	}
	return nil
}

func (e *variantEdit) apply(tx *gorm.DB, productID int64, now time.Time) error {
	for _, id := range e.renumbered {
		if err := releaseSKU(tx, id); err != nil {
			return err
		}
	}
	for _, id := range e.removed {
		if err := removeVariant(tx, id); err != nil {
			return err
		}
	}
	// Rows may swap SKUs, so each first lets go of its old one.
	for _, row := range e.rows {
		if row.old.ID != 0 && row.old.SKU != row.wanted.SKU {
			if err := releaseSKU(tx, row.old.ID); err != nil {
				return err
			}
		}
	}
	for _, row := range e.rows {
		if row.old.ID != 0 && row.old.ProductID != productID { // Its past sales now count for this product.
			if err := tally.Invalidate(tx); err != nil {
				return err
			}
		}
		row.wanted.ProductID = productID
		if err := row.store(tx, now); err != nil {
			return err
		}
	}
	return nil
}

func (r variantRow) store(tx *gorm.DB, now time.Time) (err error) {
	if r.old.ID == 0 {
		err = tx.Create(&r.wanted).Error
	} else {
		err = db.One(tx.Select("*").
			Where("coalesce(stock, 0) = ? AND archived = ? AND digital = ?", stockOrZero(r.old.Stock), r.old.Archived, r.old.Digital).Updates(&r.wanted))
	}
	if err != nil {
		return err
	}
	if movement := newMovement(r.wanted.ID, r.old.Stock, r.wanted.Stock, models.StockEdited, now); movement != nil {
		return tx.Create(movement).Error
	}
	return nil
}

// releaseSKU frees a variant's SKU by replacing it with a generated one.
func releaseSKU(tx *gorm.DB, id int64) error {
	return db.One(tx.Exec("UPDATE variants SET sku = ? WHERE id = ?", newSKU(), id))
}

// removeVariant archives a variant that an order or the stock history names, and deletes any other.
func removeVariant(tx *gorm.DB, id int64) error {
	if err := refuseLosingKeys(tx, "id", id); err != nil {
		return err
	}
	archive := tx.Exec(`UPDATE variants SET archived = TRUE WHERE id = ?
		AND (EXISTS (SELECT 1 FROM order_lines WHERE variant_id = variants.id)
			OR EXISTS (SELECT 1 FROM stock_movements WHERE variant_id = variants.id))`, id)
	if archive.Error != nil {
		return archive.Error
	}
	if archive.RowsAffected == 1 {
		return nil
	}
	return db.One(tx.Delete(&models.Variant{}, id))
}
