package sheets

import (
	"context"
	"fmt"
	"io"
	"iter"
	"strconv"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/books/statement"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/spreadsheet"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// ExportStatement writes a month's payments and refunds, oldest first. A workbook also has the
// totals, the days beside their bills, the products and the invoices, all of one moment.
func (s *Service) ExportStatement(ctx context.Context, by staff.Actor, w io.Writer, export Export, scope statement.Scope) error {
	if err := command.Books.Check(by); err != nil {
		return err
	}
	return s.spool(ctx, by, w, "statement.export", export.Format, func(file io.Writer) error {
		err := s.Commands.DB.Snapshot(ctx, func(conn *gorm.DB) error {
			book := statementBook{Export: export, scope: scope}
			movements := book.movements(statement.Movements(conn, scope))
			if export.Format != spreadsheet.Workbook {
				return export.Format.Write(file, movements.Columns, movements.Rows)
			}
			month, err := statement.Build(conn, scope)
			if err != nil {
				return err
			}
			return spreadsheet.WriteWorkbook(file,
				book.totals(month), book.days(month), movements, book.products(month), book.invoices(statement.Invoices(conn, scope)))
		})
		if err != nil {
			return fmt.Errorf("export the statement of %s: %w", scope.Month, err)
		}
		return nil
	})
}

// statementBook makes the sheets of a statement.
type statementBook struct {
	Export
	scope statement.Scope
}

// statementSheet ends each row with whether its money is test money.
func statementSheet[Row any](b statementBook, name string, rows iter.Seq2[Row, error], columns []exportColumn[Row]) spreadsheet.Table {
	test := b.translate("sheets.test.", strconv.FormatBool(b.scope.Test))
	columns = append(columns, exportColumn[Row]{"test", text, func(Row) string { return test }})
	sheet := spreadsheet.Table{Name: b.translate("statement.sheet.", name), Columns: headingsOf(b.Export, "statement.column.", columns)}
	sheet.Rows = func(yield func([]string, error) bool) {
		cells := make([]string, len(columns))
		for row, err := range rows {
			if err != nil {
				yield(nil, err)
				return
			}
			for i, c := range columns {
				cells[i] = c.cell(row)
			}
			if !yield(cells, nil) {
				return
			}
		}
	}
	return sheet
}

// listed returns rows that are in memory as a sequence that cannot fail.
func listed[Row any](lists ...[]Row) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for _, rows := range lists {
			for _, row := range rows {
				if !yield(row, nil) {
					return
				}
			}
		}
	}
}

func (b statementBook) movements(rows iter.Seq2[statement.Movement, error]) spreadsheet.Table {
	type row = statement.Movement
	return statementSheet(b, "movements", rows, []exportColumn[row]{
		{"day", spreadsheet.Date, func(m row) string { return string(models.DayOf(m.At)) }},
		{"time", spreadsheet.Date, func(m row) string { return m.At.In(models.ChinaTime).Format(time.TimeOnly) }},
		{"number", identifier, func(m row) string { return m.Number }},
		{"account", text, func(m row) string { return b.accountName(models.Payment{Interface: m.Interface}) }},
		{"kind", text, func(m row) string { return b.translate("statement.kind.", string(m.Kind)) }},
		{"amount", amount, func(m row) string { return m.Amount.String() }},
		{"seller", identifier, func(m row) string { return m.Seller }},
		{"out_trade_no", identifier, func(m row) string { return m.OutTradeNo }},
		{"trade_no", identifier, func(m row) string { return m.TradeNo }},
		{"refund_number", identifier, func(m row) string { return m.RefundNumber }},
	})
}

func (b statementBook) invoices(rows iter.Seq2[statement.Movement, error]) spreadsheet.Table {
	type row = statement.Movement
	return statementSheet(b, "invoices", rows, []exportColumn[row]{
		{"day", spreadsheet.Date, func(m row) string { return string(models.DayOf(m.At)) }},
		{"number", identifier, func(m row) string { return m.Number }},
		{"invoice_title", text, func(m row) string { return m.InvoiceTitle }},
		{"tax_number", identifier, func(m row) string { return m.TaxNumber }},
		{"kind", text, func(m row) string { return b.translate("statement.kind.", string(m.Kind)) }},
		{"amount", amount, func(m row) string { return m.Amount.String() }},
	})
}

func (b statementBook) say(message i18n.Message) string {
	if b.Language == "" {
		return message.In(i18n.English)
	}
	return message.In(b.Language)
}
