// Package backup takes the shop's daily backups, and restores one.
package backup

import (
	"context"
	"errors"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/backupdir"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/alerts"
)

const (
	dailyInterval = 24 * time.Hour
	// checkInterval is also the wait after a failure, and before the first backup:
	// a shop that keeps crashing spends its time on orders.
	checkInterval = time.Hour
)

// Schedule takes the daily backups. Each instance keeps its own.
type Schedule struct {
	db   *db.DB
	now  func() time.Time
	next time.Time
}

// NewSchedule starts a schedule, and removes what a killed backup or restore left.
func NewSchedule(d *db.DB, now func() time.Time) *Schedule {
	db.RemoveLeftovers(string(d.Backups()))
	return &Schedule{db: d, now: now, next: now().Add(checkInterval)}
}

// Pass takes a backup if none is recent, and keeps room for a restore. It alerts the owner
// if it cannot. Only one worker calls it.
func (s *Schedule) Pass(ctx context.Context) error {
	now := s.now()
	if now.Before(s.next) {
		return nil
	}
	s.next = now.Add(checkInterval)
	shortage, err := s.backUp(ctx, now)
	if shortage != nil {
		return s.db.Write(ctx, func(tx *gorm.DB) error { return alerts.DiskTooFull(tx, shortage, now) })
	}
	if err != nil && ctx.Err() == nil {
		return errors.Join(err, s.db.Write(ctx, func(tx *gorm.DB) error { return alerts.BackupFailed(tx, alerts.DailyFailed, now) }))
	}
	return err
}

// backUp returns the shortage that stopped the backup, or else the one that would stop a restore.
func (s *Schedule) backUp(ctx context.Context, now time.Time) (*backupdir.Shortage, error) {
	files, err := s.db.Backups().List()
	if err != nil {
		return nil, err
	}
	recent := func(file backupdir.File) bool {
		return file.Kind == backupdir.Daily && now.Sub(file.Taken).Abs() < dailyInterval
	}
	if slices.ContainsFunc(files, recent) {
		_, err = s.db.TrimBackups(ctx, now, "") // The shop grows between backups, and so do other files.
	} else {
		_, err = s.db.TakeBackup(ctx, backupdir.Daily, now)
	}
	if shortage, short := errors.AsType[*backupdir.Shortage](err); short {
		return shortage, nil
	}
	if err != nil {
		return nil, err
	}
	return s.db.RoomShortage(ctx)
}
