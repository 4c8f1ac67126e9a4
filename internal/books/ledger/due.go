package ledger

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
	"xiaopu/payment"
)

// Claiming work moves its due time on. So no other instance does it meanwhile,
// and it comes round again if this one dies.

const (
	// A new payment is asked about often enough to be settled within 30 s.
	eagerFor, eagerEvery = 10 * time.Minute, 20 * time.Second
	longestWait          = time.Hour

	// refundLease outlasts the calls of one attempt.
	refundLease = 20 * time.Second
	// refundRetry is past the ten seconds in which Alipay's silence about a refund means nothing.
	refundRetry = 12 * time.Second
	// stoppedEvery is how often a stopped or accepted refund is asked about at first.
	stoppedEvery = 30 * time.Second
	// stalledAfter is how long a refund may go without an answer before the owner is told.
	stalledAfter = 10 * time.Minute
)

func nextAsk(p models.Payment, now time.Time) time.Time {
	age := now.Sub(p.CreatedAt)
	if age < eagerFor {
		return now.Add(eagerEvery)
	}
	return now.Add(min(age/10, longestWait))
}

// Unsettled is the query for the payments of one account that the gateway has still to be asked about.
func Unsettled(conn *gorm.DB, account payment.Account) *gorm.DB {
	return conn.Model(&models.Payment{}).Where("ask_at IS NOT NULL AND account_id = ? AND test = ?", account.ID, account.Test)
}

// ClaimQueries returns those of the payments that nobody else has claimed since they were read.
func (l *Ledger) ClaimQueries(ctx context.Context, due []models.Payment) (claimed []models.Payment, err error) {
	if len(due) == 0 {
		return nil, nil
	}
	err = l.db.Write(ctx, func(tx *gorm.DB) error {
		for _, p := range due {
			err := db.One(tx.Model(&p).Where("ask_at = ?", p.AskAt.UTC()).Update("ask_at", nextAsk(p, l.now())))
			if err == nil {
				claimed = append(claimed, p)
			} else if !errors.Is(err, db.ErrChanged) {
				return fmt.Errorf("claim the query of payment %s: %w", p.OutTradeNo, err)
			}
		}
		return nil
	})
	return claimed, err
}

// StopAskingAboutTests lets test payments lapse, in a shop that has no account left to ask.
func (l *Ledger) StopAskingAboutTests(ctx context.Context) error {
	return l.db.Write(ctx, func(tx *gorm.DB) error {
		return tx.Model(&models.Payment{}).Where("ask_at IS NOT NULL AND test = ?", true).Update("ask_at", nil).Error
	})
}

// ClaimRefund takes the next attempt at a refund, and its trade's turn. It
// reports false if another attempt has either.
func (l *Ledger) ClaimRefund(ctx context.Context, refund models.Refund) (bool, error) {
	now := l.now()
	err := l.db.Write(ctx, func(tx *gorm.DB) error {
		if err := orders.LockRow(tx, refund.Payment.OrderID); err != nil {
			return err
		}
		turn := tx.Model(&models.Payment{ID: refund.PaymentID}).Where("refund_after IS NULL OR refund_after <= ?", now)
		if err := db.One(turn.Update("refund_after", now.Add(refundLease))); err != nil {
			return err
		}
		err := db.One(tx.Model(&models.Refund{ID: refund.ID}).Where("state = ? AND attempts = ?", models.RefundUnderWay, refund.Attempts).
			Updates(models.Refund{Attempts: refund.Attempts + 1, DueAt: new(nextAttempt(refund, now))}))
		if err != nil {
			return err
		}
		if !isStalled(refund, now) {
			return nil
		}
		return raiseStalled(tx, refund, now)
	})
	if errors.Is(err, db.ErrChanged) {
		return false, nil
	}
	return err == nil, err
}

// raiseStalled tells the owner once, and again if the refund stalls after a stop or its acceptance.
func raiseStalled(tx *gorm.DB, refund models.Refund, now time.Time) error {
	overtaken := tx.Where("kind = ? AND subject = ? AND decision IN ?", models.AttentionRefundStalled, refund.Number,
		[]models.Decision{models.DecisionStop, models.DecisionAnswered})
	if err := reopenItems(tx, overtaken, now); err != nil {
		return err
	}
	return raiseAboutMoney(tx, models.AttentionRefundStalled, refund.Number, refund.Payment, now)
}

// nextAttempt returns when a refund is next sent or, if it is stopped or accepted, asked about.
func nextAttempt(refund models.Refund, now time.Time) time.Time {
	if since := cmp.Or(refund.StoppedAt, refund.AcceptedAt); since != nil {
		return now.Add(min(max(now.Sub(*since)/10, stoppedEvery), longestWait))
	}
	return now.Add(min(refundRetry<<min(refund.Attempts, 10), longestWait))
}

// StillSending reports whether a claimed refund has not been stopped or answered since its claim.
func (l *Ledger) StillSending(ctx context.Context, refundID int64) (bool, error) {
	var refund models.Refund
	if err := l.db.Read(ctx).Take(&refund, refundID).Error; err != nil {
		return false, fmt.Errorf("load refund %d: %w", refundID, err)
	}
	return refund.Sending(), nil
}

// ReleaseRefund ends an attempt, noting for the owner why it had no answer, if it had none.
// The trade's next turn comes after the gap.
func (l *Ledger) ReleaseRefund(ctx context.Context, refund models.Refund, gap time.Duration, failure error) error {
	return l.db.Write(context.WithoutCancel(ctx), func(tx *gorm.DB) error {
		if err := orders.LockRow(tx, refund.Payment.OrderID); err != nil {
			return err
		}
		if err := tx.Model(&models.Payment{ID: refund.PaymentID}).Update("refund_after", l.now().Add(gap)).Error; err != nil {
			return fmt.Errorf("release the turn of refund %s: %w", refund.Number, err)
		}
		if failure == nil {
			return nil
		}
		return tx.Model(&models.Refund{ID: refund.ID}).Where("state = ?", models.RefundUnderWay).Update("failure", string(payment.CauseOf(failure))).Error
	})
}
