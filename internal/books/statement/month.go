package statement

import (
	"database/sql"
	"time"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

const monthLayout = "2006-01"

// Month is a month in China.
type Month struct{ start time.Time }

// MonthOf returns the month in China in which a moment falls.
func MonthOf(t time.Time) Month {
	year, month, _ := t.In(models.ChinaTime).Date()
	return Month{time.Date(year, month, 1, 0, 0, 0, 0, models.ChinaTime)}
}

// ParseMonth reads a month such as 2026-12, or returns an Invalid fault.
func ParseMonth(text string) (Month, error) {
	const firstYear, lastYear = 2000, 2999
	for _, layout := range []string{monthLayout, "2006-1"} {
		start, err := time.ParseInLocation(layout, text, models.ChinaTime)
		if err == nil && start.Year() >= firstYear && start.Year() <= lastYear {
			return Month{start}, nil
		}
	}
	return Month{}, fault.New(fault.Invalid, "statement.bad_month")
}

func (m Month) String() string { return m.start.Format(monthLayout) }

// Start returns the month's first moment.
func (m Month) Start() time.Time { return m.start }

// Next returns the month after.
func (m Month) Next() Month { return Month{m.start.AddDate(0, 1, 0)} }

// Previous returns the month before.
func (m Month) Previous() Month { return Month{m.start.AddDate(0, -1, 0)} }

func (m Month) days() (days []models.Day) {
	for t := m.start; t.Before(m.Next().start); t = t.AddDate(0, 0, 1) {
		days = append(days, models.DayOf(t))
	}
	return days
}

// Scope is the money that a statement covers: one month's, either test or real.
type Scope struct {
	Month Month
	Test  bool
}

// wholeMonth returns the arguments of paidInScope and refundedInScope, for some orders' money in the month.
func (s Scope) wholeMonth(of tally.Orders) []any {
	return s.between(s.Month.start, s.Month.Next().start, of)
}

// oneDay is wholeMonth for all the money of one day.
func (s Scope) oneDay(day models.Day) []any { return s.between(day.Start(), day.End(), tally.Orders{}) }

func (s Scope) between(from, until time.Time, of tally.Orders) []any {
	return []any{
		sql.Named("test", s.Test), sql.Named("from", from.UTC()), sql.Named("until", until.UTC()),
		sql.Named("payments", of.IncludePayment("p.id")), sql.Named("refunds", of.IncludePayment("r.payment_id")),
	}
}
