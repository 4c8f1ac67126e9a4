// Package bill reads Alipay's trade bill (业务明细) and account statement
// (账务明细), as Alipay serves them or as a spreadsheet has saved them again.
package bill

import (
	"fmt"
	"time"

	"xiaopu/models"
	"xiaopu/payment"
)

// The most that is read.
const (
	MaxBytes     = 20 << 20
	maxUnzipped  = 64 << 20
	maxEntries   = 100
	maxLines     = 200_000
	maxLineBytes = 16 << 10
)

// Bill is what one file says.
type Bill struct {
	// Statement tells an account statement from a trade bill.
	Statement bool
	Rows      []payment.BillRow
	Fees      []Fee
	// Skipped counts the rows that are no sale, refund or fee, such as withdrawals.
	Skipped int
	// From and Until bound the period that the file claims, and are zero if it
	// claims none. Until is never later than the file's export.
	From, Until time.Time
	Totals      Totals
}

// Fee is what Alipay charged for a trade. It is negative when given back.
type Fee struct {
	OutTradeNo, TradeNo string
	Amount              models.Fen
	At                  time.Time
}

// Totals is how the totals at the foot of a file compare with its rows.
type Totals int

// The outcomes of that comparison.
const (
	TotalsAbsent Totals = iota
	TotalsAgree
	TotalsDiffer
)

// Complete reports whether the file's own period and totals show that it lacks nothing.
func (b *Bill) Complete() bool { return b.From.Before(b.Until) && b.Totals == TotalsAgree }

// Problem is why a file cannot be read.
type Problem string

// The problems. Those from ColumnTwice on are in one row.
const (
	Empty         Problem = "empty"
	TooLarge      Problem = "too_large"
	BrokenZip     Problem = "broken_zip"
	Workbook      Problem = "workbook"
	SeveralBills  Problem = "several_bills"
	NotABill      Problem = "not_a_bill"
	ColumnTwice   Problem = "column_twice"
	ColumnMissing Problem = "column_missing"
	BadRow        Problem = "bad_row"
	BadAmount     Problem = "bad_amount"
	BadTime       Problem = "bad_time"
	Scientific    Problem = "scientific"
)

// Error is a problem, and where it is. Rows count from 1, as in a spreadsheet.
type Error struct {
	Problem       Problem
	Row           int
	Column, Value string
}

func (e *Error) Error() string {
	if e.Row == 0 {
		return "bill: " + string(e.Problem)
	}
	return fmt.Sprintf("bill: %s in row %d %s", e.Problem, e.Row, e.Column)
}

// Parse reads a whole bill, zipped or not. Any error is an *Error.
func Parse(file []byte) (*Bill, error) {
	if len(file) > MaxBytes {
		return nil, &Error{Problem: TooLarge}
	}
	if isZip(file) {
		return parseZip(file)
	}
	return parseTable(file)
}
