package admin_test

import (
	"cmp"
	"fmt"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/shoptest"
)

func TestTakingsGoByTheDayInChinaAndByMode(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	order := shop.Visitor().Buy(shoptest.Tea, 2)
	shop.Advance(14*time.Hour - time.Second)
	home := shop.Owner().Get("/admin").WantText("测试数据", "2 件")
	wantWords(t, home, "#today", "¥20.02")

	shop.Advance(time.Second) // Midnight in China.
	owner := shop.Owner()
	owner.Get(pathOf(order)).Form(refundForm).Submit("amount", "3")
	home = owner.Get("/admin")
	wantWords(t, home, "#today", "−¥3.00")
	wantWords(t, home, "#month", "¥17.02")
	wantWords(t, home, ".chart .loss", "03-03 −¥3.00")

	shop.Advance(28 * oneDay) // The 31st.
	wantWords(t, shop.Owner().Get("/admin"), "#month", "¥17.02")
	shop.Restart(shoptest.NewAlipay(t).Live)
	home = shop.Owner().Get("/admin").WantText("没有待发货的订单").WantNo("测试数据", ">2 件<", order.Number, `class="count`)
	wantWords(t, home, "#month", "¥0.00")
}

func BenchmarkHome(b *testing.B) {
	for _, size := range []int{50_000, 500_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			shop := shoptest.Start(b)
			shop.Visitor().Buy(shoptest.Tea, 1)
			if err := shop.DB.Write(b.Context(), func(tx *gorm.DB) error { return addHistory(tx, size) }); err != nil {
				b.Fatal(err)
			}
			owner := shop.Owner()
			for b.Loop() {
				owner.Get("/admin").WantStatus(http.StatusOK)
			}
		})
	}
}

// addHistory copies the first order, with its line, payment and evidence, into the past: a hundred for each day.
func addHistory(tx *gorm.DB, size int) error {
	const at = "datetime(paid_at, -(i / 100) || ' days') || '+00:00'"
	for _, table := range []struct {
		name    string
		changed map[string]string
	}{
		{"orders", map[string]string{"number": "i", "token": "i", "checkout_key": "i", "status": "'completed'", "paid_at": at}},
		{"order_lines", map[string]string{"order_id": "i", "stock_held": "0"}},
		{"payments", map[string]string{"order_id": "i", "out_trade_no": "i", "paid_at": at}},
		{"evidence", map[string]string{"payment_id": "i", "out_trade_no": "i", "raw": "NULL", "text": "''"}},
	} {
		var columns []string
		if err := tx.Raw("SELECT name FROM pragma_table_info(?)", table.name).Scan(&columns).Error; err != nil {
			return err
		}
		values := "NULL" // The next id.
		for _, column := range columns[1:] {
			values += ", " + cmp.Or(table.changed[column], column)
		}
		err := tx.Exec(fmt.Sprintf(`
			WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < %d)
			INSERT INTO %[2]s SELECT %[3]s FROM n, (SELECT * FROM %[2]s WHERE id = 1)`, size, table.name, values)).Error
		if err != nil {
			return err
		}
	}
	return tx.Exec("UPDATE orders SET payment_id = id").Error
}

func TestHomeSaysWhatKeepsOrdersAway(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner := shop.Owner()
	const closed, unheard = "店铺已暂停接单", "消息提醒发不出去"
	owner.Get("/admin").WantNo(closed, unheard).WantText("有了收入")

	owner.Get("/admin/settings").Form("[name=closed]").Submit("closed", "on")
	refusing := httptest.NewServer(http.NotFoundHandler())
	t.Cleanup(refusing.Close)
	owner.Get("/admin/alerts/new?medium=wecom").Form("#url").Submit("url", refusing.URL).Form(`[action$="/test"]`).Submit()
	owner.Get("/admin").WantText(closed, unheard)
}
