package backup_test

import (
	"slices"
	"testing"
	"time"

	"xiaopu/internal/books/ledger"
	"xiaopu/internal/ops/backup"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/models"
)

func TestARestoredRefundIsOnlyAskedAbout(t *testing.T) {
	t.Parallel()
	shop, at := start(t, shoptest.OpenAPI)
	shopper, owner := shop.Visitor(), shop.Owner()
	order := shopper.Buy(shoptest.Tea, 1)
	for _, yuan := range []string{"1", "2"} { // The second must wait for its turn.
		owner.Get("/admin/orders/"+order.Number).Form(`[action$="/refund"]`).Submit("amount", yuan)
	}
	file := copyOf(t, shop.DB)

	shop.Stop()
	must(t, shop.DB.Close())
	_, err := backup.Restore(t.Context(), at, db.Source{Path: file}, shop.Now())
	must(t, err)
	shop.DB, err = db.Open(t.Context(), at)
	must(t, err)
	shop.Restart()
	shop.Advance(time.Minute)
	shop.Advance(ledger.StopGrace)
	shop.Owner().Get("/admin/attention").WantText("店铺恢复过备份", "已停止的 ¥2.00 退款没有退出")
	if got := shopper.Status(order).Refunded; got != "1.00" || !slices.Equal(shop.Attention(), []models.AttentionKind{models.AttentionRefundStopped}) {
		t.Errorf("%s is refunded, and the items are %v", got, shop.Attention())
	}
}
