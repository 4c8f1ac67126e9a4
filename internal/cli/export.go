package cli

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"xiaopu/internal/db"
	"xiaopu/internal/sheets"
)

func (p *program) exportProductsCommand() *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:   "products",
		Short: "Write the products as CSV that imports back unchanged",
		Args:  arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if isWorkbook(output) {
				return errors.New("this version writes CSV, not workbooks: give --output a name that ends in .csv, which Excel opens")
			}
			return p.withShop(cmd.Context(), refuse, func(d *db.DB) error {
				// Gathered first, so that a failed query does not cut short an earlier export.
				var csv bytes.Buffer
				if err := sheets.ExportProducts(cmd.Context(), d, &csv); err != nil {
					return err
				}
				if output != "" {
					return os.WriteFile(output, csv.Bytes(), 0o600)
				}
				_, err := csv.WriteTo(p.Stdout)
				return err
			})
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the CSV to `FILE` instead of standard output")
	return cmd
}

func isWorkbook(name string) bool {
	return strings.HasPrefix(strings.ToLower(filepath.Ext(name)), ".xls")
}
