package orders

import (
	"strings"
	"testing"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db/dbtest"
	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

func TestQueriesThatMustNotGrowStartFromTheRightIndex(t *testing.T) {
	t.Parallel()
	d := dbtest.Open(t)
	if d.IsPostgres() {
		t.Skip("PostgreSQL scans tables that are this small")
	}
	conn, few := d.Read(t.Context()), tally.Only([]int64{1, 2}).Table()
	for _, c := range []struct {
		query *gorm.DB
		index string
	}{
		{conn.Raw(unitRows, few, false, 0), "PRIMARY KEY"},
		{conn.Raw(suspectOrders, few, false, holdRule), "PRIMARY KEY"},
		{conn.Raw(unitRows, tally.Orders{}.Table(), false, 0), "orders_by_paid_at"},
		{ChangeQuery{}.positions(conn), "orders_by_change (change_stamp>"},
		{ChangeQuery{Status: models.OrderCompleted}.positions(conn), "orders_by_status_and_change (status=? AND change_stamp>"},
		{ChangeQuery{Status: models.OrderPaid}.positions(conn), "(status=?)"},
	} {
		var steps []struct{ Detail string }
		if err := conn.Raw("EXPLAIN QUERY PLAN ?", c.query).Scan(&steps).Error; err != nil {
			t.Fatal(err)
		}
		for _, step := range steps {
			if strings.HasPrefix(step.Detail, "SEARCH") || strings.HasPrefix(step.Detail, "SCAN") {
				if !strings.Contains(step.Detail, c.index) {
					t.Errorf("the plan is %v; want it to start from %s", steps, c.index)
				}
				break
			}
		}
	}
}
