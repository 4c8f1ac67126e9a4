package admin_test

import (
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"xiaopu/internal/tests/shoptest"
)

func TestTakingsGoByTheDayInChinaAndByMode(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	order := shop.Visitor().Buy(shoptest.Tea, 2)
	shop.Advance(14*time.Hour - time.Second)
	owner := shop.Owner()
	home := owner.Get("/admin").WantText("测试数据", "2 件")
	wantWords(t, home, "#today", "¥20.02")

	shop.Advance(time.Second) // Midnight in China.
	wantWords(t, owner.Get("/admin"), "#today", "¥0.00")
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

func TestAnUnknownAdminAddressLeadsBackHome(t *testing.T) {
	t.Parallel()
	shoptest.Start(t).Owner().Get("/admin/nowhere").WantStatus(http.StatusNotFound).Follow("main a").WantPath("/admin")
}

func TestFiguresFollowChangesThatMarkNoOrder(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	shop.Import("sku,name,price,stock,handle,规格\nOLD-1,旧款,5,9,old,大\nOLD-2,旧款,5,9,old,小\n")
	shop.Visitor().Buy("OLD-1", 3)
	shop.Advance(time.Second)
	owner := shop.Owner()
	wantWords(t, owner.Get("/admin"), "#best li", "旧款 3 件")
	wantWords(t, owner.Get("/admin/statement"), "#totals .sum b", "¥15.00")

	owner.Get("/admin").Follow("#best a").Form("#name").Submit("variants.0.remove", "on").WantStatus(http.StatusOK)
	shop.Import("sku,name,price,stock,handle\nOLD-1,新款,5,9,new\n")
	wantWords(t, owner.Get("/admin"), "#best li", "新款 3 件")

	owner.Get("/admin/golive/demo").Form("#confirm").Submit()
	wantWords(t, owner.Get("/admin"), "#today", "¥0.00")
	owner.Get("/admin/statement").WantNo("¥15.00")
}
