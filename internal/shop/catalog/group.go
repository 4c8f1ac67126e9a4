package catalog

import (
	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// group is one product, stored or new, with the rows of an import that belong to it.
type group struct {
	productFields
	before  *productFields    // As stored. Nil for a new product.
	stored  []*models.Variant // Unarchived.
	entries []*entry
	changed bool // The product's own fields, whatever happens to its variants.
}

// mergeProduct applies what the rows say of the product. One row is enough, and the others may leave it empty.
func (g *group) mergeProduct() {
	first := g.entries[0]
	limit, options, preSale := countText(g.product.OrderLimit), &g.product.Options, PreSaleFormOf(g.product.PreSale)
	targets := [len(sharedFields)]*string{
		&g.product.Name, &g.product.Description, &g.category, (*string)(&g.product.Status), &limit, &options[0], &options[1], &options[2],
		&preSale.OpensAt, &preSale.ClosesAt, &preSale.ShipsOn,
	}
	for i, field := range sharedFields {
		if !first.has(field) {
			continue
		}
		source := first
		for _, e := range g.entries {
			if source.shared[i] == "" {
				source = e
			} else if e.shared[i] != "" && e.shared[i] != source.shared[i] {
				e.check.Add(string(field), "catalog.rows_disagree", "Row", source.Number)
			}
		}
		switch value := source.shared[i]; {
		case value == "" && field == FieldName:
			first.check.Add(string(field), "input.required")
		case value == "" && field == FieldStatus:
		case value != *targets[i]:
			*targets[i], g.changed = value, true
		}
	}
	g.product.OrderLimit, _ = parseCount(limit, maxOrderLimit) // Blank is none.
	if preSale != PreSaleFormOf(g.product.PreSale) {
		g.product.PreSale = preSale.read(&first.check)
	}
}

// mergeVariants puts new variants last, and checks the variants that the product ends up with.
func (g *group) mergeVariants() {
	positions, last := make(map[int64]int, len(g.stored)), 0
	for _, v := range g.stored {
		positions[v.ID], last = v.Position, max(last, v.Position)
	}
	count := len(g.stored)
	for _, e := range g.entries {
		if position, stored := positions[e.variant.ID]; stored {
			e.variant.Position = position
			delete(positions, e.variant.ID)
			continue
		}
		count, last = count+1, last+1
		e.variant.Position = last
		if count > MaxVariants {
			e.check.Add(string(FieldVariant), "catalog.too_many_variants", "Max", MaxVariants)
		}
	}
	var untouched []models.Variant
	for _, v := range g.stored {
		if _, left := positions[v.ID]; left {
			untouched = append(untouched, *v)
		}
	}
	g.mergeOptions(untouched)
	if count == 1 {
		return
	}
	names := variantNames{}
	for _, v := range untouched {
		if v.Name == "" {
			g.entries[0].check.Add(string(FieldVariant), "catalog.sibling_unnamed", "SKU", v.SKU)
		}
		names.add(&fault.Form{}, "", v.Name)
	}
	for _, e := range g.entries {
		names.add(&e.check, string(FieldVariant), e.variant.Name)
	}
}
