package alerts

import (
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/backupdir"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/settings"
	"xiaopu/models"
)

// BackupEvent is something about the backups that every channel is told of.
type BackupEvent string

// The events.
const (
	OffsiteOn    BackupEvent = "on"
	OffsiteOff   BackupEvent = "off"
	DailyFailed  BackupEvent = "daily_failed"
	UploadFailed BackupEvent = "upload_failed"
)

// BackupChanged tells every channel of an event.
func BackupChanged(tx *gorm.DB, event BackupEvent, now time.Time) error {
	return write(tx, models.Alert{Kind: models.AlertBackup, Goods: string(event), CreatedAt: now}, nil)
}

// BackupFailed tells every channel of a failure, once a day however often it is retried.
func BackupFailed(tx *gorm.DB, event BackupEvent, now time.Time) error {
	return tellOnceADay(tx, string(event), event, now)
}

// shortageFormat is how an alert stores a shortage as its event.
const shortageFormat = "short %s %d %d"

// DiskTooFull tells every channel, once a day, how much room a backup or a restore lacks.
func DiskTooFull(tx *gorm.DB, shortage *backupdir.Shortage, now time.Time) error {
	event := fmt.Sprintf(shortageFormat, shortage.For, shortage.Needed, shortage.Free)
	return tellOnceADay(tx, "short_of_"+string(shortage.For), BackupEvent(event), now)
}

func tellOnceADay(tx *gorm.DB, topic string, event BackupEvent, now time.Time) error {
	key := settings.Key[time.Time]("alerted_" + topic)
	last, _, err := key.Get(tx)
	if err != nil {
		return err
	}
	if now.Sub(last).Abs() < 24*time.Hour {
		return nil
	}
	if err := key.Set(tx, now); err != nil {
		return err
	}
	return BackupChanged(tx, event, now)
}

func describeBackupEvent(event string) i18n.Message {
	var shortage backupdir.Shortage
	if _, err := fmt.Sscanf(event, shortageFormat, &shortage.For, &shortage.Needed, &shortage.Free); err == nil {
		return shortage.Message()
	}
	return i18n.M("alerts.backup." + event)
}
