// Package audit keeps the log of who did what in the admin pages.
package audit

import (
	"context"
	"fmt"
	"time"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"xiaopu/internal/platform/db"
	"xiaopu/models"
)

// KeptDays is how long an entry is kept: a year, and time to close its books.
const KeptDays = 400

const pageSize = 50

// Write adds an entry, in the transaction of the change that it tells of.
func Write(tx *gorm.DB, entry models.AuditEntry, now time.Time) error {
	entry.CreatedAt = now.UTC()
	if err := tx.Clauses(clause.OnConflict{DoNothing: true}).Create(&entry).Error; err != nil {
		return fmt.Errorf("write the audit entry %s: %w", entry.Action, err)
	}
	return nil
}

// Record adds an entry about something that changes no row, such as a download.
// That has already happened, so it goes on even if the caller has left.
func Record(ctx context.Context, d *db.DB, entry models.AuditEntry, now time.Time) error {
	return d.Write(context.WithoutCancel(ctx), func(tx *gorm.DB) error { return Write(tx, entry, now) })
}

// DeleteOld is the worker's pass that drops the entries past KeptDays.
func DeleteOld(ctx context.Context, d *db.DB, now time.Time) error {
	return db.DeleteOlder[models.AuditEntry](ctx, d, now.AddDate(0, 0, -KeptDays))
}

// Listing is one page of the log.
type Listing struct {
	Entries     []models.AuditEntry
	Page, Pages int
}

// List returns the page nearest to the one asked for, newest first.
func List(conn *gorm.DB, page int) (Listing, error) {
	var total int64
	if err := conn.Model(&models.AuditEntry{}).Count(&total).Error; err != nil {
		return Listing{}, fmt.Errorf("count the audit entries: %w", err)
	}
	list := Listing{Pages: max(1, int(total+pageSize-1)/pageSize)}
	list.Page = min(max(page, 1), list.Pages)
	if err := conn.Order("id DESC").Offset((list.Page - 1) * pageSize).Limit(pageSize).Find(&list.Entries).Error; err != nil {
		return Listing{}, fmt.Errorf("list the audit entries: %w", err)
	}
	return list, nil
}
