package sheets

import (
	"cmp"
	"context"
	"errors"
	"io"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/catalog"
	"xiaopu/internal/db"
)

// maxShown is how many rows of each sort a preview spells out.
const maxShown = 200

// ProductPreview is what an import would do.
type ProductPreview struct {
	Summary

	// Token confirms it. It is empty if nothing would change.
	Token string
	// New and Changed are the first of the variants that Summary counts.
	New, Changed []VariantChange
}

// VariantChange is one variant as the import would leave it.
type VariantChange struct {
	SKU, Name, Variant, Price, Stock string
	Cells                            []CellChange
}

// CellChange is a field before and after.
type CellChange struct {
	Field    catalog.Field
	From, To string
}

var errRehearsal = errors.New("rolled back on purpose")

// PreviewProducts rehearses an import and rolls it back, so that what it shows
// is what the catalog would do. It keeps the file for ConfirmProducts.
func PreviewProducts(ctx context.Context, d *db.DB, file io.Reader, now time.Time) (p ProductPreview, err error) {
	data, err := readAll(file)
	if err != nil {
		return p, err
	}
	f, err := checkProducts(ctx, d, data, now)
	if err != nil {
		return p, err
	}
	before := map[string]catalog.Row{}
	err = catalog.EachRow(d.Read(ctx), func(row catalog.Row) error {
		before[row.Cells[catalog.FieldSKU]] = row
		return nil
	})
	if err != nil {
		return p, err
	}
	err = d.Write(ctx, func(tx *gorm.DB) (err error) {
		if p.Summary, err = f.apply(tx, now); err != nil {
			return err
		}
		return cmp.Or(catalog.EachRow(tx, func(row catalog.Row) error {
			p.compare(before[row.Cells[catalog.FieldSKU]].Cells, row.Cells)
			return nil
		}), errRehearsal)
	})
	if !errors.Is(err, errRehearsal) {
		return ProductPreview{}, err
	} else if p.Added+p.Updated == 0 {
		return p, nil
	}
	p.Token, err = keep(ctx, d, data, now)
	return p, err
}

func (p *ProductPreview) compare(old, now map[catalog.Field]string) {
	change := VariantChange{
		SKU: now[catalog.FieldSKU], Name: now[catalog.FieldName], Variant: now[catalog.FieldVariant],
		Price: now[catalog.FieldPrice], Stock: now[catalog.FieldStock],
	}
	if old == nil {
		if len(p.New) < maxShown {
			p.New = append(p.New, change)
		}
		return
	}
	for _, c := range own.columns {
		if f := catalog.Field(c.field); old[f] != now[f] {
			change.Cells = append(change.Cells, CellChange{Field: f, From: old[f], To: now[f]})
		}
	}
	if len(change.Cells) > 0 && len(p.Changed) < maxShown {
		p.Changed = append(p.Changed, change)
	}
}
