// Package coupons keeps the owner's coupons and counts their uses. An order
// holds a use as it holds stock: from checkout until it is cancelled.
package coupons

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"golang.org/x/text/width"
	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/i18n"
	"xiaopu/models"
)

// ErrUsedUp means that a coupon has no use left for an order.
var ErrUsedUp = errors.New("the coupon has no use left")

// Unknown is the message for a code that does not exist, as far as shoppers may know.
const Unknown = "coupons.unknown"

// Normalize returns a typed code as it is stored.
func Normalize(code string) string {
	return strings.ToUpper(strings.Join(strings.Fields(width.Fold.String(code)), ""))
}

// State is whether a coupon can be used, or else why not.
type State string

const (
	usable  State = "usable"
	off     State = "off"
	notYet  State = "not_yet"
	over    State = "over"
	allUsed State = "used_up"
)

// StateOf returns a coupon's state, whoever asks for it.
func StateOf(coupon *models.Coupon, now time.Time) State {
	switch {
	case coupon.Disabled:
		return off
	case coupon.StartsAt != nil && now.Before(*coupon.StartsAt):
		return notYet
	case coupon.EndsAt != nil && !now.Before(*coupon.EndsAt):
		return over
	case usedUp(coupon):
		return allUsed
	default:
		return usable
	}
}

// Find returns the coupon of a typed code if this phone number may use it now,
// and otherwise says why not. The number may still be unknown.
func Find(conn *gorm.DB, code, phone string, now time.Time) (*models.Coupon, *i18n.Message, error) {
	refuse := func(id string, args ...any) (*models.Coupon, *i18n.Message, error) {
		return nil, new(i18n.M(id, args...)), nil
	}
	if code = Normalize(code); !validCode(code) {
		return refuse(Unknown)
	}
	coupon, err := db.SelectOne[models.Coupon](conn, "SELECT * FROM coupons WHERE code = ?", code)
	if err != nil {
		return nil, nil, fmt.Errorf("find a coupon: %w", err)
	} else if coupon == nil {
		return refuse(Unknown)
	}
	switch StateOf(coupon, now) {
	case off:
		return refuse(Unknown)
	case notYet:
		return refuse("coupons.not_yet", "Day", dayOf(coupon.StartsAt, 0))
	case over:
		return refuse("coupons.over")
	case allUsed:
		return refuse("coupons.used_up")
	case usable:
	}
	if spent, err := spentBy(conn, coupon, phone); err != nil {
		return nil, nil, err
	} else if spent {
		return refuse("coupons.used_by_phone", "Limit", coupon.PhoneLimit)
	}
	return coupon, nil, nil
}

// IsFree reports whether a cancelled order could take its use again.
func IsFree(conn *gorm.DB, order *models.Order) (bool, error) {
	if order.CouponID == nil {
		return true, nil
	}
	var coupon models.Coupon
	if err := conn.Take(&coupon, *order.CouponID).Error; err != nil {
		return false, fmt.Errorf("read coupon %d: %w", *order.CouponID, err)
	}
	if usedUp(&coupon) {
		return false, nil
	}
	spent, err := spentBy(conn, &coupon, order.CouponPhone)
	return !spent, err
}

// Take holds a use for an order, or returns ErrUsedUp. Only the owner's
// acceptance of a late payment may go past a limit.
func Take(tx *gorm.DB, order *models.Order, pastLimit bool) error {
	if order.CouponID == nil {
		return nil
	}
	if err := lock(tx, *order.CouponID); err != nil {
		return err
	}
	if free, err := IsFree(tx, order); err != nil {
		return err
	} else if !free && !pastLimit {
		return ErrUsedUp
	}
	return setHeld(tx, order, true, 1)
}

// Release frees the use that an order holds, if it holds one.
func Release(tx *gorm.DB, order *models.Order) error {
	if !order.CouponHeld {
		return nil
	}
	return setHeld(tx, order, false, -1)
}

// lock keeps other transactions from changing a coupon's uses while they are counted.
func lock(tx *gorm.DB, id int64) error {
	if err := db.LockRows(tx, "coupons", "id = ?", id); err != nil {
		return fmt.Errorf("lock coupon %d: %w", id, err)
	}
	return nil
}

func setHeld(tx *gorm.DB, order *models.Order, held bool, change int) error {
	order.CouponHeld = held
	if err := db.ExecOne(tx, "UPDATE orders SET coupon_held = ? WHERE id = ? AND coupon_held = ?", held, order.ID, !held); err != nil {
		return fmt.Errorf("change the coupon use of order %d: %w", order.ID, err)
	}
	return db.ExecOne(tx, "UPDATE coupons SET used = used + ? WHERE id = ?", change, *order.CouponID)
}

func usedUp(coupon *models.Coupon) bool {
	return coupon.TotalLimit > 0 && coupon.Used >= coupon.TotalLimit
}

func spentBy(conn *gorm.DB, coupon *models.Coupon, phone string) (bool, error) {
	if coupon.PhoneLimit == 0 || phone == "" {
		return false, nil
	}
	var uses int64
	err := conn.Model(&models.Order{}).Where("coupon_id = ? AND coupon_phone = ? AND coupon_held", coupon.ID, phone).Count(&uses).Error
	return uses >= int64(coupon.PhoneLimit), err
}
