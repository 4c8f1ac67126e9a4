package wechat

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"xiaopu/models"
	"xiaopu/payment"
	"xiaopu/payment/bill"
)

// The columns that are read.
const (
	columnTime         = "交易时间"
	columnMerchant     = "商户号"
	columnTradeNo      = "微信订单号"
	columnOutTradeNo   = "商户订单号"
	columnState        = "交易状态"
	columnRefundNumber = "商户退款单号"
	columnFee          = "手续费"
	columnCount        = "总交易单数"
)

// amountColumn is a column of amounts, and the column of its sum in the totals.
type amountColumn struct{ name, total string }

// The amounts asked for come first. Some older accounts have only those net of vouchers.
var (
	saleColumns   = []amountColumn{{name: "订单金额", total: "订单总金额"}, {name: "应结订单金额", total: "应结订单总金额"}}
	refundColumns = []amountColumn{{name: "申请退款金额", total: "申请退款总金额"}, {name: "退款金额", total: "退款总金额"}}
)

// ParseBill reads a trade bill of the type ALL, as WeChat Pay serves it. Any error is a *bill.Error.
//
// The file names no period, so From and Until are zero. A refund's row
// means that the refund was accepted, not that it has finished. Rows of another merchant are skipped.
func (c *Client) ParseBill(file []byte) (*bill.Bill, error) {
	if len(file) > bill.MaxBytes {
		return nil, &bill.Error{Problem: bill.TooLarge}
	}
	text := strings.TrimSpace(strings.TrimPrefix(string(file), "\ufeff"))
	if text == "" {
		return nil, &bill.Error{Problem: bill.Empty}
	}
	header, rest, _ := strings.Cut(text, "\n")
	table, err := newBillTable(splitHeader(header))
	if err != nil {
		return nil, err
	}
	rows, totals, _ := strings.Cut("\n"+rest, "\n"+columnCount)
	row := 0
	for line := range strings.SplitSeq(rows, "\n") { // The first is what is left of the header's line.
		row++
		if problem := table.addLine(strings.TrimSpace(line), c.mchID); problem != nil {
			problem.Row = row
			return nil, problem
		}
	}
	table.Totals = table.compareTotals(columnCount + totals)
	return &table.Bill, nil
}

// billTable gathers a bill as its lines are read.
type billTable struct {
	bill.Bill
	names        []string
	sale, refund amountColumn
	// The rows are added up as the file's own totals are.
	count          int
	sales, refunds models.Fen
}

func newBillTable(names []string) (*billTable, error) {
	if !slices.Contains(names, columnTradeNo) {
		return nil, &bill.Error{Problem: bill.NotABill}
	}
	t := &billTable{names: names, sale: chooseColumn(names, saleColumns), refund: chooseColumn(names, refundColumns)}
	for _, name := range []string{columnTime, columnOutTradeNo, columnState, columnRefundNumber, columnFee, t.sale.name, t.refund.name} {
		if !slices.Contains(names, name) {
			return nil, &bill.Error{Problem: bill.ColumnMissing, Row: 1, Column: name}
		}
	}
	return t, nil
}

// chooseColumn returns the first choice that the header has, or else the first of all.
func chooseColumn(names []string, choices []amountColumn) amountColumn {
	return choices[max(0, slices.IndexFunc(choices, func(c amountColumn) bool { return slices.Contains(names, c.name) }))]
}

func (t *billTable) addLine(line, mchID string) *bill.Error {
	if line == "" {
		return nil
	}
	r, ok := splitRecord(t.names, line)
	if !ok {
		return &bill.Error{Problem: bill.BadRow}
	}
	at, err := time.ParseInLocation(time.DateTime, r.text(columnTime), models.ChinaTime)
	if err != nil {
		return r.refuse(bill.BadTime, columnTime)
	}
	for _, column := range []string{t.sale.name, t.refund.name, columnFee} {
		if _, ok := parseBillAmount(r.text(column)); !ok {
			return r.refuse(bill.BadAmount, column)
		}
	}
	t.count++
	t.sales += r.amount(t.sale.name)
	t.refunds += r.amount(t.refund.name)

	row := payment.BillRow{OutTradeNo: r.text(columnOutTradeNo), TradeNo: r.text(columnTradeNo), At: at, Text: replaceUnprintable(line)}
	fee := r.amount(columnFee)
	switch r.text(columnState) {
	case "SUCCESS":
		row.Amount = r.amount(t.sale.name)
	case "REFUND":
		row.Refund, row.RefundNumber, row.Amount, fee = true, r.text(columnRefundNumber), r.amount(t.refund.name), -fee
		row.Unfinished = true
	}
	if row.Amount == 0 || contradicts(r.text(columnMerchant), mchID) {
		t.Skipped++
		return nil
	}
	row.Key = fmt.Sprintf("wechat %s %q %q %q", r.text(columnState), row.OutTradeNo, row.TradeNo, row.RefundNumber)
	t.Rows = append(t.Rows, row)
	if fee != 0 {
		t.Fees = append(t.Fees, bill.Fee{OutTradeNo: row.OutTradeNo, TradeNo: row.TradeNo, Amount: fee, At: at})
	}
	return nil
}

// compareTotals checks the two lines at the foot of the file against the rows.
func (t *billTable) compareTotals(lines string) bill.Totals {
	header, line, _ := strings.Cut(lines, "\n")
	r, ok := splitRecord(splitHeader(header), strings.TrimSpace(line))
	if !ok {
		return bill.TotalsAbsent
	}
	count, _, _ := strings.Cut(r.text(columnCount), ".") // It may be written as 45.0.
	if count != strconv.Itoa(t.count) || r.amount(t.sale.total) != t.sales || r.amount(t.refund.total) != t.refunds {
		return bill.TotalsDiffer
	}
	return bill.TotalsAgree
}

// record is a line's cells, under their header's names.
type record struct{ names, cells []string }

// splitHeader stops early in a file that is no bill, which may be one line of commas.
func splitHeader(line string) []string {
	const mostColumns = 200
	return strings.SplitN(strings.TrimSpace(line), ",", mostColumns)
}

// splitRecord splits at the backtick that starts each cell, so a comma within a name does no harm.
func splitRecord(names []string, line string) (record, bool) {
	line, marked := strings.CutPrefix(line, "`")
	cells := strings.SplitN(line, ",`", len(names)+1)
	return record{names: names, cells: cells}, marked && len(cells) == len(names)
}

func (r record) text(column string) string {
	if i := slices.Index(r.names, column); i >= 0 {
		return replaceUnprintable(strings.TrimSpace(r.cells[i]))
	}
	return ""
}

// amount returns 0 for a cell that is unreadable.
func (r record) amount(column string) models.Fen {
	fen, _ := parseBillAmount(r.text(column))
	return fen
}

func (r record) refuse(problem bill.Problem, column string) *bill.Error {
	return &bill.Error{Problem: problem, Column: column, Value: fmt.Sprintf("%.40s", r.text(column))}
}

// billAmount captures the yuan and fen, and the first of any further decimals. Fees have five.
var billAmount = regexp.MustCompile(`^-?(\d+(?:\.\d\d?)?)(\d?)\d{0,2}$`)

// parseBillAmount rounds to the fen, and drops the sign: a row's state says which way the money went.
func parseBillAmount(text string) (models.Fen, bool) {
	match := billAmount.FindStringSubmatch(text)
	if match == nil {
		return 0, false
	}
	fen, err := models.ParseYuan(match[1])
	if match[2] >= "5" {
		fen++
	}
	return fen, err == nil
}
