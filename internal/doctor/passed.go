// Package doctor checks that a shop is fit to take real money, and says how to mend it.
package doctor

import (
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/settings"
)

const passedKey settings.Key[time.Time] = "doctor_passed"

// LastPassed is when all the checks last ran on a live set-up with no failure,
// or the zero time. Warnings do not count against it.
func LastPassed(conn *gorm.DB) (time.Time, error) {
	at, _, err := passedKey.Get(conn)
	return at, err
}
