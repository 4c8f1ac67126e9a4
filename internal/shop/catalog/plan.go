package catalog

import (
	"cmp"
	"fmt"

	"gorm.io/gorm"

	"xiaopu/internal/platform/memory"
	"xiaopu/models"
)

// plan is an import worked out in memory: the products that it may touch as they are, and the rows sorted into them.
type plan struct {
	entries []*entry
	groups  []*group // Those that have entries, in the order of the file.

	bySKU    map[string]*models.Variant // As stored.
	byID     map[int64]*group
	byHandle map[string]*group
	byName   map[string]*group // Products with named variants; nil where two have the name.
	slugs    slugs

	// hasDescriptions is unset if no row has one, and the products were read without theirs.
	hasDescriptions bool
	meter           *memory.Meter
}

func planImport(conn *gorm.DB, rows []Row, meter *memory.Meter) (*plan, error) {
	p := &plan{
		bySKU: map[string]*models.Variant{}, byID: map[int64]*group{},
		byHandle: map[string]*group{}, byName: map[string]*group{}, slugs: slugs{}, meter: meter,
	}
	for _, row := range rows {
		e := readRow(row)
		if err := meter.Add(e.cost()); err != nil {
			return nil, err
		}
		p.entries = append(p.entries, e)
	}
	if err := p.load(conn); err != nil {
		return nil, fmt.Errorf("read the catalog: %w", err)
	}
	// Known SKUs are placed first, since they show which product a handle or a name means.
	homes := make([]*group, len(rows))
	firstRow := make(map[string]int, len(rows))
	for i, e := range p.entries {
		if first, repeated := firstRow[e.variant.SKU]; repeated {
			e.check.Add(string(FieldSKU), "catalog.sku_repeated_row", "Row", first)
		} else if e.variant.SKU != "" {
			firstRow[e.variant.SKU] = e.Number
			e.keepAbsent(p.stored(e.variant.SKU))
			e.mergeSale(p.stored(e.variant.SKU).Sale)
			homes[i] = p.placeKnown(e)
		}
	}
	for i, e := range p.entries {
		if first, usable := firstRow[e.variant.SKU]; !usable || first != e.Number {
			continue
		}
		home := homes[i]
		if home == nil {
			home = p.placeNew(e)
		}
		if len(home.entries) == 0 {
			if home.product.ID == 0 {
				_ = meter.Add(groupCost) // It is reported below.
			}
			p.groups = append(p.groups, home)
		}
		home.entries = append(home.entries, e)
	}
	for _, g := range p.groups {
		g.mergeProduct()
		g.mergeVariants()
	}
	return p, meter.Err()
}

// placeKnown returns the product of a SKU that is in use, and nil for any other.
func (p *plan) placeKnown(e *entry) *group {
	old := p.stored(e.variant.SKU)
	if old.ID == 0 || old.Archived {
		return nil
	}
	home := p.byID[old.ProductID]
	if e.handle != "" {
		if named := p.byHandle[e.handle]; named == nil {
			p.byHandle[e.handle] = home
		} else if named != home {
			e.check.Add(string(FieldHandle), "catalog.other_product", "Product", home.product.Name)
		}
	}
	if _, seen := p.byName[e.name()]; !seen && e.variant.Name != "" {
		p.byName[e.name()] = home
	}
	return home
}

func (p *plan) placeNew(e *entry) *group {
	needed := []Field{FieldName, FieldPrice, FieldStock}
	if named := p.byHandle[e.handle]; named != nil && named.product.ID != 0 {
		needed = []Field{FieldPrice, FieldStock} // Its product has a name.
	}
	for _, field := range needed {
		if !e.has(field) {
			e.check.Add(string(field), "catalog.column_needed", "SKU", e.variant.SKU)
		}
	}
	fresh := &group{productFields: productFields{product: models.Product{Slug: e.handle, Status: models.ProductActive}}}
	if e.handle != "" {
		p.byHandle[e.handle] = cmp.Or(p.byHandle[e.handle], fresh)
		p.slugs[e.handle] = 1
		return p.byHandle[e.handle]
	}
	if e.variant.Name == "" || e.name() == "" {
		return fresh
	}
	namesake, seen := p.byName[e.name()]
	if !seen {
		p.byName[e.name()] = fresh
	} else if namesake == nil {
		e.check.Add(string(FieldName), "catalog.name_ambiguous")
	}
	return cmp.Or(namesake, fresh)
}

// keepAbsent takes from the stored variant what the file has no column for.
func (e *entry) keepAbsent(old models.Variant) {
	e.variant.ID = old.ID
	e.keepChoices(old)
	if !e.has(FieldGrams) {
		e.variant.Grams = old.Grams
	}
	if !e.has(FieldPrice) {
		e.variant.Price = old.Price
	}
	if !e.has(FieldListPrice) {
		e.variant.ListPrice = old.ListPrice
	}
	if !e.has(FieldStock) {
		e.variant.Stock = old.Stock
	}
	if e.variant.Digital = old.Digital; old.Digital == models.DigitalKeys {
		e.variant.Stock = old.Stock // It is the free keys, whatever the sheet says. An export is out of date with the next sale.
	}
}
