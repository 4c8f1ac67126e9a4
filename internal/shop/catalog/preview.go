package catalog

import (
	"fmt"
	"maps"
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/platform/memory"
)

// Preview is what an import would do. It holds all that ImportPreviewed needs, and survives JSON.
type Preview struct {
	// Rows counts the file's rows, those that change nothing included.
	Rows     int
	Products []ProductChange
}

// ProductChange is what an import does to one product.
type ProductChange struct {
	ID int64 // Zero for a new product.
	// Handle is empty for a new product whose file names none.
	Handle, Name string
	Cells        []CellChange
	// Variants has every row of a product whose own Cells change, and otherwise the rows that change.
	Variants []VariantChange
}

// VariantChange is what an import does to one variant.
type VariantChange struct {
	SKU, Name string
	Effect    Effect
	Cells     []CellChange
	// UndoneDecrease is the units sold or taken off since the stock last stood at the figure that the import sets.
	UndoneDecrease int
}

// Effect is what becomes of a row.
type Effect int

// The effects of a row that changes something.
const (
	Updated  Effect = iota
	Added           // A new SKU.
	Restored        // The SKU of a variant that was removed.
)

// CellChange is a field before and after, as an export would write it. From is empty for what is new.
type CellChange struct {
	Field    Field
	From, To string
}

// PreviewImport works out an import, or lists what Import would refuse. It only reads, and
// needs one snapshot. The meter counts what it holds, which is as much as the import itself will.
func PreviewImport(conn *gorm.DB, rows []Row, meter *memory.Meter) (Preview, []Problem, error) {
	p, err := planImport(conn, rows, meter)
	if err != nil {
		return Preview{}, nil, err
	}
	if problems := p.problems(); len(problems) > 0 {
		return Preview{}, problems, meter.Err()
	}
	undone, err := undoneDecreases(conn, p.newStocks())
	if err != nil {
		return Preview{}, nil, fmt.Errorf("find the stock decreases that an import would undo: %w", err)
	}
	preview := p.preview(undone)
	return preview, nil, meter.Err()
}

// Changes counts the preview's rows.
func (p Preview) Changes() Changes {
	changes := Changes{Unchanged: p.Rows}
	for _, product := range p.Products {
		for _, v := range product.Variants {
			changes.count(v.Effect)
		}
	}
	return changes
}

// preview spells out a plan. Undone holds each variant's UndoneDecrease, by its id.
func (p *plan) preview(undone map[int64]int) Preview {
	preview := Preview{Rows: len(p.entries)}
	for _, g := range p.groups {
		product := ProductChange{ID: g.product.ID, Handle: g.product.Slug, Name: g.product.Name}
		for _, e := range g.entries {
			effect, changes := p.effectOf(g, e)
			if !changes {
				continue
			}
			before := make([]string, len(variantFields))
			if effect == Updated {
				before = variantTexts(p.stored(e.variant.SKU))
			}
			product.Variants = append(product.Variants, VariantChange{
				SKU: e.variant.SKU, Name: e.variant.Name, Effect: effect,
				Cells: changedCells(variantFields, before, variantTexts(e.variant)), UndoneDecrease: undone[e.variant.ID],
			})
		}
		if len(product.Variants) == 0 {
			continue
		}
		before := make([]string, len(sharedFields))
		if g.before != nil {
			before = g.before.sharedTexts()
		}
		product.Cells = changedCells(sharedFields[:], before, g.sharedTexts())
		if p.meter.Add(product.cost()) != nil {
			break // The caller asks the meter.
		}
		preview.Products = append(preview.Products, product)
	}
	return preview
}

func changedCells(fields []Field, before, after []string) (changes []CellChange) {
	for i, field := range fields {
		if before[i] != after[i] {
			changes = append(changes, CellChange{Field: field, From: before[i], To: after[i]})
		}
	}
	return changes
}

// newStocks returns the figures that replace the stock of variants in use, by variant.
func (p *plan) newStocks() map[int64]int {
	figures := map[int64]int{}
	for _, e := range p.entries {
		old, stock := p.stored(e.variant.SKU), e.variant.Stock
		if old.ID != 0 && !old.Archived && stock != nil && !equalStock(old.Stock, stock) {
			figures[old.ID] = *stock
		}
	}
	return figures
}

// undoneDecreases returns, by variant, the units sold or taken off since its stock last stood at a figure.
// A file does not say when it was exported, and a figure from before a decrease is the sign of an old one.
func undoneDecreases(conn *gorm.DB, figures map[int64]int) (map[int64]int, error) {
	stocks, gone := map[int64]int{}, map[int64]int{}
	replay := func(ids []int64) error {
		rows, err := conn.Raw(`SELECT variant_id, delta, order_id IS NOT NULL OR delta < 0 AND NOT uncounted FROM stock_movements
			WHERE variant_id IN ? ORDER BY variant_id, id`, ids).Rows()
		if err != nil {
			return err
		}
		defer rows.Close()
		for rows.Next() {
			var id int64
			var delta int
			var counts bool // An order's movements count both ways, so that a cancelled one is no decrease.
			if err := rows.Scan(&id, &delta, &counts); err != nil {
				return err
			}
			stocks[id] += delta
			if _, hadFigure := gone[id]; stocks[id] == figures[id] {
				gone[id] = 0
			} else if hadFigure && counts {
				gone[id] -= delta
			}
		}
		return rows.Err()
	}
	for ids := range slices.Chunk(slices.Collect(maps.Keys(figures)), batchSize) {
		if err := replay(ids); err != nil {
			return nil, err
		}
	}
	maps.DeleteFunc(gone, func(_ int64, units int) bool { return units <= 0 })
	return gone, nil
}
