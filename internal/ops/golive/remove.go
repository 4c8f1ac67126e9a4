package golive

import (
	"cmp"
	"database/sql"
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/coupons"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/settings"
	"xiaopu/internal/shop/showcase"
	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

// batchSize is the most ids in one statement.
const batchSize = 500

// Remove carries out the plan that has this stamp, within a change of the shop's
// settings. If the plan is another by now, that is a Conflict. A repeat finds
// nothing to remove, and succeeds.
func Remove(tx *gorm.DB, shop *settings.Shop, stamp revision.Revision, now time.Time) error {
	return demoKey.Change(tx, func(d *demo) error {
		if err := d.lockRemovable(tx); err != nil {
			return err
		}
		plan, err := d.plan(tx, *shop)
		if err != nil {
			return err
		}
		if !plan.Empty() {
			// Even a script must have seen the plan, so a missing stamp does not pass.
			if err := cmp.Or(stamp, "missing").Check(plan.fact()); err != nil {
				return err
			}
		}
		if plan.ShopName != "" {
			shop.Name = ""
		}
		*d = demo{Seeded: true}
		if err := showcase.RemoveDemo(tx); err != nil {
			return err
		}
		if err := removeTraces(tx); err != nil {
			return err
		}
		for ids := range slices.Chunk(plan.OrderIDs, batchSize) {
			if err := removeOrders(tx, ids, now); err != nil {
				return err
			}
		}
		if err := tally.Invalidate(tx); err != nil {
			return err
		}
		if err := tx.Exec("DELETE FROM payment_links WHERE test").Error; err != nil {
			return err
		}
		return removeProducts(tx, plan, now)
	})
}

// lockRemovable keeps any edit, sale or payment from coming between the plan and the deletions.
func (d *demo) lockRemovable(tx *gorm.DB) error {
	for _, table := range []string{"payment_links", "orders"} {
		if err := db.LockRows(tx, table, "test = TRUE"); err != nil {
			return err
		}
	}
	if err := db.LockRows(tx, "products", "id IN ?", d.productIDs()); err != nil {
		return err
	}
	return db.LockRows(tx, "variants", "product_id IN ?", d.productIDs())
}

// removeTraces deletes the test rows that need no order. Evidence has no mode of
// its own: without a payment it is a test's if it names a test trade that no live item is about.
func removeTraces(tx *gorm.DB) error {
	const tradesOfItems = "SELECT e.out_trade_no FROM attention_items a JOIN evidence e ON e.id = a.evidence_id WHERE "
	var strays []int64
	err := tx.Raw(`SELECT id FROM evidence WHERE payment_id IS NULL
		AND (id IN (SELECT evidence_id FROM attention_items WHERE test)
			OR out_trade_no IN (SELECT out_trade_no FROM payments WHERE test UNION ` + tradesOfItems + `a.test AND e.out_trade_no <> ''))
		AND out_trade_no NOT IN (` + tradesOfItems + `NOT a.test)`).Scan(&strays).Error
	if err != nil {
		return err
	}
	for _, table := range []string{"attention_items", "bill_days", "bill_fetches", "alerts"} {
		if err := tx.Exec("DELETE FROM " + table + " WHERE test").Error; err != nil {
			return err
		}
	}
	for ids := range slices.Chunk(strays, batchSize) {
		if err := run(tx, ids, "DELETE FROM evidence WHERE id IN @ids"); err != nil {
			return err
		}
	}
	return nil
}

func removeOrders(tx *gorm.DB, ids []int64, now time.Time) error {
	// The movements stay, so that every figure in a product's history is still the one it had.
	if err := tx.Exec("UPDATE stock_movements SET reason = ? WHERE order_id IN ?", models.StockTested, ids).Error; err != nil {
		return err
	}
	for _, id := range ids {
		order, err := orders.Lock(tx, id)
		if err != nil {
			return err
		}
		if err := orders.ReturnStock(tx, order, models.StockTestRemoved, now); err != nil {
			return err
		}
		if err := coupons.Release(tx, order); err != nil {
			return err
		}
	}
	if err := restockReplacements(tx, ids, now); err != nil {
		return err
	}
	return run(tx, ids,
		"UPDATE stock_movements SET order_id = NULL WHERE order_id IN @ids",
		"DELETE FROM evidence WHERE payment_id IN (SELECT id FROM payments WHERE order_id IN @ids)",
		"DELETE FROM refunds WHERE payment_id IN (SELECT id FROM payments WHERE order_id IN @ids)",
		"DELETE FROM payments WHERE order_id IN @ids",
		"DELETE FROM order_events WHERE order_id IN @ids",
		"DELETE FROM order_lines WHERE order_id IN @ids",
		"DELETE FROM orders WHERE id IN @ids")
}

// restockReplacements puts back what orders have still taken once their own units are back.
func restockReplacements(tx *gorm.DB, orderIDs []int64, now time.Time) error {
	var taken []struct {
		OrderID, VariantID int64
		Units              int
	}
	err := tx.Raw(`SELECT l.order_id, l.variant_id, `+unitsTaken+` AS units FROM order_lines l
		WHERE l.order_id IN ? AND `+unitsTaken+` > 0 ORDER BY l.variant_id`, orderIDs).Scan(&taken).Error
	if err != nil {
		return err
	}
	for _, line := range taken {
		if err := catalog.GiveBack(tx, line.VariantID, line.Units, models.StockTestRemoved, line.OrderID, now); err != nil {
			return err
		}
	}
	return nil
}

func removeProducts(tx *gorm.DB, plan Plan, now time.Time) error {
	if err := catalog.SetStatus(tx, idsOf(plan.Sold), models.ProductArchived); err != nil {
		return err
	}
	for _, product := range plan.Deleted {
		if err := removeSampleKeys(tx, product, now); err != nil {
			return err
		}
		if err := catalog.Delete(tx, product.ID); err != nil {
			return err
		}
	}
	var categoryIDs []int64
	if err := tx.Table("categories").Where("name IN ?", plan.Categories).Order("id").Pluck("id", &categoryIDs).Error; err != nil {
		return fmt.Errorf("find the demo's categories: %w", err)
	}
	for _, id := range categoryIDs {
		if err := catalog.DeleteCategory(tx, id); err != nil {
			return err
		}
	}
	return nil
}

// run executes statements in turn, each of which names @ids.
func run(tx *gorm.DB, ids []int64, statements ...string) error {
	for _, statement := range statements {
		if err := tx.Exec(statement, sql.Named("ids", ids)).Error; err != nil {
			return err
		}
	}
	return nil
}
