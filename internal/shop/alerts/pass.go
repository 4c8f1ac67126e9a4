package alerts

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

const (
	sendWithin = 10 * time.Second
	lease      = time.Minute
	// pause makes at most twelve messages a minute. The strictest robots allow twenty.
	pause     = 5 * time.Second
	batchSize = 200

	firstRetry = 15 * time.Second
	lastRetry  = 30 * time.Minute
	// robotBlock is how long DingTalk shuts out a sender that was too fast.
	robotBlock  = 10 * time.Minute
	giveUpAfter = 48 * time.Hour

	lookAgain = time.Second
)

// Pass sends one message to each channel that is due. They are served side by
// side, and while a slow one is out the pass keeps serving the others.
func (s *Service) Pass(ctx context.Context) error {
	failed := s.dropStale(ctx)
	results, out := make(chan error), 0
	start := func() {
		claimed, err := s.claimDue(ctx)
		failed = errors.Join(failed, err)
		out += len(claimed)
		for _, channel := range claimed {
			// A shutdown lets it finish, or it would be sent again after the restart.
			go func() { results <- s.sendWaiting(context.WithoutCancel(ctx), channel) }()
		}
	}
	ticker := time.NewTicker(lookAgain)
	defer ticker.Stop()
	for start(); out > 0; {
		select {
		case err := <-results:
			failed, out = errors.Join(failed, err), out-1
		case <-ticker.C:
			if failed == nil {
				start()
			}
		}
	}
	return failed
}

// Try sends a test message now, and returns why the channel did not take it, or
// "" if it did. It counts toward the channel's rate like any other.
func (s *Service) Try(ctx context.Context, id int64) (models.AlertFailure, error) {
	channel, err := s.claim(ctx, id, "free_at <= @now")
	if errors.Is(err, db.ErrChanged) {
		return "", fault.New(fault.Throttled, "alerts.busy")
	} else if err != nil {
		return "", err
	}
	trial := models.Alert{EventID: rand.Text(), Kind: models.AlertTrial, Test: true, CreatedAt: s.Now()}
	failed, err := s.deliver(context.WithoutCancel(ctx), channel, []models.Alert{trial})
	if err != nil {
		return "", err
	}
	if failed != nil {
		return failed.cause, nil
	}
	return "", nil
}

// isDue selects the channels that may be sent to and have something waiting.
const isDue = "free_at <= @now AND retry_at <= @now AND EXISTS (SELECT 1 FROM alerts WHERE channel_id = alert_channels.id)"

func (s *Service) claimDue(ctx context.Context) (claimed []*models.AlertChannel, err error) {
	var due []int64
	if err := s.DB.Read(ctx).Model(&models.AlertChannel{}).Where(isDue, sql.Named("now", s.Now())).Pluck("id", &due).Error; err != nil {
		return nil, fmt.Errorf("find the alert channels that are due: %w", err)
	}
	for _, id := range due {
		if channel, err := s.claim(ctx, id, isDue); err == nil {
			claimed = append(claimed, channel)
		} else if !errors.Is(err, db.ErrChanged) && !fault.Is(err, fault.NotFound) {
			return claimed, err
		}
	}
	return claimed, nil
}

// claim leases a channel, and with it all its rows, so that its rate holds on any
// number of instances. It returns db.ErrChanged if the condition is not met.
func (s *Service) claim(ctx context.Context, id int64, condition string) (channel *models.AlertChannel, err error) {
	err = s.DB.Write(ctx, func(tx *gorm.DB) error {
		now := s.Now()
		taken := db.One(tx.Model(&models.AlertChannel{ID: id}).Where(condition, sql.Named("now", now)).Update("free_at", now.Add(lease)))
		if channel, err = find(tx, id); err != nil {
			return err
		}
		return taken
	})
	return channel, err
}

func (s *Service) sendWaiting(ctx context.Context, channel *models.AlertChannel) error {
	var batch []models.Alert
	if err := s.DB.Read(ctx).Where("channel_id = ?", channel.ID).Order("id").Limit(batchSize).Find(&batch).Error; err != nil {
		return fmt.Errorf("read the alerts of channel %d: %w", channel.ID, err)
	}
	if len(batch) == 0 {
		return nil
	}
	_, err := s.deliver(ctx, channel, batch)
	return err
}

// deliver sends a batch to a claimed channel, records what came of it and ends the lease.
func (s *Service) deliver(ctx context.Context, channel *models.AlertChannel, batch []models.Alert) (*failure, error) {
	failed := s.send(ctx, channel, batch)
	now := s.Now()
	after, columns := models.AlertChannel{FreeAt: now.Add(pause)}, []string{"free_at", "retry_at", "failures"}
	if failed == nil {
		after.SucceededAt, columns = &now, append(columns, "succeeded_at")
	} else {
		s.Log.WarnContext(ctx, "an alert was not delivered", "channel", channel.ID, "cause", failed.cause, "code", failed.code)
		after.Failures, after.RetryAt = channel.Failures+1, now.Add(backOff(channel.Failures, failed.cause))
		after.FailedAt, after.Failure, after.FailureCode = &now, failed.cause, failed.code
		columns = append(columns, "failed_at", "failure", "failure_code")
	}
	// A filter that refuses even the summary would refuse it again, with every later alert.
	finished := failed == nil || failed.cause == models.AlertBadContent && needsSummary(channel, batch)
	return failed, s.DB.Write(ctx, func(tx *gorm.DB) error {
		// No row is changed if the channel is gone, or the lease has passed to another instance.
		err := tx.Model(&models.AlertChannel{ID: channel.ID}).Where("free_at = ?", channel.FreeAt).Select(columns).Updates(after).Error
		if err != nil {
			return fmt.Errorf("note the attempt on alert channel %d: %w", channel.ID, err)
		}
		if !finished || batch[0].Kind == models.AlertTrial {
			return nil
		}
		return tx.Delete(&batch).Error
	})
}

func (s *Service) send(ctx context.Context, channel *models.AlertChannel, batch []models.Alert) *failure {
	ctx, cancel := context.WithTimeout(ctx, sendWithin)
	defer cancel()
	if channel.Medium == models.MediumMail {
		return s.sendMail(ctx, channel, batch)
	}
	return s.post(ctx, channel, batch)
}

func backOff(earlierFailures int, cause models.AlertFailure) time.Duration {
	wait := min(firstRetry<<min(earlierFailures, 10), lastRetry)
	switch cause {
	case models.AlertTooFast:
		return max(wait, robotBlock)
	case models.AlertBadContent:
		return 0 // The channel works, and the next message is another.
	default:
		return wait
	}
}

// dropStale gives up on old alerts. It looks first, so that an idle pass writes nothing.
func (s *Service) dropStale(ctx context.Context) error {
	stale := func(conn *gorm.DB) *gorm.DB { return conn.Where("created_at <= ?", s.Now().Add(-giveUpAfter)) }
	found, err := db.Find[models.Alert](stale(s.DB.Read(ctx)))
	if err != nil {
		return fmt.Errorf("look for stale alerts: %w", err)
	}
	if found == nil {
		return nil
	}
	return s.DB.Write(ctx, func(tx *gorm.DB) error {
		dropped := stale(tx).Delete(&models.Alert{})
		s.Log.WarnContext(ctx, "gave up on undelivered alerts", "count", dropped.RowsAffected)
		return dropped.Error
	})
}
