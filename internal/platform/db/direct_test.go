package db_test

import (
	"errors"
	"reflect"
	"testing"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/db/dbtest"
	"xiaopu/models"
)

func TestDirectStatementsAgreeWithGORM(t *testing.T) {
	t.Parallel()
	d, at := dbtest.Open(t), time.Date(2026, 5, 1, 8, 0, 0, 0, time.UTC)
	order := models.Order{
		Number: "XP1", Token: "t", CheckoutKey: "k", Status: models.OrderPending, Test: true, Total: 1200, Note: "why?",
		Recipient: models.Recipient{Name: "顾客"}, Request: models.RefundRequest{At: &at, Return: models.Return{Carrier: "顺丰"}},
		CreatedAt: at, ExpiresAt: at,
	}
	line := models.OrderLine{Price: 1200, Quantity: 1} // It has no variant, which the foreign key allows only as NULL.
	err := d.Write(t.Context(), func(tx *gorm.DB) error {
		created := db.Insert(tx, &order)
		line.OrderID, order.PaidAt, order.Request.At = order.ID, &at, nil
		return errors.Join(created, db.Insert(tx, &line), db.Update(tx, &order, []string{"paid_at", "request_at"}, "status = ?", order.Status))
	})
	if err != nil {
		t.Fatal(err)
	}

	conn := d.Read(t.Context())
	var byGORM models.Order
	gormErr := conn.Take(&byGORM, order.ID).Error
	direct, orderErr := db.SelectOne[models.Order](conn, "SELECT * FROM orders WHERE number = ? AND total = ?", "XP1", order.Total)
	list, args := db.In([]int64{0, line.ID})
	lines, linesErr := db.Select[models.OrderLine](conn, "SELECT * FROM order_lines WHERE id IN "+list, args...)
	if err := errors.Join(gormErr, orderErr, linesErr); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(byGORM, order) || !reflect.DeepEqual(direct, &order) || !reflect.DeepEqual(lines, []models.OrderLine{line}) {
		t.Errorf("stored %+v and %+v\nGORM read %+v\nSelect read %+v and %+v", order, line, byGORM, direct, lines)
	}

	for want, write := range map[error]func(*gorm.DB) error{
		gorm.ErrDuplicatedKey:      func(tx *gorm.DB) error { return db.Insert(tx, new(order)) },
		gorm.ErrForeignKeyViolated: func(tx *gorm.DB) error { return db.Insert(tx, &models.OrderLine{OrderID: 99, Quantity: 1}) },
		db.ErrChanged: func(tx *gorm.DB) error {
			return db.Update(tx, &order, []string{"note"}, "status = ?", models.OrderPaid)
		},
	} {
		if err := d.Write(t.Context(), write); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
