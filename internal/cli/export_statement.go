package cli

import (
	"context"
	"errors"
	"io"
	"log/slog"

	"github.com/spf13/cobra"

	"xiaopu/internal/app"
	"xiaopu/internal/books/statement"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/spreadsheet"
	"xiaopu/internal/shop/staff"
)

func (p *program) exportStatementCommand() *cobra.Command {
	var month string
	cmd := p.exportCommand("statement", "Write a month's payments and refunds, by the day that the money moved",
		func(ctx context.Context, d *db.DB, w io.Writer, format spreadsheet.Format) error {
			scope, err := p.statementScope(ctx, d, month)
			if err != nil {
				return err
			}
			return p.sheets(d).ExportStatement(ctx, staff.Console(), w, exportAs(format), scope)
		})
	cmd.Flags().StringVar(&month, "month", "", "the `MONTH` in China, such as 2026-12")
	return cmd
}

// statementScope covers test money in a test shop, and real money in a live one.
func (p *program) statementScope(ctx context.Context, d *db.DB, month string) (scope statement.Scope, err error) {
	if scope.Month, err = statement.ParseMonth(month); err != nil {
		return scope, errors.New("give --month a year and a month, such as 2026-12")
	}
	cfg, err := config.Load(p.configPath, p.Environ)
	if err != nil {
		return scope, err
	}
	shop, err := app.OpenParts(ctx, cfg, d, app.Options{Log: slog.New(slog.NewTextHandler(p.Stderr, nil))})
	if err != nil {
		return scope, err
	}
	scope.Test = shop.Accounts.Test()
	return scope, nil
}
