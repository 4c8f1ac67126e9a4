package orders

import (
	"cmp"
	"database/sql"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/width"
	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/address"
	"xiaopu/models"
)

const maxSearchLength = 100

// Query picks a page of orders, as the owner typed it. The zero value is the first page of them all.
type Query struct {
	// Text is an order number, either trade number, a pickup code, a phone, its last digits, or part of a name.
	Text   string
	Status models.OrderStatus
	// Queue keeps only the orders that wait in it: test ones if Test is set, and otherwise live ones.
	Queue Queue
	Test  bool
	// From and To are days in China, such as 2026-05-01. Both are included.
	From, To string
	// Product is a SKU, or part of a product's name.
	Product string
	// PickupPoint is the id of a pickup point, and DeliverOn the day that the shopper chose.
	PickupPoint, DeliverOn string
	// Before or After is an order's number: the page holds the orders placed just before or just after it.
	Before, After string
	// Page counts from 1, if neither names an order. One that is out of range means the nearest that is not.
	Page int
}

// selectByQuery selects the orders of a query.
func selectByQuery(conn *gorm.DB, query Query) (*gorm.DB, error) {
	var form fault.Form
	text := form.Line("q", query.Text, maxSearchLength)
	if query.Status != "" && !slices.Contains(models.OrderStatuses, query.Status) {
		form.Add("status", "orders.search.bad_status")
	}
	if query.Queue != "" && !slices.Contains(queues, query.Queue) {
		form.Add("status", "orders.search.bad_queue")
	}
	from, to := readDay(&form, "from", query.From), readDay(&form, "to", query.To)
	if from != nil && to != nil && to.Before(*from) {
		form.Add("to", "orders.search.backwards")
	}
	product, deliverOn := form.Line("product", query.Product, maxSearchLength), readDay(&form, "deliver_on", query.DeliverOn)
	point, err := strconv.ParseInt(cmp.Or(query.PickupPoint, "0"), 10, 64)
	if err != nil {
		form.Add("pickup_point", "orders.search.bad_pickup_point")
	}
	if err := form.Err(); err != nil {
		return nil, err
	}

	matches, err := selectByText(conn, text)
	if err != nil {
		return nil, err
	}
	if product != "" {
		if matches, err = keepWithProduct(conn, matches, product); err != nil {
			return nil, err
		}
	}
	if point != 0 {
		matches = matches.Where("delivery = ? AND pickup_point_id = ?", models.DeliveryPickup, point)
	}
	if deliverOn != nil {
		matches = matches.Where("deliver_on = ? AND deliver_on <> ''", deliverOn.In(models.ChinaTime).Format(time.DateOnly))
	}
	if query.Status != "" {
		matches = matches.Where("status = ?", query.Status)
	}
	if query.Queue != "" {
		matches = query.Queue.filter(matches, query.Test)
	}
	// SQLite seeks by the first bound that it reads. A scope is applied last, after a page's tighter one.
	return matches.Scopes(func(days *gorm.DB) *gorm.DB {
		if from != nil {
			days = days.Where("created_at >= ?", *from)
		}
		if to != nil {
			days = days.Where("created_at < ?", to.AddDate(0, 0, 1))
		}
		return days
	}), nil
}

// keepWithProduct keeps the orders that have a SKU or, if no variant has that SKU, a product with that text in its name.
func keepWithProduct(conn, matches *gorm.DB, product string) (*gorm.DB, error) {
	var ids []int64
	if err := conn.Model(&models.Variant{}).Where("lower(sku) = lower(?)", product).Pluck("id", &ids).Error; err != nil {
		return nil, fmt.Errorf("find the variant to filter orders by: %w", err)
	}
	const hasLine = "EXISTS (SELECT 1 FROM order_lines l WHERE l.order_id = orders.id AND "
	if len(ids) > 0 {
		return matches.Where(hasLine+"l.variant_id IN ?)", ids), nil
	}
	named := db.ILike(conn, `(l.sku = ? OR l.product_name || ' ' || l.variant_name ILIKE ? ESCAPE '\')`)
	return matches.Where(hasLine+named+")", product, db.Contains(product)), nil
}

// AnyDated reports whether any shopper has chosen a day of delivery.
func AnyDated(conn *gorm.DB) (bool, error) {
	count, err := db.CountUpTo(conn.Model(&models.Order{}).Where("deliver_on <> ''"), 1)
	if err != nil {
		return false, fmt.Errorf("look for an order with a day of delivery: %w", err)
	}
	return count > 0, nil
}

