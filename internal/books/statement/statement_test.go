package statement

import (
	"strings"
	"testing"
	"time"

	"xiaopu/internal/platform/db/dbtest"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

func TestParseMonth(t *testing.T) {
	t.Parallel()
	for text, days := range map[string]int{"2026-12": 31, "2028-2": 29} {
		if month, err := ParseMonth(text); err != nil || len(month.days()) != days {
			t.Errorf("%s is %v, %v; want %d days", text, month.days(), err, days)
		}
	}
	for _, text := range []string{"", "2026", "2026-13", "2026-12-01", "0000-01", "9999-12", "12-2026"} {
		if _, err := ParseMonth(text); !fault.Is(err, fault.Invalid) {
			t.Errorf("%q gave %v", text, err)
		}
	}
	if got := MonthOf(time.Date(2026, time.December, 31, 16, 0, 0, 0, time.UTC)).String(); got != "2027-01" {
		t.Errorf("midnight in China on New Year's Day is in %s", got)
	}
}

func TestDaysAreNamedByTheirRuns(t *testing.T) {
	t.Parallel()
	var days []Day
	for _, day := range []models.Day{"2026-03-01", "2026-03-02", "2026-03-03", "2026-03-09", "2026-03-30", "2026-03-31"} {
		days = append(days, Day{Day: day})
	}
	if got, want := nameDays(days), "3/1–3/3, 3/9, 3/30–3/31"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEveryQueryStartsFromItsTimesOrItsOrders(t *testing.T) {
	t.Parallel()
	d := dbtest.Open(t)
	if d.IsPostgres() {
		t.Skip("PostgreSQL scans tables that are this small")
	}
	scope := Scope{Month: MonthOf(time.Now())}
	for _, query := range []string{moneyRows, soldLines, refundedLines, invoicePlaces, allMovements, invoicedMovements} {
		for _, of := range []tally.Orders{{}, tally.Only(make([]int64, 200))} {
			var steps []struct{ Detail string }
			if err := d.Read(t.Context()).Raw("EXPLAIN QUERY PLAN "+query, scope.wholeMonth(of)...).Scan(&steps).Error; err != nil {
				t.Fatal(err)
			}
			byTime := false
			for _, step := range steps {
				byTime = byTime || strings.Contains(step.Detail, "payments_by_paid_at") || strings.Contains(step.Detail, "refunds_by_finish")
				if strings.HasPrefix(step.Detail, "SCAN") {
					t.Errorf("%s in %s", step.Detail, query)
				}
			}
			if byTime != of.All() {
				t.Errorf("the plan is %v for %s", steps, query)
			}
		}
	}
}
