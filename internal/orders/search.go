package orders

import (
	"database/sql"
	"regexp"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/width"
	"gorm.io/gorm"

	"xiaopu/internal/address"
	"xiaopu/internal/db"
	"xiaopu/internal/fault"
	"xiaopu/models"
)

const (
	pageSize        = 30
	maxSearchLength = 100
)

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
	Page     int // From 1. One that is out of range means the nearest that is not.
}

// Listing is one page of orders, each with its lines and payments.
type Listing struct {
	Orders []models.Order
	// Page and Pages are at least 1. Total counts the orders on all pages.
	Page, Pages, Total int
}

// Search lists orders, newest first. Its faults name the fields q, status, from and to.
func Search(conn *gorm.DB, query Query) (Listing, error) {
	matches, err := matching(conn, query)
	if err != nil {
		return Listing{}, err
	}
	return page(matches, "created_at DESC, id DESC", query.Page, pageSize)
}

// matching selects the orders of a query.
func matching(conn *gorm.DB, query Query) (*gorm.DB, error) {
	var form fault.Form
	text := form.Line("q", query.Text, maxSearchLength)
	if query.Status != "" && !slices.Contains(models.OrderStatuses, query.Status) {
		form.Add("status", "orders.search.bad_status")
	}
	if !slices.Contains([]Queue{"", ToShip, ToHandOver, ToAnswer}, query.Queue) {
		form.Add("status", "orders.search.bad_queue")
	}
	from, to := readDay(&form, "from", query.From), readDay(&form, "to", query.To)
	if from != nil && to != nil && to.Before(*from) {
		form.Add("to", "orders.search.backwards")
	}
	if err := form.Err(); err != nil {
		return nil, err
	}

	matches, err := mentioning(conn, text)
	if err != nil {
		return nil, err
	}
	if query.Status != "" {
		matches = matches.Where("status = ?", query.Status)
	}
	if query.Queue != "" {
		matches = query.Queue.narrow(matches, query.Test)
	}
	if from != nil {
		matches = matches.Where("created_at >= ?", *from)
	}
	if to != nil {
		matches = matches.Where("created_at < ?", to.AddDate(0, 0, 1))
	}
	return matches, nil
}

func page(matches *gorm.DB, order string, number, size int) (Listing, error) {
	matches = matches.Session(&gorm.Session{})
	var total int64
	if err := matches.Count(&total).Error; err != nil {
		return Listing{}, err
	}
	listing := Listing{Total: int(total), Pages: max(1, (int(total)+size-1)/size)}
	listing.Page = min(max(1, number), listing.Pages)
	err := whole(matches).Select("orders.*").Order(order).Limit(size).Offset((listing.Page - 1) * size).Find(&listing.Orders).Error
	return listing, err
}

// readDay gives the moment at which a day starts in China, or nil if none was typed.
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

// Each branch has an index. The range finds a phone with any extension.
const exactHits = `SELECT id AS hit FROM orders WHERE number = @number
	UNION SELECT id FROM orders WHERE phone = @phone
	UNION SELECT id FROM orders WHERE phone BETWEEN @phone || '转0' AND @phone || '转999999'
	UNION SELECT id FROM orders WHERE pickup_code = @number AND pickup_code <> ''
	UNION SELECT id FROM orders WHERE tracking_number IN (@number, @text) AND tracking_number <> ''
	UNION SELECT order_id FROM payments WHERE out_trade_no = @number
	UNION SELECT order_id FROM payments WHERE trade_no IN (@number, @text)`

const looseHits = `(lower(name) LIKE lower(@text) ESCAPE '\' OR number LIKE @ending ESCAPE '\'
	OR phone LIKE @ending ESCAPE '\' OR phone LIKE @ending || '转%' ESCAPE '\')`

// wholeNumber is too long to be the end of anything, so it is never worth reading every order for.
var wholeNumber = regexp.MustCompile(`[A-Z\d]\d{10}`)

// mentioning selects the orders that text names exactly or, failing that, loosely.
func mentioning(conn *gorm.DB, text string) (*gorm.DB, error) {
	all := conn.Model(&models.Order{})
	if text == "" {
		return all, nil
	}
	number := strings.ToUpper(strings.ReplaceAll(width.Fold.String(text), " ", ""))
	phone, isPhone := address.Phone(text)
	hits := conn.Raw(exactHits, sql.Named("number", number), sql.Named("text", text),
		sql.Named("phone", sql.NullString{String: phone, Valid: isPhone}))
	// CROSS JOIN makes SQLite start from the hits, and not from the index of a status or a date.
	exact := all.Table("(?) hits CROSS JOIN orders", hits).Where("id = hit").Session(&gorm.Session{})

	var count int64
	if err := exact.Count(&count).Error; err != nil || count > 0 || wholeNumber.MatchString(number+" "+phone) {
		return exact, err
	}
	ending := strings.TrimSuffix(db.Contains(number), "%")
	return conn.Model(&models.Order{}).Where(looseHits, sql.Named("text", db.Contains(text)), sql.Named("ending", ending)), nil
}
