package sheets

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"strconv"

	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/address"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// lineRow is one line of an order, with the order's address in parts.
type lineRow struct {
	order  orderRow
	line   models.OrderLine
	place  address.Place
	street string
}

type lineColumn = exportColumn[lineRow]

// lineColumns returns the columns that have no money in them. Programs count them, so a new one goes last.
func lineColumns(export Export) []lineColumn {
	// The sheet imports back once these are filled in, so they never hold an earlier parcel's.
	toFillIn := func(lineRow) string { return "" }
	return []lineColumn{
		{"number", identifier, func(r lineRow) string { return r.order.Number }},
		{"status", text, func(r lineRow) string { return export.orderStatus(r.order) }},
		{"test", text, func(r lineRow) string { return export.translate("sheets.test.", strconv.FormatBool(r.order.Test)) }},
		{"carrier", text, toFillIn},
		{"tracking_number", identifier, toFillIn},
		{"name", text, func(r lineRow) string { return r.order.Recipient.Name }},
		{"phone", identifier, func(r lineRow) string { return r.order.Recipient.Phone }},
		{"province", text, func(r lineRow) string { return cmp.Or(r.place.Province, r.order.Recipient.Province) }},
		{"city", text, func(r lineRow) string { return r.place.City }},
		{"district", text, func(r lineRow) string { return r.place.District }},
		{"street", text, func(r lineRow) string { return r.street }},
		{"address", text, func(r lineRow) string { return r.order.Recipient.Address }},
		{"sku", identifier, func(r lineRow) string { return r.line.SKU }},
		{"product", text, func(r lineRow) string { return r.line.ProductName }},
		{"variant", text, func(r lineRow) string { return r.line.VariantName }},
		{"quantity", number, func(r lineRow) string { return strconv.Itoa(r.line.Quantity) }},
		{"to_ship", number, func(r lineRow) string { return strconv.Itoa(r.order.ToGoOf(r.line.ID)) }},
		{"on_hold", number, func(r lineRow) string { return strconv.Itoa(r.order.OnHoldOf(r.line.ID)) }},
		{"sent", number, func(r lineRow) string { return strconv.Itoa(r.line.Sent) }},
		{"withdrawn", number, func(r lineRow) string { return strconv.Itoa(r.line.Withdrawn) }},
		{"returned", number, func(r lineRow) string { return strconv.Itoa(r.line.Returned) }},
		{"note", text, func(r lineRow) string { return r.order.Note }},
		{"packing_note", text, func(r lineRow) string { return r.order.PackingNote }},
		{"delivery", text, func(r lineRow) string { return export.translate("sheets.delivery.", string(r.order.Delivery)) }},
		{"deliver_on", text, func(r lineRow) string { return r.order.DeliverOn }},
		{"pickup_place", text, func(r lineRow) string { return r.order.PickupPlace }},
		{"pickup_code", identifier, func(r lineRow) string { return r.order.PickupCode }},
		{"placed_at", text, func(r lineRow) string { return formatChinaTime(&r.order.CreatedAt) }},
		{"question", text, func(r lineRow) string { return r.line.Prompt }},
		{"answer", identifier, func(r lineRow) string { return r.line.Answer }},
		{"ships_on", text, func(r lineRow) string { return r.line.ShipsOn }},
	}
}

var lineMoneyColumns = []lineColumn{
	{"price", amount, func(r lineRow) string { return r.line.Price.String() }},
	{"discount", amount, func(r lineRow) string { return r.line.Discount.String() }},
	{"amount", amount, func(r lineRow) string { return (r.line.Total() - r.line.Discount).String() }},
	{"step_discount", amount, func(r lineRow) string { return r.line.StepDiscount.String() }},
	{"coupon_discount", amount, func(r lineRow) string { return r.line.CouponDiscount().String() }},
	{"owner_discount", amount, func(r lineRow) string { return r.line.OwnerDiscount.String() }},
}

// ExportLines streams one row for each line of the orders that the query matches, newest
// first. The queue to ship has only lines that may leave, and so has a clerk's export, which
// is also without money. A bad query is refused before anything is written.
func (s *Service) ExportLines(ctx context.Context, by staff.Actor, w io.Writer, export Export, query orders.Query) error {
	columns, each, waitingOnly := lineColumns(export), orders.EachPaid, true
	if command.Books.Check(by) == nil {
		columns, each, waitingOnly = append(columns, lineMoneyColumns...), orders.Each, query.Queue == orders.ToShip
	} else if err := command.Staff.Check(by); err != nil {
		return err
	}
	found, err := each(s.Commands.DB.Read(ctx), query)
	if err != nil {
		return err
	}
	done, err := s.startExport()
	if err != nil {
		return err
	}
	defer done()
	headings := headingsOf(export, "sheets.order.", columns)
	s.auditExport(ctx, by, "orders.lines", export.Format)
	if err := export.Format.Write(w, headings, lineRows(by, found, columns, waitingOnly)); err != nil {
		return fmt.Errorf("export the order lines: %w", err)
	}
	return nil
}

func lineRows(by staff.Actor, found iter.Seq2[orders.Packing, error], columns []lineColumn, waitingOnly bool) func(func([]string, error) bool) {
	return func(yield func([]string, error) bool) {
		cells := make([]string, len(columns))
		for order, err := range found {
			if err != nil {
				yield(nil, err)
				return
			}
			hideFromAccountant(by, &order)
			row := lineRow{order: &order}
			row.place, row.street = address.Split(order.Recipient.Address)
			for _, row.line = range order.Lines {
				if waitingOnly && order.ToGoOf(row.line.ID) == 0 {
					continue
				}
				for i, c := range columns {
					cells[i] = c.cell(row)
				}
				if !yield(cells, nil) {
					return
				}
			}
		}
	}
}
