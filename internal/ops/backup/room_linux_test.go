package backup_test

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"xiaopu/internal/platform/backupdir"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/models"
)

func TestTheOwnerIsToldHowMuchRoomARestoreLacks(t *testing.T) {
	t.Parallel()
	shop, at := start(t, shoptest.SQLite)
	hook, owner := shop.Webhook(), shop.Owner()
	owner.Get("/admin/backups").WantNo("磁盘快满了")
	// A sparse file takes no room, and a restore of it would need 8 TB.
	huge := shop.DB.Backups().Path(backupdir.Daily.Name(shop.Now()))
	must(t, errors.Join(os.MkdirAll(at.BackupDir(), 0o700), os.WriteFile(huge, nil, 0o600), os.Truncate(huge, 8<<40)))
	const needed = "需要 8388864 MB"

	shop.Advance(time.Hour)
	shop.Advance(time.Hour)
	told := slices.DeleteFunc(hook.Alerts(), func(a shoptest.Alert) bool { return a.Kind != models.AlertBackup })
	if len(told) != 1 || !strings.Contains(told[0].Text, needed) {
		t.Errorf("the alerts are %+v", told)
	}
	owner.Get("/admin/doctor").WantText(needed, "扩容")
	page := owner.Get("/admin/backups").WantText("磁盘快满了", needed, "扩容")
	_, err := db.Restore(t.Context(), db.Location{Dir: t.TempDir()}, db.Source{Path: huge}, shop.Now(), nil)
	if err == nil || !strings.Contains(err.Error(), "It needs 8388640 MB") {
		t.Errorf("Restore = %v", err)
	}

	page.Form(`[name=download]`).Submit().WantText("已备份").WantNo("磁盘快满了", "每日自动")
}
