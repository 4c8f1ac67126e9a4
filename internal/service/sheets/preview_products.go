package sheets

import (
	"context"
	"io"
	"slices"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/staff"
)

// maxShown is how many rows of each sort a preview spells out.
const maxShown = 200

// ProductPreview is what an import would do.
type ProductPreview struct {
	Summary

	// Token confirms it. It is empty if nothing would change.
	Token string
	// Columns is set beside a refusal too, if the file could be read.
	Columns Columns
	// Pictures is how many its confirmation can fetch.
	Pictures int
	// Switches are the parts of it that the owner can leave out.
	Switches []Switch
	// New and Changed are the first of the variants that Summary counts.
	New, Changed []PreviewRow
}

// Switch offers one part of a preview.
type Switch struct {
	catalog.PartSummary
	// On is false at first for a part that has SKUs at risk.
	On bool
}

// Warning says what the part puts at risk, if it has SKUs at risk.
func (s Switch) Warning() i18n.Message {
	const mostSKUs = 5
	return i18n.M("sheets.risk."+string(s.Part), "SKUs", listSome(s.AtRisk, mostSKUs))
}

// PreviewRow is one variant as the import would leave it.
type PreviewRow struct {
	SKU, Name, Variant string
	// Price and Stock are those of a new variant.
	Price, Stock string
	// Cells are the changes to what the shop already has.
	Cells []catalog.CellChange
	// UndoneDecrease is the units sold or taken off since the stock last stood at the file's figure.
	UndoneDecrease int
}

// PreviewProducts works out an import without holding up the shop's writes, and stores it for ConfirmProducts.
func (s *Service) PreviewProducts(ctx context.Context, by staff.Actor, file io.Reader) (ProductPreview, error) {
	return s.previewProducts(ctx, by, nil, input{file: file})
}

// ChooseProductColumns previews a stored file with other columns. They are remembered once that preview is confirmed.
func (s *Service) ChooseProductColumns(ctx context.Context, by staff.Actor, cmd ChooseColumnsCommand) (ProductPreview, error) {
	return s.previewProducts(ctx, by, nil, input{token: cmd.Token, choice: &cmd.ColumnChoice})
}

// PreviewProductsAgain previews the file of a refused confirmation against the
// catalog as it is now. The parts that were switched off stay off.
func (s *Service) PreviewProductsAgain(ctx context.Context, by staff.Actor, refused ConfirmProductsCommand) (ProductPreview, error) {
	return s.previewProducts(ctx, by, refused.Skipped, input{token: refused.Token})
}

func (s *Service) previewProducts(ctx context.Context, by staff.Actor, skipped []catalog.Part, in input) (ProductPreview, error) {
	return withSheet(ctx, s, by, productSheet, in, func(from source, t *table) (ProductPreview, error) {
		return s.previewProductTable(ctx, by, skipped, from, t)
	})
}

func (s *Service) previewProductTable(ctx context.Context, by staff.Actor, skipped []catalog.Part, from source, t *table) (ProductPreview, error) {
	t.askForMissing()
	var p ProductPreview
	f, refusal := readProductFile(ctx, s.Commands.DB, t, s.Commands.Now())
	d := draft{source: from, kind: productUpload, table: t, refusal: refusal}
	if refusal == nil {
		p = f.shownPreview(skipped)
		if len(f.preview.Products)+len(f.wanted) > 0 {
			d.preview = storedPreview[productHead, catalog.ProductChange]{
				head: productHead{Rows: f.preview.Rows, Pictures: f.wanted}, items: f.preview.Products,
			}.encode
		}
	}
	p.Columns = t.shownColumns()
	var err error
	if p.Columns.Token, err = s.storeDraft(ctx, by, d); err != nil {
		return ProductPreview{}, err
	}
	if d.preview != nil {
		p.Token = p.Columns.Token
	}
	return p, refusal
}

func (f *productFile) shownPreview(skipped []catalog.Part) ProductPreview {
	f.offersFetch = true
	p := ProductPreview{Summary: Summary{Changes: f.preview.Changes(), Notes: f.allNotes()}, Pictures: len(f.wanted)}
	for _, part := range f.preview.Parts() {
		p.Switches = append(p.Switches, Switch{PartSummary: part, On: len(part.AtRisk) == 0 && !slices.Contains(skipped, part.Part)})
	}
	p.New, p.Changed = firstRows(f.preview)
	return p
}

func firstRows(preview catalog.Preview) (added, changed []PreviewRow) {
	for _, product := range preview.Products {
		for _, v := range product.Variants {
			row := PreviewRow{SKU: v.SKU, Name: product.Name, Variant: v.Name, UndoneDecrease: v.UndoneDecrease}
			if product.ID != 0 {
				row.Cells = product.Cells
			}
			if v.Effect == catalog.Updated && len(changed) < maxShown {
				row.Cells = slices.Concat(v.Cells, row.Cells)
				changed = append(changed, row)
			} else if v.Effect != catalog.Updated && len(added) < maxShown {
				row.Price, row.Stock = newValue(v.Cells, price), newValue(v.Cells, stock)
				added = append(added, row)
			}
		}
	}
	return added, changed
}

func newValue(cells []catalog.CellChange, f field) string {
	for _, cell := range cells {
		if cell.Field == f {
			return cell.To
		}
	}
	return ""
}
