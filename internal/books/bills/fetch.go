package bills

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"xiaopu/internal/books/ledger"
	"xiaopu/internal/platform/db"
	"xiaopu/models"
	"xiaopu/payment"
	"xiaopu/payment/bill"
)

const (
	// emptyAfter is how long after a day's end "no bill" is believed.
	emptyAfter = 48 * time.Hour

	perPass      = 10
	fetchTimeout = time.Minute
	// firstRetry is also the lease: a job whose worker died is taken up again after it.
	firstRetry = 15 * time.Minute
	lastRetry  = 6 * time.Hour
)

// errSampleBill marks the bill of 2016 that Alipay's test gateway serves for every day.
var errSampleBill = errors.New("the bill is the test gateway's sample")

// Fetched is what came of a pass.
type Fetched struct {
	Matched int
	// Failed are the days that will be tried again.
	Failed []models.BillFetch
}

// Pass is Fetch for a worker.
func (s *Service) Pass(ctx context.Context) error {
	fetched, err := s.Fetch(ctx)
	for _, job := range fetched.Failed {
		if job.Failure != models.BillNotReady {
			s.Log.WarnContext(ctx, "a bill could not be fetched; it will be tried again", "interface", job.Interface, "day", job.Day, "error", job.FailureDetail)
		}
	}
	return err
}

// Fetch matches a few of the bills that are due, oldest first. An error is the
// shop's own: what goes wrong at the gateway is noted on its day, and tried again.
func (s *Service) Fetch(ctx context.Context) (Fetched, error) {
	var fetched Fetched
	var errs []error
	for _, account := range s.Accounts.All() {
		if _, ok := fetcherOf(account); !ok {
			continue
		}
		due, err := s.due(ctx, account)
		errs = append(errs, err)
		for _, job := range due {
			errs = append(errs, s.attempt(ctx, account, job, &fetched))
		}
	}
	return fetched, errors.Join(errs...)
}

// FetchAll fetches until no bill is due, or a pass gets nothing but failures.
func (s *Service) FetchAll(ctx context.Context) (Fetched, error) {
	var all Fetched
	for {
		fetched, err := s.Fetch(ctx)
		all.Matched, all.Failed = all.Matched+fetched.Matched, append(all.Failed, fetched.Failed...)
		if err != nil {
			return all, err
		}
		if fetched.Matched == 0 {
			return all, nil
		}
	}
}

func ofAccount(conn *gorm.DB, account payment.Account) *gorm.DB {
	return conn.Where("account_id = ?", account.ID)
}

func (s *Service) due(ctx context.Context, account payment.Account) (due []models.BillFetch, err error) {
	if err := s.schedule(ctx, account); err != nil {
		return nil, fmt.Errorf("schedule the bills of %s: %w", account.Interface, err)
	}
	// Days never tried go first, so that failing ones cannot fill the pass.
	err = ofAccount(s.DB.Read(ctx), account).Where("due_at <= ?", s.Now().UTC()).Order("attempts, day").Limit(perPass).Find(&due).Error
	if err != nil {
		return nil, fmt.Errorf("load the bills that are due: %w", err)
	}
	return due, nil
}

// schedule makes a job for each day that has ended since the account's first payment.
func (s *Service) schedule(ctx context.Context, account payment.Account) error {
	from, err := unscheduledSince(s.DB.Read(ctx), account)
	if err != nil {
		return err
	}
	if from.IsZero() {
		return nil
	}
	if earliest := s.Now().Add(-longestSpan); from.Before(earliest) {
		from = earliest
	}
	var jobs []models.BillFetch
	readyAfter := account.Driver.Capabilities().BillReadyAfter
	for day := models.DayOf(from); !day.End().After(s.Now()); day = models.DayOf(day.End()) {
		jobs = append(jobs, models.BillFetch{
			AccountID: account.ID, Interface: account.Interface, Test: account.Test, Day: day, DueAt: new(day.End().Add(readyAfter).UTC()),
		})
	}
	if len(jobs) == 0 {
		return nil
	}
	return s.DB.Write(ctx, func(tx *gorm.DB) error { return tx.Clauses(clause.OnConflict{DoNothing: true}).Create(jobs).Error })
}

// unscheduledSince is zero for an account that has never been used, unless a restore may have hidden its use.
func unscheduledSince(conn *gorm.DB, account payment.Account) (time.Time, error) {
	if last, err := db.Find[models.BillFetch](ofAccount(conn, account).Order("day DESC")); err != nil {
		return time.Time{}, err
	} else if last != nil {
		return last.Day.End(), nil
	}
	gap, restored, gapErr := gapKey.Get(conn)
	first, err := firstUse(conn, account)
	if restored && (first.IsZero() || gap.Before(first)) {
		first = gap
	}
	return first, errors.Join(gapErr, err)
}