// readDay returns the moment at which a day starts in China, or nil if none was typed.
func readDay(form *fault.Form, field, typed string) *time.Time {
	if typed = form.Line(field, typed, maxSearchLength); typed == "" {
		return nil
	}
	day, err := time.ParseInLocation("2006-1-2", strings.ReplaceAll(width.Fold.String(typed), "/", "-"), models.ChinaTime)
	if err != nil {
		form.Add(field, "orders.search.bad_date", "Typed", typed)
		return nil
	}
	return new(day.UTC())
}

// The range finds a phone with any extension.
const phoneHits = `SELECT id AS hit FROM orders WHERE phone = @phone
	UNION ALL SELECT id FROM orders WHERE phone BETWEEN @phone || '转0' AND @phone || '转999999'`

// Each branch has an index.
const exactHits = phoneHits + `
	UNION SELECT id FROM orders WHERE number = @number
	UNION SELECT id FROM orders WHERE pickup_code = @number AND pickup_code <> ''
	UNION SELECT id FROM orders WHERE tracking_number IN (@number, @text) AND tracking_number <> ''
	UNION SELECT order_id FROM parcels WHERE tracking_number IN (@number, @text) AND tracking_number <> ''
	UNION SELECT order_id FROM payments WHERE out_trade_no = @number
	UNION SELECT order_id FROM payments WHERE trade_no IN (@number, @text)`

// Each branch spells its index's expression exactly.
const endingHits = `SELECT id AS hit FROM orders WHERE substr(number, length(number) - 3) = @four AND number LIKE @ending
	UNION SELECT id FROM orders WHERE substr(phone, length(phone) - 3) = @four AND phone LIKE @ending
	UNION SELECT id FROM orders WHERE substr(phone, length(rtrim(phone, '0123456789')) - 4, 4) = @four
		AND rtrim(phone, '0123456789') <> '' AND phone LIKE @ending || '转%'`

const looseHits = `(name ILIKE @text ESCAPE '\' OR number LIKE @ending ESCAPE '\'
	OR phone LIKE @ending ESCAPE '\' OR phone LIKE @ending || '转%' ESCAPE '\')`

// wholeNumber is too long to be the end of anything, so it is never worth reading every order for.
var wholeNumber = regexp.MustCompile(`[A-Z\d]\d{10}`)

// lastDigits picks the last four of a text that has only digits.
var lastDigits = regexp.MustCompile(`^\d*(\d{4})$`)

// selectByText selects the orders that text names exactly or, failing that, by their
// last digits or, failing that, loosely. Only the last reads every order.
func selectByText(conn *gorm.DB, text string) (*gorm.DB, error) {
	if text == "" {
		return conn.Model(&models.Order{}), nil
	}
	number := strings.ToUpper(strings.ReplaceAll(width.Fold.String(text), " ", ""))
	phone, isPhone := address.Phone(text)
	matches, found, err := selectHits(conn, exactHits, sql.Named("number", number), sql.Named("text", text),
		sql.Named("phone", sql.NullString{String: phone, Valid: isPhone}))
	if err != nil {
		return nil, err
	}
	if found || wholeNumber.MatchString(number+" "+phone) {
		return matches, nil
	}
	ending := sql.Named("ending", strings.TrimSuffix(db.Contains(number), "%"))
	if digits := lastDigits.FindStringSubmatch(number); digits != nil {
		if matches, found, err = selectHits(conn, endingHits, sql.Named("four", digits[1]), ending); err != nil {
			return nil, err
		}
		if found {
			return matches, nil
		}
	}
	return conn.Model(&models.Order{}).Where(db.ILike(conn, looseHits), sql.Named("text", db.Contains(text)), ending), nil
}

// selectHits selects the orders whose ids a statement returns, and reports whether there are any.
func selectHits(conn *gorm.DB, hits string, args ...any) (matches *gorm.DB, found bool, err error) {
	matches = fromHits(conn, conn.Raw(hits, args...))
	var ids []int64
	if err := matches.Limit(1).Pluck("hit", &ids).Error; err != nil {
		return nil, false, fmt.Errorf("search orders: %w", err)
	}
	return matches, len(ids) > 0, nil
}

// fromHits selects the orders whose ids are a query's column hit. CROSS JOIN makes
// SQLite start from these, and not from the index of a status or a date.
func fromHits(conn, hits *gorm.DB) *gorm.DB {
	return conn.Model(&models.Order{}).Table("(?) hits CROSS JOIN orders", hits).Where("id = hit").Session(&gorm.Session{})
}
