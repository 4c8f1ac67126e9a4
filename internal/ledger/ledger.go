// Package ledger keeps the books: payments, evidence, refunds and the items
// that need the owner. It is the only code that marks anything paid.
//
// Whatever is learned about a trade goes through record, in one transaction,
// and decide holds the rules. Nothing here calls the network.
package ledger

import (
	"context"
	"errors"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/db"
	"xiaopu/internal/fault"
	"xiaopu/models"
	"xiaopu/payment"
)

// returnLife is how long a return link leads to its order, from its first use.
const returnLife = time.Minute

// Ledger takes in evidence and the owner's decisions.
type Ledger struct {
	db  *db.DB
	now func() time.Time
}

// New makes a Ledger.
func New(d *db.DB, now func() time.Time) *Ledger { return &Ledger{db: d, now: now} }

// Notify takes in the body of a notification. Nil means that it is on disk and
// Alipay may be told "success".
func (l *Ledger) Notify(ctx context.Context, account payment.Account, body []byte) error {
	report, readErr := account.ReadNotification(body)
	if readErr == nil && report.Paid() && report.Amount <= 0 && !report.OtherSeller {
		// Booking nothing would turn the real amount into a repeat.
		readErr = &payment.UnreadableError{OutTradeNo: report.OutTradeNo, Text: report.Text, Err: errors.New("paid, with no amount")}
	}
	_, err := l.take(ctx, newsFrom(account, models.SourceNotification, body, report, readErr))
	return errors.Join(readErr, err)
}

// Return is the outcome of a verified return.
type Return struct {
	Order *models.Order
	// Fresh is whether the link still entitles its holder to the order.
	Fresh bool
}

// Return takes in the query string that a shopper came back with.
func (l *Ledger) Return(ctx context.Context, account payment.Account, rawQuery string) (Return, error) {
	report, readErr := account.ReadReturn(rawQuery)
	result, err := l.take(ctx, newsFrom(account, models.SourceReturn, []byte(rawQuery), report, readErr))
	switch {
	case err != nil:
		return Return{}, err
	case readErr != nil:
		return Return{}, fault.New(fault.Invalid, "ledger.return_unverified")
	case result.verdict != models.VerdictReturned:
		return Return{}, fault.New(fault.NotFound, "ledger.return_unknown")
	}
	return Return{Order: result.order, Fresh: l.now().Sub(*result.payment.ReturnedAt) < returnLife}, nil
}

func newsFrom(account payment.Account, source models.Source, raw []byte, report payment.Report, readErr error) news {
	n := news{Report: report, source: source, raw: raw, test: account.Test}
	if unreadable, ok := errors.AsType[*payment.UnreadableError](readErr); ok {
		n.unreadable, n.Report = true, payment.Report{OutTradeNo: unreadable.OutTradeNo, Text: unreadable.Text}
	} else if readErr != nil {
		n.unverified, n.Report = true, payment.Report{}
	}
	return n
}

func (l *Ledger) take(ctx context.Context, n news) (result outcome, err error) {
	// A caller that hangs up must not undo what it told us.
	err = l.db.Write(context.WithoutCancel(ctx), func(tx *gorm.DB) error {
		result, err = record(tx, n, l.now())
		return err
	})
	return result, err
}
