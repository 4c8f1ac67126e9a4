package catalog

import (
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

// batchSize is the rows in one INSERT.
const batchSize = 200

// Problem is a mistake in one cell of a Row.
type Problem struct {
	Row   int
	Field Field
	Cause i18n.Message
}

// Changes counts an import's rows by what became of them.
type Changes struct {
	Added, Updated, Unchanged int
}

// count moves one row out of Unchanged.
func (c *Changes) count(effect Effect) {
	c.Unchanged--
	if effect == Updated {
		c.Updated++
	} else {
		c.Added++
	}
}

// Import adds or updates variants by SKU. If it finds any problem, it changes nothing.
//
// A SKU that is on sale stays with its product. Any other joins the product
// that its handle names, or, if it has a variant name, the product of the same
// name. Failing both it makes a product. A stock figure replaces the stored one.
func Import(tx *gorm.DB, rows []Row, now time.Time) (Changes, []Problem, error) {
	p, err := lockAndPlan(tx, rows)
	if err != nil {
		return Changes{}, nil, err
	}
	if problems := p.problems(); len(problems) > 0 {
		return Changes{}, problems, nil
	}
	return p.changes(), nil, p.store(tx, now)
}

// lockAndPlan locks the catalog, so that no sale or edit comes between reading it
// and writing it. Variants are locked in the order of their ids, as an order takes them.
func lockAndPlan(tx *gorm.DB, rows []Row) (*plan, error) {
	for _, table := range []string{"products", "variants"} {
		if err := db.LockRows(tx, table, "TRUE"); err != nil {
			return nil, fmt.Errorf("lock the %s: %w", table, err)
		}
	}
	return planImport(tx, rows, nil)
}

func (p *plan) changes() Changes {
	changes := Changes{Unchanged: len(p.entries)}
	for _, g := range p.groups {
		for _, e := range g.entries {
			if effect, changed := p.effectOf(g, e); changed {
				changes.count(effect)
			}
		}
	}
	return changes
}

// effectOf returns what becomes of a row, and whether it changes anything.
func (p *plan) effectOf(g *group, e *entry) (effect Effect, changes bool) {
	switch old := p.stored(e.variant.SKU); {
	case old.ID == 0:
		return Added, true
	case old.Archived:
		return Restored, true
	default:
		return Updated, g.changed || p.changesVariant(e)
	}
}

func (p *plan) store(tx *gorm.DB, now time.Time) error {
	if err := p.keepPictures(tx); err != nil {
		return err
	}
	if err := p.storeProducts(tx, now); err != nil {
		return fmt.Errorf("store the imported products: %w", err)
	}
	if err := p.storeVariants(tx, now); err != nil {
		return fmt.Errorf("store the imported variants: %w", err)
	}
	return nil
}

func (p *plan) problems() (problems []Problem) {
	for _, e := range p.entries {
		refusal := fault.As(e.check.Err())
		if refusal == nil {
			continue
		}
		if p.meter.Add(problemCost*len(refusal.Fields)) != nil {
			break // The caller asks the meter.
		}
		for _, field := range refusal.Fields {
			problems = append(problems, Problem{Row: e.Number, Field: Field(field.Name), Cause: field.Message})
		}
	}
	return problems
}

func (p *plan) storeProducts(tx *gorm.DB, now time.Time) error {
	names := make([]string, len(p.groups))
	for i, g := range p.groups {
		names[i] = g.category
	}
	categories, err := categoryIDs(tx, names...)
	if err != nil {
		return err
	}
	position, err := nextPosition(tx)
	if err != nil {
		return err
	}
	var added, updated []*models.Product
	for _, g := range p.groups {
		g.product.CategoryID = categories[g.category]
		if g.product.ID == 0 {
			if g.product.Slug == "" {
				g.product.Slug = p.slugs.claim(baseSlug(g.product.Name))
			}
			g.product.Position, g.product.CreatedAt = position+len(added), now.UTC()
			added = append(added, &g.product)
		} else if g.changed || slices.ContainsFunc(g.entries, p.changesVariant) {
			g.product.Revision++ // A form that is open now would undo the import.
			updated = append(updated, &g.product)
		}
	}
	if err := insertAll(tx, added); err != nil {
		return err
	}
	columns := []string{"name", "status", "category_id", "options", "order_limit", "revision", "opens_at", "closes_at", "ships_on"}
	if p.hasDescriptions {
		columns = append(columns, "description")
	}
	return updateAll(tx, updated, columns...)
}

func (p *plan) storeVariants(tx *gorm.DB, now time.Time) error {
	var added, updated []*models.Variant
	moves := false
	for _, g := range p.groups {
		for _, e := range g.entries {
			moves = moves || e.variant.ID != 0 && p.bySKU[e.variant.SKU].ProductID != g.product.ID
			e.variant.ProductID = g.product.ID
			if e.variant.ID == 0 {
				added = append(added, &e.variant)
			} else if p.changesVariant(e) {
				updated = append(updated, &e.variant)
			}
		}
	}
	if err := insertAll(tx, added); err != nil {
		return err
	}
	if moves { // A variant's past sales count for its present product.
		if err := tally.Invalidate(tx); err != nil {
			return err
		}
	}
	err := updateAll(tx, updated, "product_id", "name", "choices", "price", "list_price", "stock", "grams", "position", "archived",
		"sale_price", "sale_starts", "sale_ends")
	if err != nil {
		return err
	}
	var movements []*models.StockMovement
	for _, v := range slices.Concat(added, updated) {
		if movement := newMovement(v.ID, p.stored(v.SKU).Stock, v.Stock, models.StockImported, now); movement != nil {
			movements = append(movements, movement)
		}
	}
	return insertAll(tx, movements)
}

func (p *plan) changesVariant(e *entry) bool {
	old, v := p.stored(e.variant.SKU), e.variant
	return old.ID == 0 || old.Archived ||
		old.Choices != v.Choices || old.Grams != v.Grams || !old.Sale.Equal(v.Sale) ||
		old.Price != v.Price || old.ListPrice != v.ListPrice || !equalStock(old.Stock, v.Stock)
}

// insertAll inserts records in batches, and sets their ids.
func insertAll[T any](tx *gorm.DB, records []*T, clauses ...clause.Expression) error {
	for batch := range slices.Chunk(records, batchSize) {
		if err := tx.Omit(clause.Associations).Clauses(clauses...).Create(batch).Error; err != nil {
			return err
		}
	}
	return nil
}

// updateAll writes some columns of stored records in batches. Name no unique column: PostgreSQL
// would then wait for every new order that refers to the row, while that order waits for its stock.
func updateAll[T any](tx *gorm.DB, records []*T, columns ...string) error {
	return insertAll(tx, records, clause.OnConflict{Columns: []clause.Column{{Name: "id"}}, DoUpdates: clause.AssignmentColumns(columns)})
}
