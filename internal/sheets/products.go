// Package sheets moves the catalog in and out of spreadsheets.
//
// An import goes through three steps: a file becomes records of cells, the
// header turns records into catalog rows, and the catalog applies its rules.
package sheets

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/catalog"
	"xiaopu/internal/db"
	"xiaopu/internal/fault"
	"xiaopu/internal/i18n"
)

// The limits of one import.
const (
	maxMegabytes = 50
	maxRows      = 30_000
)

// Summary counts an import's rows by what became of them.
type Summary struct {
	catalog.Changes

	// Ignored lists the columns that were not understood, since one may be misspelt.
	Ignored []string
}

// Message says what the import did.
func (s Summary) Message() i18n.Message {
	done := i18n.M("sheets.imported", "Added", s.Added, "Updated", s.Updated, "Unchanged", s.Unchanged)
	if len(s.Ignored) == 0 {
		return done
	}
	return i18n.M("sheets.imported_ignoring", "Done", done, "Columns", quoteAll(s.Ignored))
}

// ImportProducts adds or updates products by SKU from a UTF-8 CSV file, all or
// nothing. Bad rows come as a *RowsError, and a file that cannot be read as a fault.
func ImportProducts(ctx context.Context, d *db.DB, file io.Reader, now time.Time) (Summary, error) {
	t, err := readTable(file)
	if err != nil {
		return Summary{}, err
	}
	// A bad file never holds up the shop's writes.
	err = d.Snapshot(ctx, func(conn *gorm.DB) error {
		problems, err := catalog.CheckImport(conn, t.rows)
		if err != nil {
			return err
		}
		return t.refusal(problems)
	})
	if err != nil {
		return Summary{}, err
	}
	summary := Summary{Ignored: t.ignored}
	err = d.Write(ctx, func(tx *gorm.DB) error {
		changes, problems, err := catalog.Import(tx, t.rows, now)
		if err != nil {
			return err
		}
		summary.Changes = changes
		return t.refusal(problems)
	})
	if err != nil {
		return Summary{}, err
	}
	return summary, nil
}

func readTable(file io.Reader) (*table, error) {
	data, err := io.ReadAll(io.LimitReader(file, maxMegabytes<<20+1))
	if err != nil {
		return nil, err
	} else if len(data) > maxMegabytes<<20 {
		return nil, fault.New(fault.TooLarge, "sheets.too_large", "Max", maxMegabytes)
	}
	records, err := openCSV(data)
	if err != nil {
		return nil, err
	}
	t, err := findHeader(records)
	if err != nil {
		return nil, err
	}
	for count := 0; ; count++ {
		r, err := records.next()
		switch {
		case errors.Is(err, io.EOF):
			return t, nil
		case err != nil:
			return nil, err
		case count == maxRows:
			return nil, fault.New(fault.TooLarge, "sheets.too_many_rows", "Max", maxRows)
		}
		t.add(r)
	}
}

// ExportProducts streams the catalog as UTF-8 CSV, one row for each variant.
func ExportProducts(ctx context.Context, d *db.DB, w io.Writer) error {
	out := csv.NewWriter(w)
	cells := make([]string, len(columns))
	for i, c := range columns {
		cells[i] = string(c.field)
	}
	if err := out.Write(cells); err != nil {
		return err
	}
	err := catalog.EachRow(d.Read(ctx), func(row catalog.Row) error {
		for i, c := range columns {
			if cells[i] = row.Cells[c.field]; c.kind != number {
				cells[i] = protect(cells[i])
			}
		}
		return out.Write(cells)
	})
	if err != nil {
		return err
	}
	out.Flush()
	return out.Error()
}
