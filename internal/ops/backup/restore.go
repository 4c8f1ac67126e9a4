package backup

import (
	"context"
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/books/bills"
	"xiaopu/internal/books/ledger"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/apitokens"
	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

// Restored is what came of a restore.
type Restored struct {
	// Kept is where the replaced database is, or empty if there was none.
	Kept string
	// Books is the check of the backup. A violation stops nothing: it may be the only backup.
	Books ledger.Report
	// FreeKeys counts the digital keys that the backup holds as unsold. Any of them may have been sold since the backup.
	FreeKeys int64
	// RevokedTokens names the API tokens that worked when the backup was made.
	RevokedTokens []string
}

// Restore makes the database at a location hold what a backup does, with nobody
// signed in, no API token working and no refund being sent.
func Restore(ctx context.Context, at db.Location, from db.Source, now time.Time) (done Restored, err error) {
	done.Kept, err = db.Restore(ctx, at, from, now, func(staged *db.DB) (err error) {
		if done.Books, err = ledger.Check(ctx, staged); err != nil {
			return err
		}
		if err := staged.Read(ctx).Model(&models.DigitalKey{}).Where("shown_at IS NULL").Count(&done.FreeKeys).Error; err != nil {
			return fmt.Errorf("count the unsold keys: %w", err)
		}
		return staged.Write(ctx, func(tx *gorm.DB) error {
			// A session that was ended after the backup must not come back.
			if err := tx.Exec("DELETE FROM sessions").Error; err != nil {
				return fmt.Errorf("end the sessions: %w", err)
			}
			// Nor must a token, and the backup cannot say which were revoked since.
			if done.RevokedTokens, err = apitokens.RevokeAll(tx, now); err != nil {
				return err
			}
			if err := ledger.StopRefundsAfterRestore(tx, now); err != nil {
				return err
			}
			if err := tally.Invalidate(tx); err != nil {
				return err
			}
			return bills.NoteRestore(tx)
		})
	})
	return done, err
}
