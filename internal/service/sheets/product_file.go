package sheets

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/catalog"
)

var productSheet = sheetSpec{
	kind:    productUpload,
	foreign: []*layout{shopify, wooCommerce},
	layouts: []*layout{ownLayout, ownWithoutSKU},
	looseNames: map[string]field{
		"商品标题": name, "宝贝标题": name, "宝贝名称": name, "一口价": price, "宝贝价格": price, "宝贝数量": stock,
	},
	needs:    []field{name, price},
	noHeader: fault.New(fault.Invalid, "sheets.no_header"),
}

// productFile is a file as rows for the catalog.
type productFile struct {
	*translation
	rows    []catalog.Row
	preview catalog.Preview
	// offersFetch is set if the pictures are fetched, or can be, so that no note says otherwise.
	offersFetch bool
}

// readProductFile translates a file and previews it. It writes nothing, so that a bad file never holds up the shop's writes.
func readProductFile(ctx context.Context, d *db.DB, t *table, now time.Time) (*productFile, error) {
	if t.refusal != nil {
		return nil, t.refusal
	}
	f := &productFile{translation: newTranslation(t)}
	if err := f.translate(now); err != nil {
		return nil, err
	}
	if (t.layout != ownLayout || t.choice != nil) && !t.has(stock) {
		if err := f.defaultToUncounted(d.Read(ctx)); err != nil {
			return nil, err
		}
	}
	if err := f.noteStockOfKeys(d.Read(ctx)); err != nil {
		return nil, err
	}
	if err := f.takePictures(d.Read(ctx)); err != nil {
		return nil, err
	}
	if err := f.noteMissingPictures(d.Read(ctx)); err != nil {
		return nil, err
	}
	for _, l := range f.out {
		f.rows = append(f.rows, catalog.Row{Number: l.number, Cells: l.cells})
	}
	f.lines, f.out = nil, nil
	if f.isForeign() {
		f.meter.Drop(f.linesCost) // Their HTML can be most of the memory.
	}
	return f, d.Snapshot(ctx, func(conn *gorm.DB) (err error) {
		var problems []catalog.Problem
		f.preview, problems, err = catalog.PreviewImport(conn, f.rows, f.meter)
		if err != nil {
			return err
		}
		return f.rowsError(f.locateProblems(problems))
	})
}

// defaultToUncounted gives new SKUs an empty stock. A shop with several warehouses exports no stock column.
func (f *productFile) defaultToUncounted(conn *gorm.DB) error {
	var known []string
	if err := conn.Table("variants").Where("NOT archived").Pluck("sku", &known).Error; err != nil {
		return fmt.Errorf("list the SKUs in use: %w", err)
	}
	slices.Sort(known)
	for _, l := range f.out {
		if _, found := slices.BinarySearch(known, l.cells[sku]); !found && l.cells[stock] == "" {
			l.cells[stock] = ""
			f.noteRow("sheets.note.no_stock", l)
		}
	}
	return nil
}

func (f *productFile) allNotes() []i18n.Message {
	const mostRows = 30
	notes := slices.Clone(f.notes)
	for _, id := range slices.Sorted(maps.Keys(f.notedRows)) {
		notes = append(notes, i18n.M(id, "Rows", listSome(f.notedRows[id], mostRows)))
	}
	if len(f.wanted) > 0 && !f.offersFetch {
		notes = append(notes, i18n.M("sheets.note.pictures", "Number", len(f.wanted)))
	}
	if f.isForeign() {
		return append(notes, i18n.M("sheets.note.foreign"))
	}
	var ignored []string // One may be misspelt.
	for i, c := range f.columns {
		if c == nil && f.headings[i] != "" {
			ignored = append(ignored, f.headings[i])
		}
	}
	if len(ignored) > 0 {
		notes = append(notes, i18n.M("sheets.note.ignored", "Columns", quoteAll(ignored)))
	}
	return notes
}

// listSome joins the first items, and counts the rest.
func listSome[T any](items []T, most int) string {
	var words []string
	for _, item := range items[:min(len(items), most)] {
		words = append(words, fmt.Sprint(item))
	}
	list := strings.Join(words, ", ")
	if len(items) > most {
		return fmt.Sprintf("%s … (+%d)", list, len(items)-most)
	}
	return list
}
