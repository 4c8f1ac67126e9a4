package doctor

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/i18n"
	"xiaopu/models"
	"xiaopu/payment"
)

const (
	keyDataDir = "data_dir"

	// unverifiedWindow outlasts a gateway's resends of one notification.
	unverifiedWindow = 2 * day
	// backupAge lets one daily backup be late.
	backupAge   = 2 * day
	diskWarning = 1 << 30
	diskFailure = 100 << 20
)

func (d *Doctor) checkData(ctx context.Context) Report {
	report := Report{checkDisk(db.FreeBytes(d.Config.DataDir)), d.checkBackup()}
	if d.DB == nil {
		return report
	}
	var unverified Report
	for _, iface := range d.providers() {
		unverified = append(unverified, d.checkUnverified(ctx, iface))
	}
	return slices.Concat(unverified, report, d.checkRoom(ctx), d.checkOffsite(ctx))
}

// checkUnverified counts one provider's notifications. It only warns, since anybody can post to
// the route. Those that a gateway signs wrongly on purpose are never stored, and so not counted.
func (d *Doctor) checkUnverified(ctx context.Context, iface models.Interface) Result {
	var count int64
	err := d.DB.Read(ctx).Model(&models.Evidence{}).Where("provider = ? AND verdict = ? AND source = ? AND created_at > ?",
		iface.Provider(), models.VerdictBadSignature, models.SourceNotification, d.Now().UTC().Add(-unverifiedWindow)).Count(&count).Error
	if err != nil {
		return BadDatabase(err)
	}
	key := d.likelyKey(payment.CauseReplySignature, iface)
	messages := "doctor.unverified"
	if iface == models.WeChat {
		messages = "doctor.wechat.unverified"
	}
	if count > 0 {
		return newResult(Warning, key, i18n.M(messages+".some", "Number", count))
	}
	return newResult(Pass, key, i18n.M(messages+".ok"))
}

// checkRoom reports nothing if the disk cannot be measured, which checkDisk has said.
func (d *Doctor) checkRoom(ctx context.Context) Report {
	switch shortage, err := d.DB.RoomShortage(ctx); {
	case err != nil:
		return nil
	case shortage != nil:
		return Report{newResult(Warning, keyDataDir, i18n.M("doctor.room.short", shortage.Figures()...))}
	default:
		return Report{newResult(Pass, keyDataDir, i18n.M("doctor.room.ok"))}
	}
}

func checkDisk(free int64, err error) Result {
	switch megabytes := fmt.Sprintf("%d MB", free>>20); {
	case err != nil:
		return newResult(Warning, keyDataDir, i18n.M("doctor.disk.unknown")).withDetail(err)
	case free < diskFailure:
		return newResult(Failure, keyDataDir, i18n.M("doctor.disk.low", "Free", megabytes))
	case free < diskWarning:
		return newResult(Warning, keyDataDir, i18n.M("doctor.disk.low", "Free", megabytes))
	}
	return newResult(Pass, keyDataDir, i18n.M("doctor.disk.ok", "Free", fmt.Sprintf("%d GB", free>>30)))
}

func (d *Doctor) checkBackup() Result {
	newest, err := newestBackup(d.Config.Location().BackupDir())
	switch when := newest.In(models.ChinaTime).Format("2006-01-02 15:04"); {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return newResult(Warning, keyDataDir, i18n.M("doctor.backup.none")).withDetail(err)
	case newest.IsZero():
		return newResult(Warning, keyDataDir, i18n.M("doctor.backup.none"))
	case d.Now().Sub(newest) > backupAge:
		return newResult(Warning, keyDataDir, i18n.M("doctor.backup.old", "Time", when))
	default:
		return newResult(Pass, keyDataDir, i18n.M("doctor.backup.ok", "Time", when))
	}
}

func newestBackup(dir string) (newest time.Time, err error) {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		info, err := entry.Info() // It fails for a file that rotation has just removed.
		if err == nil && info.Mode().IsRegular() && filepath.Ext(entry.Name()) == ".db" && info.ModTime().After(newest) {
			newest = info.ModTime()
		}
	}
	return newest, err
}
