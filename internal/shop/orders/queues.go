package orders

import (
	"fmt"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"xiaopu/internal/platform/db"
	"xiaopu/models"
)

// Queue is a kind of order that waits for the owner.
type Queue string

// The queues.
const (
	ToShip     Queue = "ship"
	ToHandOver Queue = "pickup"
	ToAnswer   Queue = "requests"
	ToReceive  Queue = "returns" // Requests whose goods have yet to come back.
	OnHold     Queue = "held"
)

var queues = []Queue{ToShip, ToHandOver, ToAnswer, ToReceive, OnHold}

var returnUnderWay = []models.ReturnStep{models.ReturnAsked, models.ReturnSent}

// Waiting lists the first orders of a queue, test or live, the oldest first.
func Waiting(conn *gorm.DB, queue Queue, test bool, limit int) (Listing, error) {
	return listQueue(conn, queue.filter(conn.Model(&models.Order{}), test), limit)
}

func listQueue(conn, waiting *gorm.DB, limit int) (listing Listing, err error) {
	waiting = waiting.Session(&gorm.Session{})
	if listing.Total, err = db.CountSome(waiting); err != nil {
		return listing, fmt.Errorf("count the orders that wait: %w", err)
	}
	if listing.Total == 0 {
		return listing, nil
	}
	if listing.Orders, listing.Newer, err = readFirst(waiting, oldestFirst, limit); err != nil {
		return listing, err
	}
	listing.Holds, err = holdsOf(conn, listing.Orders)
	return listing, err
}

// CountWaiting counts a queue's test or live orders, up to a limit.
func CountWaiting(conn *gorm.DB, queue Queue, test bool, limit int) (int, error) {
	count, err := db.CountUpTo(queue.filter(conn.Model(&models.Order{}), test), limit)
	if err != nil {
		return 0, fmt.Errorf("count the queue %s: %w", queue, err)
	}
	return count, nil
}

// filter keeps the test or live orders that wait in the queue.
func (q Queue) filter(matches *gorm.DB, test bool) *gorm.DB {
	return q.filterBy(matches, test, holdRule)
}

// filterBy is filter with an expression that is equal to holdRule.
func (q Queue) filterBy(matches *gorm.DB, test bool, hold clause.Expr) *gorm.DB {
	matches = matches.Where("test = ?", test)
	switch q {
	case ToAnswer:
		return matches.Where("request_state = ? AND request_return_step NOT IN ?", models.RequestOpen, returnUnderWay)
	case ToReceive:
		return matches.Where("request_state = ? AND request_return_step IN ?", models.RequestOpen, returnUnderWay)
	case OnHold:
		return matches.Where("status = ? AND ? <> ''", models.OrderPaid, hold)
	case ToHandOver:
		return matches.Where("status = ? AND delivery = ? AND ? = ''", models.OrderPaid, models.DeliveryPickup, hold)
	default:
		return matches.Where("status = ? AND delivery IN (?, ?) AND ? = ''", models.OrderPaid, models.DeliveryParcel, models.DeliveryLocal, hold)
	}
}
