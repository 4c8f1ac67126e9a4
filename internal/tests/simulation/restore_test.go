package simulation

import (
	"errors"
	"path/filepath"
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/ops/backup"
	"xiaopu/internal/platform/db"
	"xiaopu/models"
)

// restoresPerRun does not grow with the run, since each restore copies the whole database.
const restoresPerRun = 6

// backups is what the owner knows that a restored shop does not.
type backups struct {
	// file is the backup that is about to be restored, if there is one.
	file string
	// sinceBackup is what people do about each thing that the restore will lose, oldest first.
	sinceBackup []func()
	restores    int
	// mayForget holds the trades that a shopper was sent to between a backup and its restore.
	mayForget map[string]bool
}

// planRestores spreads some backups over the steps that have new orders, and restores each a few steps later.
func (w *world) planRestores(steps int) {
	const longestGap = 4
	every := max(steps/restoresPerRun, 4*longestGap)
	for at := every - longestGap; at < steps; at += every {
		w.after(at, w.backUp)
		w.after(at+longestGap-w.roll(w.weather, "gap", 2), w.restore)
	}
}

func (w *world) backUp() {
	w.backups.file = filepath.Join(w.t.TempDir(), "backup.db")
	w.must(w.shop.db.CopyTo(w.ctx, w.backups.file))

	// A restore is most dangerous when a refund under way is settled after the backup, so the owner sees to those now.
	var sending []models.Refund
	w.must(w.shop.read().Preload("Payment").Order("id").Find(&sending, "state = ? AND stopped_at IS NULL", models.RefundUnderWay).Error)
	for _, r := range sending {
		s := w.storyIn(r.Number)
		if s.replaced[r.Number] || s.items != nil {
			continue
		}
		p := w.open(s, owner)
		shown := p.refunds[slices.IndexFunc(p.refunds, func(shown models.Refund) bool { return shown.ID == r.ID })]
		if shown.State != models.RefundUnderWay {
			continue // Its notification came while the owner saw to an earlier one.
		}
		w.unstick(p, s.trade(r.Payment.OutTradeNo), shown)
		if s.replaced[r.Number] {
			w.count("restore: a refund under way was made by hand after the backup")
		}
	}
}

// ifRestored does something straight after a restore that loses what is happening now.
func (w *world) ifRestored(catchUp func()) {
	if w.backups.file != "" {
		w.backups.sinceBackup = append(w.backups.sinceBackup, catchUp)
	}
}

// enterAgainIfRestored makes a change of which the owner keeps a paper record.
func (w *world) enterAgainIfRestored(change func(*gorm.DB) error) {
	w.shop.write(change)
	w.ifRestored(func() { w.shop.write(change) })
}

// restore puts the backup in place. The owner then enters deliveries and parcels
// again, and leaves payments and refunds for the bills to bring back.
func (w *world) restore() {
	w.must(w.shop.db.Close())
	err := db.ErrInUse
	// PostgreSQL may take a moment to see the shop go, and Restore's own waits take no time in the bubble.
	for tries := 0; errors.Is(err, db.ErrInUse) && tries < 100; tries++ {
		_, err = backup.Restore(w.ctx, w.shop.at, db.Source{Path: w.backups.file}, w.clock())
	}
	w.must(err)
	w.shop.restart()
	w.count("owner: restores a backup")

	for _, s := range w.stories {
		w.trace(s, "a backup is restored")
		// The shop may have lost the reason for a hold.
		s.sawRestore, s.goods.requested, s.goods.awaitsRefund = true, false, false
	}
	lost := w.backups.sinceBackup
	w.backups.file, w.backups.sinceBackup = "", nil
	w.backups.restores++
	for _, catchUp := range lost {
		catchUp()
	}
}
