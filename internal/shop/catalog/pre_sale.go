package catalog

import (
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/models"
)

// The fields of a product's pre-sale.
const (
	FieldOpensAt  Field = "opens_at"
	FieldClosesAt Field = "closes_at"
	FieldShipsOn  Field = "ships_on"
)

// PreSaleForm is a pre-sale as the owner typed it. Any part may be empty.
type PreSaleForm struct {
	OpensAt, ClosesAt, ShipsOn string
}

// PreSaleFormOf returns the form that holds a pre-sale.
func PreSaleFormOf(p models.PreSale) PreSaleForm {
	return PreSaleForm{OpensAt: timeText(p.OpensAt), ClosesAt: timeText(p.ClosesAt), ShipsOn: p.ShipsOn}
}

func (f PreSaleForm) read(check *fault.Form) models.PreSale {
	p := models.PreSale{
		OpensAt:  readStart(check, FieldOpensAt, f.OpensAt),
		ClosesAt: readEnd(check, FieldClosesAt, f.ClosesAt),
		ShipsOn:  readDay(check, FieldShipsOn, f.ShipsOn),
	}
	checkOrderOfTimes(check, FieldClosesAt, p.OpensAt, p.ClosesAt)
	if p.ShipsOn != "" && p.OpensAt != nil && p.ShipsOn < string(models.DayOf(*p.OpensAt)) {
		check.Add(string(FieldShipsOn), "pre_sale.ships_first")
	}
	return p
}

// PreSaleFact is a product's pre-sale.
func PreSaleFact(product models.Product) revision.Fact {
	form := PreSaleFormOf(product.PreSale)
	return revision.NewFact(i18n.M("pre_sale.changed", "Product", product.Name), product.ID, form.OpensAt, form.ClosesAt, form.ShipsOn)
}

// SetPreSale replaces the pre-sale of locked products. Orders keep the day that they were promised.
func SetPreSale(tx *gorm.DB, products []models.Product, form PreSaleForm, now time.Time) error {
	var check fault.Form
	preSale := form.read(&check)
	if preSale.ShipsOn != "" && preSale.ShipsOn < string(models.DayOf(now)) {
		check.Add(string(FieldShipsOn), "pre_sale.ships_past")
	}
	if err := check.Err(); err != nil {
		return err
	}
	for _, product := range products {
		if err := db.One(tx.Select("opens_at", "closes_at", "ships_on").Updates(&models.Product{ID: product.ID, PreSale: preSale})); err != nil {
			return fmt.Errorf("set the pre-sale of product %d: %w", product.ID, err)
		}
	}
	return nil
}