func firstUse(conn *gorm.DB, account payment.Account) (time.Time, error) {
	first, err := db.Find[models.Payment](ofAccount(conn, account).Order("created_at"))
	switch {
	case err != nil:
		return time.Time{}, err
	case first == nil:
		return time.Time{}, nil
	case first.PaidAt != nil && first.PaidAt.Before(first.CreatedAt): // The gateway's clock decides the day.
		return *first.PaidAt, nil
	default:
		return first.CreatedAt, nil
	}
}

func (s *Service) attempt(ctx context.Context, account payment.Account, job models.BillFetch, fetched *Fetched) error {
	if err := s.claim(ctx, &job); errors.Is(err, db.ErrChanged) {
		return nil // Another worker has it.
	} else if err != nil {
		return fmt.Errorf("claim the bill of %s: %w", job.Day, err)
	}
	biller, _ := fetcherOf(account)
	var b *bill.Bill
	failure := models.BillUnavailable
	file, release, why := download(ctx, biller, job.Day)
	if why == nil {
		defer release()
		b, failure, why = s.parseDay(biller, file, job.Day, job.Test)
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	switch {
	case errors.Is(why, errSampleBill): // It says nothing about this day, and no better one will come.
		job.DueAt, job.Failure, job.FailureDetail = nil, "", ""
	case failure == "":
		covered, err := s.coverageOf(ctx, account)
		if err != nil {
			return err
		}
		period := ledger.Period{From: job.Day.Start(), Until: job.Day.End(), Test: job.Test, AccountIDs: covered.certain}
		summary, err := s.match(ctx, b, covered, period)
		if err != nil {
			return fmt.Errorf("match the bill of %s: %w", job.Day, err)
		}
		job.Failure, job.FailureDetail = "", ""
		if !summary.awaitsRefund || s.Now().After(job.Day.End().Add(followRefundsFor)) {
			job.DueAt = nil
		}
		fetched.Matched++
	default:
		job.Failure, job.FailureDetail = failure, strings.ToValidUTF8(why.Error(), "\uFFFD")
		fetched.Failed = append(fetched.Failed, job)
	}
	return s.DB.Write(ctx, func(tx *gorm.DB) error {
		return tx.Model(&job).Where("due_at IS NOT NULL").Select("due_at", "failure", "failure_detail").Updates(job).Error
	})
}

// claim puts the job off until its next try, so that a crash needs no recovery.
func (s *Service) claim(ctx context.Context, job *models.BillFetch) error {
	before := job.Attempts
	job.Attempts, job.DueAt = before+1, new(s.Now().Add(min(firstRetry<<min(before, 10), lastRetry)).UTC())
	return s.DB.Write(ctx, func(tx *gorm.DB) error {
		return db.One(tx.Model(job).Where("attempts = ? AND due_at IS NOT NULL", before).Select("attempts", "due_at").Updates(job))
	})
}

// download returns a day's bill file, which is empty if the gateway has none, and reserves the memory to match it.
func download(ctx context.Context, biller fetcher, day models.Day) (file []byte, release func(), err error) {
	fetching, cancel := context.WithTimeout(ctx, fetchTimeout)
	defer cancel()
	file, err = biller.FetchBill(fetching, day.Start())
	if err != nil && !errors.Is(err, payment.ErrNoBill) {
		return nil, nil, err
	}
	release, err = reserveFor(ctx, file)
	return file, release, err
}

// parseDay returns the whole of a day's bill, or says why not.
func (s *Service) parseDay(biller fetcher, file []byte, day models.Day, test bool) (*bill.Bill, models.BillFailure, error) {
	b, err := biller.ParseBill(file)
	bad, _ := errors.AsType[*bill.Error](err)
	switch empty := len(file) == 0 || bad != nil && bad.Problem == bill.Empty; {
	case empty && s.Now().Before(day.End().Add(emptyAfter)):
		return nil, models.BillNotReady, payment.ErrNoBill
	case empty:
		return &bill.Bill{}, "", nil
	case err != nil:
		return nil, models.BillUnreadable, err
	case test && !b.Until.IsZero() && day.Start().Sub(b.Until) > longestSpan:
		return nil, models.BillUnreadable, errSampleBill
	case !b.From.IsZero() && (b.From.After(day.Start()) || b.Until.Before(day.End())):
		return nil, models.BillUnreadable, errors.New("the bill is for another period")
	case b.Totals == bill.TotalsDiffer:
		return nil, models.BillUnreadable, errors.New("the bill's rows do not add up to its own totals")
	default:
		return b, "", nil
	}
}
