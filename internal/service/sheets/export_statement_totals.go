package sheets

import (
	"strconv"
	"strings"

	"xiaopu/internal/books/statement"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/spreadsheet"
	"xiaopu/models"
)

// known leaves the cell of an unknown amount empty, so that nobody reads it as zero.
func known(sum models.Fen, unknown bool) string {
	if unknown {
		return ""
	}
	return sum.String()
}

func (b statementBook) totals(month statement.Statement) spreadsheet.Table {
	type row struct {
		statement.Figures
		name, seller, note string
		feesUnknown        bool
	}
	var rows []row
	for _, a := range month.Accounts {
		var notes []string
		for _, note := range a.Notes() {
			notes = append(notes, b.say(note))
		}
		rows = append(rows, row{
			Figures: a.Figures, name: b.say(i18n.M(a.Provider.MessageID())), seller: a.Seller,
			note: strings.Join(notes, " "), feesUnknown: a.FeesUnknown(),
		})
	}
	total := row{Figures: month.Figures, name: b.say(i18n.M("statement.total")), feesUnknown: month.FeesUnknown()}
	if month.LacksBills() {
		total.note = b.say(i18n.M("statement.provisional"))
	}
	return statementSheet(b, "totals", listed(append(rows, total)), []exportColumn[row]{
		{"month", spreadsheet.Date, func(row) string { return month.Month.String() }},
		{"account", text, func(r row) string { return r.name }},
		{"seller", identifier, func(r row) string { return r.seller }},
		{"received", amount, func(r row) string { return r.Received.String() }},
		{"refunded", amount, func(r row) string { return r.Refunded.String() }},
		{"fees", amount, func(r row) string { return known(r.Fees, r.feesUnknown) }},
		{"net", amount, func(r row) string { return r.Net().String() }},
		{"note", text, func(r row) string { return r.note }},
	})
}

func (b statementBook) days(month statement.Statement) spreadsheet.Table {
	type row struct {
		statement.Day
		account *statement.Account
		billed  models.BillDay
	}
	var rows []row
	for _, account := range month.Accounts {
		for _, day := range account.Days {
			r := row{Day: day, account: &account}
			if day.Bill != nil {
				r.billed = *day.Bill
			}
			rows = append(rows, r)
		}
	}
	return statementSheet(b, "days", listed(rows), []exportColumn[row]{
		{"day", spreadsheet.Date, func(r row) string { return string(r.Day.Day) }},
		{"account", text, func(r row) string { return b.say(i18n.M(r.account.Provider.MessageID())) }},
		{"seller", identifier, func(r row) string { return r.account.Seller }},
		{"received", amount, func(r row) string { return r.Received.String() }},
		{"refunded", amount, func(r row) string { return r.Refunded.String() }},
		{"fees", amount, func(r row) string { return known(r.Fees, r.FeesUnknown()) }},
		{"net", amount, func(r row) string { return r.Net().String() }},
		{"bill_received", amount, func(r row) string { return known(r.billed.Received, r.Bill == nil) }},
		{"bill_refunded", amount, func(r row) string { return known(r.billed.Refunded, r.Bill == nil) }},
		{"standing", text, func(r row) string { return b.translate("statement.standing.", string(r.Standing)) }},
	})
}

// products ends with the money that is no product's, so that its columns add up to the month's totals.
func (b statementBook) products(month statement.Statement) spreadsheet.Table {
	type row = statement.Product
	named := func(id string, sold, refunded models.Fen) row {
		return row{Item: statement.Item{ProductName: b.say(i18n.M(id))}, Sold: sold, Refunded: refunded}
	}
	sales := month.Sales
	others := []row{
		named("statement.shipping", sales.Shipping, 0), named("statement.other_received", sales.OtherReceived, 0),
		named("statement.other_refunded", 0, sales.OtherRefunded), named("statement.total", month.Received, month.Refunded),
	}
	others[len(others)-1].Discounts = sales.Discounts
	count := func(units int) string {
		if units == 0 {
			return ""
		}
		return strconv.Itoa(units)
	}
	return statementSheet(b, "products", listed(sales.Products, others), []exportColumn[row]{
		{"product", text, func(r row) string {
			if r.IsLinks() {
				return b.say(i18n.M("admin.link"))
			}
			return r.ProductName
		}},
		{"variant", text, func(r row) string { return r.VariantName }},
		{"sku", identifier, func(r row) string { return r.SKU }},
		{"units_sold", number, func(r row) string { return count(r.UnitsSold) }},
		{"sold", amount, func(r row) string { return r.Sold.String() }},
		{"units_refunded", number, func(r row) string { return count(r.UnitsRefunded) }},
		{"refunded", amount, func(r row) string { return r.Refunded.String() }},
		{"net_sales", amount, func(r row) string { return r.Net().String() }},
		{"step_discount", amount, func(r row) string { return r.StepDiscount.String() }},
		{"coupon_discount", amount, func(r row) string { return r.CouponDiscount.String() }},
		{"owner_discount", amount, func(r row) string { return r.OwnerDiscount.String() }},
	})
}
