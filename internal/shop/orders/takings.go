package orders

import (
	"cmp"
	"database/sql"
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

const recentDays, sellersShown = 30, 5

// Day is the money that moved on one day in China.
type Day struct {
	Start              time.Time
	Received, Refunded models.Fen
}

// Net is what came in less what went back. It can be below zero.
func (d Day) Net() models.Fen { return d.Received - d.Refunded }

// Seller is a product, and how many of it were sold.
type Seller struct {
	ProductID int64
	Name      string
	Quantity  int
}

// ProviderTakings is the part of the takings that one provider holds.
type ProviderTakings struct {
	Provider     models.Provider
	Today, Month models.Fen
}

// Takings is how the shop is doing, in test money or in real money.
type Takings struct {
	Today, Month models.Fen
	// ByProvider has each provider through which money moved this month. Its amounts add up to those above.
	ByProvider []ProviderTakings
	// Days are the last thirty, today last. Best covers the same days.
	Days []Day
	Best []Seller
}

// Divided reports whether the totals alone would hide something: a second provider, or money received outside.
func (t Takings) Divided() bool {
	return len(t.ByProvider) > 1 || len(t.ByProvider) == 1 && t.ByProvider[0].Provider == models.ProviderOutside
}

// takingsScope is whose takings are added up, and when.
type takingsScope struct {
	test  bool
	today models.Day
}

func (s takingsScope) firstRecentDay() time.Time { return s.today.Start().AddDate(0, 0, 1-recentDays) }

func (s takingsScope) firstOfMonth() time.Time {
	today := s.today.Start()
	return today.AddDate(0, 0, 1-today.Day())
}

// takingsSums covers only the last 31 days, so the years before them cost nothing.
type takingsSums struct {
	takingsScope
	money tally.Sums[interfaceDay, moneyMoved]
	// units are by the id of their product.
	units tally.Sums[int64, tally.Count]
}

type interfaceDay struct {
	day tally.Day
	via models.Interface
}

type moneyMoved struct{ received, refunded models.Fen }

// Plus implements tally.Summable.
func (m moneyMoved) Plus(other moneyMoved, sign int) moneyMoved {
	return moneyMoved{received: m.received + other.received*models.Fen(sign), refunded: m.refunded + other.refunded*models.Fen(sign)}
}

const moneyRows = `SELECT order_id, paid_at, interface, received, 0 FROM payments WHERE @payments AND paid_at >= @from AND paid_at < @until AND test = @test
	UNION ALL
	SELECT p.order_id, r.finished_at, p.interface, 0, r.amount FROM refunds r CROSS JOIN payments p
	WHERE @refunds AND r.finished_at >= @from AND r.finished_at < @until AND r.state = 'done' AND p.id = r.payment_id AND p.test = @test`

// CROSS JOIN makes SQLite start from the recent orders.
const unitRows = `SELECT o.id, v.product_id, l.quantity FROM ? o CROSS JOIN order_lines l CROSS JOIN variants v
	WHERE o.test = ? AND o.paid_at >= ? AND o.status NOT IN ('refunded', 'cancelled') AND l.order_id = o.id AND v.id = l.variant_id`

func (s *takingsSums) update(conn *gorm.DB, changed tally.Orders) error {
	from := slices.MinFunc([]time.Time{s.firstRecentDay(), s.firstOfMonth()}, time.Time.Compare)
	query := conn.Raw(moneyRows, sql.Named("payments", changed.IncludePayment("id")), sql.Named("refunds", changed.IncludePayment("r.payment_id")),
		sql.Named("test", s.test), sql.Named("from", from.UTC()), sql.Named("until", s.today.End().UTC()))
	money := tally.Scan(query, func(row *tally.Row[interfaceDay, moneyMoved]) []any {
		return []any{&row.OrderID, &row.Key.day, &row.Key.via, &row.Sum.received, &row.Sum.refunded}
	})
	if err := s.money.Replace(changed, money); err != nil {
		return fmt.Errorf("sum the takings: %w", err)
	}
	query = conn.Raw(unitRows, changed.Table(), s.test, s.firstRecentDay().UTC())
	units := tally.Scan(query, func(row *tally.Row[int64, tally.Count]) []any { return []any{&row.OrderID, &row.Key, &row.Sum} })
	if err := s.units.Replace(changed, units); err != nil {
		return fmt.Errorf("sum the units sold: %w", err)
	}
	return nil
}

func (s *takingsSums) read(conn *gorm.DB) (t Takings, err error) {
	t.Days, t.ByProvider = s.days(), s.byProvider()
	for _, part := range t.ByProvider {
		t.Today, t.Month = t.Today+part.Today, t.Month+part.Month
	}
	t.Best, err = s.bestSellers(conn)
	return t, err
}

func (s *takingsSums) days() []Day {
	byDay := map[models.Day]moneyMoved{}
	for key, moved := range s.money.All() {
		byDay[models.Day(key.day)] = byDay[models.Day(key.day)].Plus(moved, 1)
	}
	days, first := make([]Day, recentDays), s.firstRecentDay()
	for i := range days {
		start := first.AddDate(0, 0, i)
		moved := byDay[models.DayOf(start)]
		days[i] = Day{Start: start, Received: moved.received, Refunded: moved.refunded}
	}
	return days
}

// byProvider puts Alipay's two interfaces together, since they pay into one balance.
func (s *takingsSums) byProvider() (parts []ProviderTakings) {
	first := models.DayOf(s.firstOfMonth())
	for _, provider := range []models.Provider{models.ProviderAlipay, models.ProviderWeChat, models.ProviderOutside} {
		part, used := ProviderTakings{Provider: provider}, false
		for key, moved := range s.money.All() {
			if key.via.Provider() != provider || models.Day(key.day) < first {
				continue
			}
			part.Month, used = part.Month+moved.received-moved.refunded, true
			if models.Day(key.day) == s.today {
				part.Today += moved.received - moved.refunded
			}
		}
		if used {
			parts = append(parts, part)
		}
	}
	return parts
}

func (s *takingsSums) bestSellers(conn *gorm.DB) (best []Seller, err error) {
	mostFirst := func(a, b *tally.Total[int64, tally.Count]) int {
		return cmp.Or(cmp.Compare(b.Sum, a.Sum), cmp.Compare(a.Key, b.Key))
	}
	for _, total := range s.units.First(sellersShown, mostFirst) {
		seller := Seller{ProductID: total.Key, Quantity: int(total.Sum)}
		if err := conn.Raw("SELECT name FROM products WHERE id = ?", seller.ProductID).Scan(&seller.Name).Error; err != nil {
			return nil, fmt.Errorf("read the name of product %d: %w", seller.ProductID, err)
		}
		best = append(best, seller)
	}
	return best, nil
}
