package admin

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/backupdir"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/upkeep"
	"xiaopu/web/view"
)

const (
	backupsPath = "/admin/backups"
	// backupWithin replaces the server's deadline, which a shop with many pictures would pass.
	backupWithin = 10 * time.Minute
)

type backupRow struct{ backupdir.File }

// Size is the file's size for people.
func (r backupRow) Size() string { return fmt.Sprintf("%.1f MB", float64(r.Bytes)/(1<<20)) }

type backupsPage struct {
	Files []backupRow
	// Shared is set when the next request may reach another instance, which has other files.
	Shared  bool
	Offsite offsiteStatus
	// Shortage is nil while the disk has room for a restore.
	Shortage *backupdir.Shortage
}

func (p *Pages) listBackups(c *gin.Context) error {
	files, err := p.reader.DB.Backups().List()
	if err != nil {
		return err
	}
	page := backupsPage{Shared: p.reader.DB.IsPostgres()}
	if page.Offsite, err = p.offsiteStatus(c); err != nil {
		return err
	}
	if page.Shortage, err = p.reader.DB.RoomShortage(c.Request.Context()); err != nil {
		view.Log(c, err) // The owner can still download.
	}
	for _, file := range files {
		page.Files = append(page.Files, backupRow{file})
		if file.Name == c.Query("download") {
			c.Header("Refresh", "0; url="+backupsPath+"/"+url.PathEscape(file.Name))
		}
	}
	return p.Page(c, "backups", page)
}

// takeBackup can lead to the new list, which then starts the download, or send the file as its answer.
func (p *Pages) takeBackup(c *gin.Context) error {
	if err := http.NewResponseController(c.Writer).SetWriteDeadline(time.Now().Add(backupWithin)); err != nil {
		return fmt.Errorf("extend the deadline for a backup: %w", err)
	}
	name, err := p.use.Upkeep.TakeBackup(c.Request.Context(), actor(c), upkeep.TakeBackupCommand{Submission: view.Submission(c)})
	if err != nil {
		return p.Back(c, backupsPath, err)
	}
	switch c.PostForm("download") {
	case "":
		return p.Done(c, backupsPath, i18n.M("backups.taken"))
	case "from_list":
		return p.Done(c, backupsPath+"?download="+url.QueryEscape(name), i18n.M("backups.downloading"))
	default:
		return p.sendBackup(c, name)
	}
}

func (p *Pages) downloadBackup(c *gin.Context) error { return p.sendBackup(c, c.Param("name")) }

func (p *Pages) sendBackup(c *gin.Context, name string) error {
	file, err := p.use.Upkeep.OpenBackup(c.Request.Context(), actor(c), name)
	if err != nil {
		return err
	}
	info, err := file.Stat()
	if err == nil {
		c.Header("Content-Length", strconv.FormatInt(info.Size(), 10)) // Half a file then never passes for a whole one.
		_, err = io.Copy(attachment{c, "xiaopu-" + name, "application/octet-stream"}, file)
	}
	return errors.Join(err, file.Close())
}
