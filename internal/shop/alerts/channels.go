package alerts

import (
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// maxChannels bounds the rows that one event adds to a payment's transaction.
const maxChannels = 10

// Service keeps the owner's channels, and sends what waits for them.
type Service struct {
	DB *db.DB
	// Origin starts every link. It comes from the configuration, never from a request.
	Origin string
	// Roots are the authorities that TLS trusts. Nil means the system's.
	Roots *x509.CertPool
	Now   func() time.Time
	Log   *slog.Logger
}

// Standing is what a page may know of a channel: its URL and secret are blank.
type Standing struct {
	models.AlertChannel `gorm:"embedded"`
	// Waiting counts the alerts that it has not taken yet.
	Waiting int
}

// Channels lists the channels, oldest first.
func (s *Service) Channels(ctx context.Context) ([]Standing, error) {
	var all []Standing
	err := s.DB.Read(ctx).Table("alert_channels").Order("id").
		Select("*, (SELECT count(*) FROM alerts WHERE channel_id = alert_channels.id) AS waiting").Find(&all).Error
	if err != nil {
		return nil, fmt.Errorf("list the alert channels: %w", err)
	}
	for i := range all {
		all[i].URL, all[i].Secret = "", ""
	}
	return all, nil
}

// Failing reports whether the last attempt failed on a channel that is not paused.
func (s *Service) Failing(ctx context.Context) (bool, error) {
	all, err := s.Channels(ctx)
	return slices.ContainsFunc(all, func(c Standing) bool { return c.Failures > 0 && len(c.Kinds) > 0 }), err
}

// Edit returns the form of a stored channel, without its secrets.
func (s *Service) Edit(ctx context.Context, id int64) (Form, error) {
	channel, err := find(s.DB.Read(ctx), id)
	if err != nil {
		return Form{}, err
	}
	return FormOf(channel), nil
}

// LockChannel holds a channel's row for the rest of the transaction, and only then reads it.
func LockChannel(tx *gorm.DB, id int64) (*models.AlertChannel, error) {
	if err := db.LockRows(tx, "alert_channels", "id = ?", id); err != nil {
		return nil, fmt.Errorf("lock alert channel %d: %w", id, err)
	}
	return find(tx, id)
}

// CreateChannel stores a new channel.
func CreateChannel(tx *gorm.DB, form Form) error {
	if err := db.TakeTurn(tx, "alert channels"); err != nil {
		return fmt.Errorf("lock the alert channels: %w", err)
	}
	var count int64
	if err := tx.Model(&models.AlertChannel{}).Count(&count).Error; err != nil {
		return fmt.Errorf("count the alert channels: %w", err)
	}
	if count >= maxChannels {
		return fault.New(fault.Conflict, "alerts.too_many", "Max", maxChannels)
	}
	channel := &models.AlertChannel{Medium: form.Medium}
	if err := form.applyTo(channel); err != nil {
		return err
	}
	return explainStoring(tx.Create(channel).Error)
}

// UpdateChannel changes a locked channel. What waits for it is tried again at once.
func UpdateChannel(tx *gorm.DB, channel *models.AlertChannel, form Form) error {
	if err := form.applyTo(channel); err != nil {
		return err
	}
	channel.Failures, channel.RetryAt = 0, time.Time{}
	return explainStoring(db.One(tx.Select("*").Omit("free_at", "succeeded_at", "failed_at", "failure", "failure_code").Updates(channel)))
}

func explainStoring(err error) error {
	if errors.Is(err, gorm.ErrDuplicatedKey) {
		return fault.New(fault.Conflict, "alerts.duplicate")
	} else if err != nil {
		return fmt.Errorf("store an alert channel: %w", err)
	}
	return nil
}

// DeleteChannel removes a channel and what waits for it.
func DeleteChannel(tx *gorm.DB, id int64) error {
	if err := tx.Where("id = ?", id).Delete(&models.AlertChannel{}).Error; err != nil {
		return fmt.Errorf("delete alert channel %d: %w", id, err)
	}
	if err := tx.Where("channel_id = ?", id).Delete(&models.Alert{}).Error; err != nil {
		return fmt.Errorf("delete the alerts of channel %d: %w", id, err)
	}
	return nil
}

func find(conn *gorm.DB, id int64) (*models.AlertChannel, error) {
	channel, err := db.Find[models.AlertChannel](conn.Where("id = ?", id))
	if err != nil {
		return nil, fmt.Errorf("read alert channel %d: %w", id, err)
	}
	if channel == nil {
		return nil, fault.New(fault.NotFound, "alerts.not_found")
	}
	return channel, nil
}
