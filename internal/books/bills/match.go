// Package bills matches the gateways' bills against the books, fetches each day's,
// and keeps each day's figures.
package bills

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"slices"
	"strings"
	"time"

	"xiaopu/internal/books/accounts"
	"xiaopu/internal/books/ledger"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/models"
	"xiaopu/payment"
	"xiaopu/payment/bill"
)

// MaxFileBytes is the largest file that is matched.
const MaxFileBytes = bill.MaxBytes

// Service matches bills.
type Service struct {
	DB          *db.DB
	Ledger      *ledger.Ledger
	Accounts    *accounts.Registry
	OrderPrefix string
	Now         func() time.Time
	Log         *slog.Logger
}

// Summary is what came of matching a bill.
type Summary struct {
	// Sales and Refunds count the shop's rows, and Found the payments that it had not heard of.
	Sales, Refunds, Found int
	OtherSales, Skipped   int
	// Differences counts those that are open on the bill's days.
	Differences int
	Complete    bool
	// awaitsRefund is set if the bill shows a refund made elsewhere that has yet to finish.
	awaitsRefund bool
}

// Messages says it in the owner's words.
func (s Summary) Messages() []i18n.Message {
	said := []i18n.Message{i18n.M("bills.matched", "Sales", s.Sales, "Refunds", s.Refunds)}
	for _, part := range []struct {
		id    string
		count int
	}{{"found", s.Found}, {"differences", s.Differences}, {"other_sales", s.OtherSales}, {"skipped", s.Skipped}} {
		if part.count > 0 {
			said = append(said, i18n.M("bills.matched."+part.id, "Number", part.count))
		}
	}
	if !s.Complete {
		said = append(said, i18n.M("bills.matched.partial"))
	}
	return said
}

// Match records a bill that the owner downloaded. A file that cannot be read
// returns a fault and changes nothing. Matching a file again is harmless, and
// finishes a match that was cut short.
func (s *Service) Match(ctx context.Context, file io.Reader) (Summary, error) {
	content, err := io.ReadAll(io.LimitReader(file, MaxFileBytes+1))
	if err != nil {
		return Summary{}, fmt.Errorf("read the bill: %w", err)
	}
	release, err := reserveFor(ctx, content)
	if err != nil {
		return Summary{}, toFault(err, s.Accounts.Providers())
	}
	defer release()
	b, account, err := s.parseUpload(content)
	if err != nil {
		return Summary{}, toFault(err, s.Accounts.Providers())
	}
	if account.ID, err = s.accountNamedIn(ctx, b, account); err != nil {
		return Summary{}, err
	}
	covered, err := s.coverageOf(ctx, account)
	if err != nil {
		return Summary{}, err
	}
	period := ledger.Period{Test: account.Test, AccountIDs: covered.AccountIDs}
	if b.Complete() {
		period.From, period.Until = b.From, b.Until
	}
	return s.match(ctx, b, covered, period)
}

// parseUpload returns a bill with the first account of the shop's mode whose driver can read it.
func (s *Service) parseUpload(content []byte) (*bill.Bill, payment.Account, error) {
	var refusal error = &bill.Error{Problem: bill.NotABill}
	for _, account := range s.Accounts.All() {
		reader, ok := payment.Ability[parser](account.Driver)
		if !ok || account.Test != s.Accounts.Test() {
			continue
		}
		b, err := reader.ParseBill(content)
		if err == nil {
			return b, account, nil
		}
		// A driver that knows the kind of file says best what is wrong with it. Alipay's, which come first, claim the most.
		if bad, _ := errors.AsType[*bill.Error](err); bad == nil || bad.Problem != bill.NotABill {
			refusal = err
		}
	}
	return nil, payment.Account{}, refusal
}

func toFault(err error, providers []models.Provider) error {
	bad, ok := errors.AsType[*bill.Error](err)
	if !ok {
		return err
	}
	kind := fault.Invalid
	if bad.Problem == bill.TooLarge {
		kind = fault.TooLarge
	}
	id := "bills.bad." + string(bad.Problem)
	if bad.Problem == bill.NotABill && !slices.Contains(providers, models.ProviderWeChat) {
		id += ".alipay"
	}
	return fault.New(kind, id, "Row", bad.Row, "Column", bad.Column, "Value", bad.Value, "MB", MaxFileBytes>>20,
		"Provider", accounts.ProviderName(providers))
}

// match records a bill that is known to be complete for a period, which may be empty.
func (s *Service) match(ctx context.Context, b *bill.Bill, covered coverage, period ledger.Period) (Summary, error) {
	summary := Summary{Skipped: b.Skipped, Complete: period.From.Before(period.Until)}
	days := newDayTotals(covered.holder, period)
	foundBefore, err := ledger.CountFoundInBills(s.DB.Read(ctx))
	if err != nil {
		return summary, err
	}
	ourTrades := map[string]bool{}
	for _, row := range salesFirst(b.Rows) {
		ours, err := s.Ledger.BillRow(ctx, row, s.OrderPrefix, covered.Seller)
		if err != nil {
			return summary, err
		}
		if ours && row.TradeNo != "" {
			ourTrades[row.TradeNo] = true
		}
		summary.count(row, ours, days.on(row.At))
	}
	if summary.awaitsRefund, err = s.followRefunds(ctx, b.Rows, covered.Seller); err != nil {
		return summary, err
	}
	for _, fee := range b.Fees {
		if strings.HasPrefix(fee.OutTradeNo, s.OrderPrefix) || ourTrades[fee.TradeNo] {
			days.on(fee.At).Fees += fee.Amount
		}
	}
	if summary.Complete {
		period.NumbersRefunds = !b.Statement
		if err := s.Ledger.RaiseMissing(ctx, period); err != nil {
			return summary, err
		}
	}
	if err := s.DB.Write(ctx, days.store); err != nil {
		return summary, fmt.Errorf("store the bill's totals: %w", err)
	}

	found, foundErr := ledger.CountFoundInBills(s.DB.Read(ctx))
	differences, err := ledger.BillDifferences(s.DB.Read(ctx), period.Test)
	summary.Found = found - foundBefore
	for day := range days.byDay {
		summary.Differences += countOpen(itemsOf(covered.Seller, differences[day]))
	}
	return summary, errors.Join(foundErr, err)
}

func (s *Summary) count(row payment.BillRow, ours bool, day *models.BillDay) {
	switch {
	case ours && row.Refund:
		s.Refunds++
		day.Refunded += row.Amount
	case ours:
		s.Sales++
		day.Received += row.Amount
	case !row.Refund:
		s.OtherSales++
		day.OtherSales++
		day.OtherReceived += row.Amount
	}
}

// salesFirst puts every refund after its sale: a statement may list the newest row first.
func salesFirst(rows []payment.BillRow) []payment.BillRow {
	return slices.SortedStableFunc(slices.Values(rows), func(a, b payment.BillRow) int {
		switch {
		case a.Refund == b.Refund:
			return a.At.Compare(b.At)
		case a.Refund:
			return 1
		default:
			return -1
		}
	})
}
