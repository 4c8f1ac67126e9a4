package sheets

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// orderRow is an order with what the exports say of its units.
type orderRow = *orders.Packing

type orderColumn = exportColumn[orderRow]

// orderColumns returns the columns. Programs count them, so a new one goes last.
func orderColumns(export Export) []orderColumn {
	return []orderColumn{
		{"number", identifier, func(o orderRow) string { return o.Number }},
		{"status", text, export.orderStatus},
		{"test", text, func(o orderRow) string { return export.translate("sheets.test.", strconv.FormatBool(o.Test)) }},
		{"carrier", text, func(o orderRow) string { return o.Carrier }},
		{"tracking_number", identifier, func(o orderRow) string { return o.TrackingNumber }},
		{"name", text, func(o orderRow) string { return o.Recipient.Name }},
		{"phone", identifier, func(o orderRow) string { return o.Recipient.Phone }},
		{"address", text, func(o orderRow) string { return o.Recipient.Address }},
		{"delivery", text, func(o orderRow) string { return export.translate("sheets.delivery.", string(o.Delivery)) }},
		{"goods", text, listGoods},
		{"note", text, func(o orderRow) string { return o.Note }},
		{"subtotal", amount, func(o orderRow) string { return o.Subtotal().String() }},
		{"coupon", identifier, func(o orderRow) string { return o.CouponCode }},
		{"discount", amount, func(o orderRow) string { return o.Discount.String() }},
		{"shipping", amount, func(o orderRow) string { return o.Shipping.String() }},
		{"total", amount, func(o orderRow) string { return o.Total.String() }},
		{"received", amount, func(o orderRow) string { return o.Received().String() }},
		{"refunded", amount, func(o orderRow) string { return o.Refunded().String() }},
		{"out_trade_no", identifier, listTrades(func(p models.Payment) string { return p.OutTradeNo })},
		{"trade_no", identifier, listTradesAt(models.ProviderAlipay)},
		{"invoice_title", text, func(o orderRow) string { return o.InvoiceTitle }},
		{"tax_number", identifier, func(o orderRow) string { return o.TaxNumber }},
		{"placed_at", text, func(o orderRow) string { return formatChinaTime(&o.CreatedAt) }},
		{"paid_at", text, func(o orderRow) string { return formatChinaTime(o.PaidAt) }},
		{"shipped_at", text, func(o orderRow) string { return formatChinaTime(o.ShippedAt) }},
		{"pickup_place", text, func(o orderRow) string { return o.PickupPlace }},
		{"pickup_code", identifier, func(o orderRow) string { return o.PickupCode }},
		{"hold", text, export.holdReason},
		{"account", text, listTrades(export.accountName)},
		{"wechat_trade_no", identifier, listTradesAt(models.ProviderWeChat)},
		{"received_outside", amount, sumOutside(func(p models.Payment) models.Fen { return p.Received })},
		{"refunded_outside", amount, sumOutside(func(p models.Payment) models.Fen { return p.Refunded })},
		{"step_discount", amount, func(o orderRow) string { return o.StepDiscount.String() }},
		{"coupon_discount", amount, func(o orderRow) string { return o.CouponDiscount().String() }},
		{"owner_discount", amount, func(o orderRow) string { return o.OwnerDiscount.String() }},
	}
}

// ExportOrders streams one row for each order that the query matches, newest
// first. A bad query is refused before anything is written.
func (s *Service) ExportOrders(ctx context.Context, by staff.Actor, w io.Writer, export Export, query orders.Query) error {
	if err := command.Books.Check(by); err != nil {
		return err
	}
	found, err := orders.Each(s.Commands.DB.Read(ctx), query)
	if err != nil {
		return err
	}
	done, err := s.startExport()
	if err != nil {
		return err
	}
	defer done()
	columns := orderColumns(export)
	headings := headingsOf(export, "sheets.order.", columns)
	cells := make([]string, len(columns))
	s.auditExport(ctx, by, "orders.export", export.Format)
	err = export.Format.Write(w, headings, func(yield func([]string, error) bool) {
		for order, err := range found {
			if err != nil {
				yield(nil, err)
				return
			}
			hideFromAccountant(by, &order)
			for i, c := range columns {
				cells[i] = c.cell(&order)
			}
			if !yield(cells, nil) {
				return
			}
		}
	})
	if err != nil {
		return fmt.Errorf("export the orders: %w", err)
	}
	return nil
}

// hideFromAccountant blanks the phone, which with the order's number opens the shopper's page, and the code that collects the goods.
func hideFromAccountant(by staff.Actor, o orderRow) {
	if by.Role == models.RoleAccountant {
		o.Recipient.Phone, o.PickupCode = "", ""
	}
}

// orderStatus keeps "To ship" for the orders that can be shipped. Programs read the stored status, and the hold.
func (e Export) orderStatus(o orderRow) string {
	switch {
	case e.Language == "" || o.Status != models.OrderPaid:
		return e.translate("status.", string(o.Status))
	case o.Hold != orders.NoHold:
		return i18n.M("admin.standing.held").In(e.Language)
	case o.Delivery == models.DeliveryPickup:
		return i18n.M("sheets.awaits_pickup").In(e.Language)
	default:
		return orders.StatusName(o.Status).In(e.Language)
	}
}

func (e Export) holdReason(o orderRow) string {
	if e.Language == "" || o.Hold == orders.NoHold {
		return string(o.Hold)
	}
	return o.Hold.Reason().In(e.Language)
}

// accountName returns a payment's interface for programs, and its provider for people.
func (e Export) accountName(p models.Payment) string {
	if e.Language == "" {
		return string(p.Interface)
	}
	return i18n.M(p.Interface.Provider().MessageID()).In(e.Language)
}

func listGoods(o orderRow) string {
	parts := make([]string, len(o.Lines))
	for i, l := range o.Lines {
		parts[i] = strings.TrimSpace(l.ProductName + " " + l.VariantName)
		if l.SKU != "" {
			parts[i] += " (" + l.SKU + ")"
		}
		parts[i] += fmt.Sprintf(" × %d", l.Quantity)
	}
	return strings.Join(parts, "; ")
}

// listTrades lists one detail of each trade that brought money and has that detail.
func listTrades(detailOf func(models.Payment) string) func(orderRow) string {
	return func(o orderRow) string {
		var details []string
		for _, p := range o.Payments {
			if detail := detailOf(p); p.Received > 0 && detail != "" {
				details = append(details, detail)
			}
		}
		return strings.Join(details, "; ")
	}
}

// listTradesAt lists one provider's own numbers for those trades.
func listTradesAt(provider models.Provider) func(orderRow) string {
	return listTrades(func(p models.Payment) string {
		if p.Interface.Provider() != provider {
			return ""
		}
		return p.TradeNo
	})
}

// sumOutside adds up one amount of the payments in cash or by transfer.
func sumOutside(amountOf func(models.Payment) models.Fen) func(orderRow) string {
	return func(o orderRow) string {
		var sum models.Fen
		for _, p := range o.Payments {
			if p.Interface == models.Outside {
				sum += amountOf(p)
			}
		}
		return sum.String()
	}
}

func formatChinaTime(t *time.Time) string {
	if t == nil {
		return ""
	}
	return t.In(models.ChinaTime).Format(time.DateTime)
}
