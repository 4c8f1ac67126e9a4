package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/spreadsheet"
	"xiaopu/internal/service/sheets"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/staff"
)

func (p *program) exportProductsCommand() *cobra.Command {
	return p.exportCommand("products", "Write the products as a spreadsheet that imports back unchanged",
		func(ctx context.Context, d *db.DB, w io.Writer, format spreadsheet.Format) error {
			return p.sheets(d).ExportProducts(ctx, staff.Console(), w, sheets.Export{Format: format})
		})
}

func (p *program) exportOrdersCommand() *cobra.Command {
	return p.orderExportCommand("orders", "Write the orders as a spreadsheet, newest first", (*sheets.Service).ExportOrders)
}

func (p *program) exportLinesCommand() *cobra.Command {
	return p.orderExportCommand("lines", "Write a row for each order line, with what is left to ship and the address in parts", (*sheets.Service).ExportLines)
}

// orderExport is a use case that exports the orders of a query.
type orderExport func(*sheets.Service, context.Context, staff.Actor, io.Writer, sheets.Export, orders.Query) error

func (p *program) orderExportCommand(use, short string, export orderExport) *cobra.Command {
	var query orders.Query
	cmd := p.exportCommand(use, short,
		func(ctx context.Context, d *db.DB, w io.Writer, format spreadsheet.Format) error {
			return export(p.sheets(d), ctx, staff.Console(), w, exportAs(format), query)
		})
	cmd.Flags().StringVar((*string)(&query.Status), "status", "", "only orders with this `STATUS`, such as paid")
	cmd.Flags().StringVar(&query.From, "from", "", "only orders from this `DAY` in China, such as 2026-05-01")
	cmd.Flags().StringVar(&query.To, "to", "", "only orders up to and including this `DAY`")
	cmd.Flags().StringVar(&query.Text, "search", "", "only orders that this `TEXT` finds: a number, a phone or a name")
	cmd.Flags().StringVar(&query.Product, "product", "", "only orders with this `SKU`, or with this in a product's name")
	cmd.Flags().StringVar(&query.DeliverOn, "deliver-on", "", "only orders to be delivered on this `DAY`")
	return cmd
}

func (p *program) exportCommand(use, short string, export func(context.Context, *db.DB, io.Writer, spreadsheet.Format) error) *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use: use, Short: short, Args: arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			format, err := formatOf(output)
			if err != nil {
				return err
			}
			return p.withShop(cmd.Context(), refuse, func(d *db.DB) error {
				if output == "" {
					return export(cmd.Context(), d, p.Stdout, format)
				}
				return replaceFile(output, func(w io.Writer) error { return export(cmd.Context(), d, w, format) })
			})
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write `FILE`, an .xlsx workbook or CSV for Excel, instead of CSV on standard output")
	return cmd
}

// exportAs leaves standard output untranslated, since programs read it and people read a file.
func exportAs(format spreadsheet.Format) sheets.Export {
	if format == spreadsheet.CSV {
		return sheets.Export{Format: format}
	}
	return sheets.Export{Format: format, Language: i18n.Chinese}
}

func formatOf(output string) (spreadsheet.Format, error) {
	switch extension := strings.ToLower(filepath.Ext(output)); {
	case output == "":
		return spreadsheet.CSV, nil
	case extension == ".xlsx":
		return spreadsheet.Workbook, nil
	case strings.HasPrefix(extension, ".xls"):
		return 0, fmt.Errorf("cannot write %s files: give --output a name that ends in .xlsx or .csv", extension)
	default:
		return spreadsheet.ExcelCSV, nil
	}
}

// replaceFile writes beside the file and then renames, so that a failure does not cut short an earlier export.
func replaceFile(path string, write func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a file: give --output a file's name, or leave it out to write to standard output", path)
	}
	file, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".*")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	if err := errors.Join(write(file), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
