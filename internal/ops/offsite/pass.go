package offsite

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/backupdir"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/alerts"
)

const (
	// copyInterval is a little under a day. It admits each daily backup of one instance, and not the others' between them.
	copyInterval  = 23 * time.Hour
	uploadTimeout = 3 * time.Hour
	lease         = uploadTimeout + time.Minute
	retryAfter    = 30 * time.Minute
)

// Uploader sends the daily backups to the bucket.
type Uploader struct {
	DB  *db.DB
	Now func() time.Time
	Log *slog.Logger
}

// Pass sends a copy if one is due. A failure to send is recorded, alerted and tried again, and is no error.
func (u *Uploader) Pass(ctx context.Context) error {
	state, err := Load(u.DB.Read(ctx))
	if err != nil {
		return err
	}
	if !state.On() || u.Now().Before(state.FreeAt) {
		return nil
	}
	newest, err := u.newestDaily()
	if err != nil {
		return err
	}
	if !state.Copied.IsZero() && newest.Taken.Sub(state.Copied) < copyInterval {
		return nil
	}
	claimed, err := u.claim(ctx, state)
	if err != nil {
		return err
	}
	if !claimed {
		return nil
	}
	copied, failed := u.send(ctx, state, newest)
	return u.record(ctx, state.Folder, copied, failed)
}

// newestDaily returns the zero File if this instance has none.
func (u *Uploader) newestDaily() (backupdir.File, error) {
	files, err := u.DB.Backups().List()
	if i := slices.IndexFunc(files, func(file backupdir.File) bool { return file.Kind == backupdir.Daily }); i >= 0 {
		return files[i], nil
	}
	return backupdir.File{}, err
}

// claim takes the lease, unless another instance or the owner has acted since the state was read.
func (u *Uploader) claim(ctx context.Context, seen State) (claimed bool, err error) {
	err = u.DB.Write(ctx, func(tx *gorm.DB) error {
		state, err := Lock(tx)
		if err != nil {
			return err
		}
		if claimed = state.Folder == seen.Folder && state.FreeAt.Equal(seen.FreeAt) && state.Copied.Equal(seen.Copied); !claimed {
			return nil
		}
		state.FreeAt = u.Now().Add(lease)
		return stateKey.Set(tx, state)
	})
	return claimed, err
}

// send returns when the backup that it verified was taken, even if the rotation then fails.
func (u *Uploader) send(ctx context.Context, state State, file backupdir.File) (copied time.Time, err error) {
	ctx, cancel := context.WithTimeout(ctx, uploadTimeout)
	defer cancel()
	// The first copy must know the bucket, so that a shop restored from it goes on sending.
	if !file.Taken.After(state.Since) {
		file.Taken = u.Now()
		if file.Name, err = u.DB.TakeBackup(ctx, backupdir.Daily, file.Taken); err != nil {
			return copied, fmt.Errorf("%w: %w", errNoBackup, err)
		}
	}
	plain, err := u.DB.Backups().Open(file.Name)
	if err != nil {
		return copied, fmt.Errorf("%w: %w", errNoBackup, err)
	}
	defer plain.Close()
	encrypted, err := encrypt(plain, state.Recipient)
	if err != nil {
		return copied, fmt.Errorf("%w: %w", errNoBackup, err)
	}
	c, err := newClient(state.Bucket)
	if err != nil {
		return copied, err
	}
	key := state.Folder + file.Name + ".age"
	if err := c.putVerified(ctx, key, encrypted); err != nil {
		return copied, err
	}
	return file.Taken, c.rotate(ctx, state.Folder, key)
}

// record ends the lease. An upload that a shutdown broke off is no failure, and is due again at once.
func (u *Uploader) record(ctx context.Context, folder string, copied time.Time, failed error) error {
	stopping := ctx.Err() != nil
	return u.DB.Write(context.WithoutCancel(ctx), func(tx *gorm.DB) error {
		state, err := Lock(tx)
		if err != nil {
			return err
		}
		if state.Folder != folder {
			return nil
		}
		state.FreeAt = time.Time{}
		if !copied.IsZero() {
			state.Copied, state.Failure = copied, ""
		}
		if failed != nil && !stopping {
			state.Failure, state.FreeAt = failureOf(failed), u.Now().Add(retryAfter)
			u.Log.ErrorContext(ctx, "an off-site copy failed", "cause", state.Failure)
			if err := alerts.BackupFailed(tx, alerts.UploadFailed, u.Now()); err != nil {
				return err
			}
		}
		return stateKey.Set(tx, state)
	})
}
