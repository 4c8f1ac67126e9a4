package catalog

import (
	"slices"
	"strings"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
)

// maxNamedChanges is how many rows the refusal of an out-of-date preview names.
const maxNamedChanges = 10

// ImportPreviewed makes the changes of a preview, and no others. It returns a
// Conflict fault, and changes nothing, if they can no longer be made as they were shown.
func ImportPreviewed(tx *gorm.DB, shown Preview, now time.Time) error {
	rows := shown.rows()
	p, err := lockAndPlan(tx, rows)
	if err != nil {
		return err
	}
	if changes := shown.differences(p.preview(nil)); len(changes) > 0 {
		return &fault.Error{Kind: fault.Conflict, Message: i18n.M("revision.out_of_date"), Changes: changes}
	}
	if problems := p.problems(); len(problems) > 0 { // From a variant outside the preview, or a part left out.
		first := problems[0]
		return fault.New(fault.Conflict, "sheets.does_not_fit", "SKU", rows[first.Row].Cells[FieldSKU], "Cause", first.Cause)
	}
	return p.store(tx, now)
}

// rows returns rows that hold only what the preview changes, numbered from 0.
func (p Preview) rows() (rows []Row) {
	for _, product := range p.Products {
		for _, v := range product.Variants {
			cells := map[Field]string{FieldSKU: v.SKU}
			if v.Effect != Updated {
				cells[FieldHandle], cells[FieldStock] = product.Handle, ""
			}
			if v.Effect == Restored { // It keeps nothing of what it was.
				for _, field := range variantFields {
					cells[field] = ""
				}
			}
			for _, cell := range slices.Concat(product.Cells, v.Cells) {
				cells[cell.Field] = cell.To
			}
			rows = append(rows, Row{Number: len(rows), Cells: cells})
		}
	}
	return rows
}

// rowChange is all that a preview says of one row.
type rowChange struct {
	productID int64
	effect    Effect
	// The product's cells, and the variant's.
	shared, own []CellChange
}

func (p ProductChange) rowChange(v VariantChange) rowChange {
	return rowChange{productID: p.ID, effect: v.Effect, shared: p.Cells, own: v.Cells}
}

// differences names the first rows that the present preview treats otherwise.
func (p Preview) differences(present Preview) (changes []i18n.Message) {
	bySKU := make(map[string]rowChange, present.Rows)
	for _, product := range present.Products {
		for _, v := range product.Variants {
			bySKU[v.SKU] = product.rowChange(v)
		}
	}
	for _, product := range p.Products {
		for _, v := range product.Variants {
			was, is := product.rowChange(v), bySKU[v.SKU]
			samePlace := is.productID == was.productID && is.effect == was.effect
			if samePlace && slices.Equal(is.shared, was.shared) && slices.Equal(is.own, was.own) {
				continue
			}
			name := strings.TrimSpace(product.Name + " " + v.Name)
			change := i18n.M("changed.sheet.row", "Name", name, "SKU", v.SKU)
			wasCells, isCells := slices.Concat(was.shared, was.own), slices.Concat(is.shared, is.own)
			if at := slices.IndexFunc(wasCells, func(c CellChange) bool { return !slices.Contains(isCells, c) }); samePlace && at >= 0 {
				change = i18n.M("changed.sheet.cell", "Name", name, "SKU", v.SKU, "Field", i18n.M("sheets.field."+string(wasCells[at].Field)))
			}
			if changes = append(changes, change); len(changes) == maxNamedChanges {
				return changes
			}
		}
	}
	return changes
}
