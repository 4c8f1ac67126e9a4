package upkeep

import (
	"context"
	"os"

	"xiaopu/internal/platform/backupdir"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/audit"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// TakeBackupCommand asks for a backup now.
type TakeBackupCommand struct {
	command.Submission
}

// TakeBackup adds a backup to the backup folder, and returns its name.
func (s *Service) TakeBackup(ctx context.Context, by staff.Actor, cmd TakeBackupCommand) (string, error) {
	var name string
	req := command.Request{
		By: by, Access: command.Owner, Submission: cmd.Submission, Action: "backups",
		Prepare: func(ctx context.Context) (err error) {
			name, err = s.Commands.DB.TakeBackup(ctx, backupdir.Manual, s.Commands.Now())
			return err
		},
	}
	return command.Run(ctx, s.Commands, req, func(*command.Tx) (string, error) { return name, nil })
}

// OpenBackup opens a backup for download. The caller closes it. It is audited
// first, since even a download that breaks off has taken data away.
func (s *Service) OpenBackup(ctx context.Context, by staff.Actor, name string) (*os.File, error) {
	if err := command.Owner.Check(by); err != nil {
		return nil, err
	}
	file, err := s.Commands.DB.Backups().Open(name)
	if err != nil {
		return nil, err
	}
	entry := models.AuditEntry{UserName: by.Name, Address: by.Address, Action: "backups.name", Subject: name}
	// A full disk, which stops this row, is when the owner most needs the backup.
	if err := audit.Record(ctx, s.Commands.DB, entry, s.Commands.Now()); err != nil {
		s.Log.ErrorContext(ctx, "a backup's download was not audited", "user", by.Name, "error", err)
	}
	return file, nil
}
