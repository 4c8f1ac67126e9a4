package app

import (
	"context"
	"errors"

	"xiaopu/internal/ops/offsite"
)

// backUp takes the daily backup, and sends it off the machine.
func (a *App) backUp(ctx context.Context) error {
	uploader := offsite.Uploader{DB: a.db, Now: a.now, Log: a.log}
	return errors.Join(a.backups.Pass(ctx), uploader.Pass(ctx))
}
