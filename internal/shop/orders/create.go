package orders

import (
	"context"
	"crypto/rand"
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/random"
	"xiaopu/internal/shop/coupons"
	"xiaopu/internal/shop/settings"
	"xiaopu/models"
)

const prefixKey settings.Key[string] = "order_prefix"

const (
	prefixLength = 3
	numberDigits = 10
	pickupDigits = 6
)

// Prefix returns the letters that start this shop's order numbers, choosing them
// the first time. They keep Excel from reading a number as a figure, and tell
// the shop's trades from the merchant's other ones.
func Prefix(ctx context.Context, d *db.DB) (string, error) {
	return prefixKey.Ensure(ctx, d, func() (string, error) {
		// No vowels, so it spells nothing; no letter that passes for a digit.
		return random.From("CFHKMNPRTVWXY", prefixLength), nil
	})
}

// Create numbers and stores a new pending order, and takes its stock and its
// coupon use. It returns catalog.ErrShort or coupons.ErrUsedUp if one is not there.
// It belongs in a db.WriteRetrying, which starts over if the number was taken.
func Create(tx *gorm.DB, order *models.Order, prefix string, now time.Time) error {
	// At random: Alipay remembers a number for ever, and a counter would repeat one after a reinstall or a restore.
	order.Number, order.Token = prefix+random.Digits(numberDigits), rand.Text()
	order.Status, order.CreatedAt = models.OrderPending, now
	if order.Delivery == models.DeliveryPickup {
		order.PickupCode = random.Digits(pickupDigits)
	}
	if err := db.Insert(tx, order); err != nil {
		return fmt.Errorf("create order %s: %w", order.Number, err)
	}
	for i := range order.Lines {
		order.Lines[i].OrderID = order.ID
		if err := db.Insert(tx, &order.Lines[i]); err != nil {
			return fmt.Errorf("create a line of order %s: %w", order.Number, err)
		}
	}
	if err := takeStock(tx, order, now); err != nil {
		return err
	}
	if err := coupons.Take(tx, order, false); err != nil {
		return err
	}
	return Log(tx, order.ID, models.EventPlaced, "", now)
}
