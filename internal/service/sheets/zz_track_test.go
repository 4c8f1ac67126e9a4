package sheets_test

import (
	"bytes"
	"fmt"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"

	"gorm.io/gorm"

	"golang.org/x/text/encoding/simplifiedchinese"
	"xiaopu/internal/service/sheets"
	"xiaopu/internal/shop/digital"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/models"
	"xiaopu/payment/bill"
)

func TestOthers(t *testing.T) {
	debug.SetGCPercent(50)
	debug.SetMemoryLimit(320 << 20)
	s, sheet := newShop(t), []byte("订单号,快递公司,运单号\n")
	s.importFile(teas)
	var b strings.Builder
	for i := range 100000 {
		fmt.Fprintf(&b, "%x%090d\n", uint32(i)*2654435761, i)
	}
	var keys []string
	watch("keys read", func() { keys, _ = digital.ReadKeys("k", strings.NewReader(b.String())) })
	watch("keys add", func() {
		s.ok(s.db.Write(t.Context(), func(tx *gorm.DB) error { _, err := digital.AddKeys(tx, 1, keys, now); return err }))
	})
	b.Reset()
	keys = nil
	b.WriteString("支付宝交易号,商户订单号,业务类型,商品名称,创建时间,完成时间,对方账户,订单金额（元）,商家实收（元）,退款批次号/请求号,服务费（元）,备注\n")
	for i := range 199000 {
		fmt.Fprintf(&b, "20260302220014000%011d\t,XP1%08d\t,交易\t,%s,2026-03-02 09:59:00,2026-03-02 10:00:07,甲,1280.00,1279.00,\t,-7.68,\n", i, i, strings.Repeat("龙井", 30))
	}
	g, _ := simplifiedchinese.GB18030.NewEncoder().String(b.String())
	z := []byte(shoptest.Zip("a.csv", g))
	fmt.Println("bill", len(g)>>20, "est", (len(z)+max(4*len(g), 2*len(g)+700*199000))>>20)
	b.Reset()
	g = ""
	watch("bill", func() { _, err := bill.Parse(z); s.ok(err) })
	s.ok(s.db.Write(t.Context(), func(tx *gorm.DB) error {
		for i := range 6000 {
			order := &models.Order{CheckoutKey: strconv.Itoa(i), Delivery: models.DeliveryParcel, Lines: []models.OrderLine{{SKU: "CUP", ProductName: "明前西湖龙井", Quantity: 1}, {SKU: "B", ProductName: "明前西湖龙井", Quantity: 1}}}
			s.ok(orders.Create(tx, order, "XP", now))
			s.ok(orders.MarkPaid(tx, order, orders.Settlement{}, now))
			sheet = fmt.Appendf(sheet, "%s,顺丰,SF%[1]s\n", order.Number)
		}
		return nil
	}))
	var plan sheets.TrackingPreview
	watch("idle", func() {})
	watch("tracking", func() { plan, _ = s.service.PreviewTracking(t.Context(), owner, bytes.NewReader(sheet)) })
	var m int64
	s.db.Read(t.Context()).Raw("SELECT memory_bytes FROM sheet_uploads WHERE token = ?", plan.Token).Scan(&m)
	fmt.Println("metered", m>>20, len(plan.ToShip))
}
