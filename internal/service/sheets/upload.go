package sheets

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/chunks"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/memory"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/staff"
)

const (
	// uploadLifetime is how long a preview can be confirmed.
	uploadLifetime = time.Hour
	maxUploads     = 5
)

// uploadKind keeps the token of one sort of sheet from confirming the other.
type uploadKind string

const (
	productUpload  uploadKind = "products"
	trackingUpload uploadKind = "tracking"
)

// upload is a sheet between its preview and its confirmation. It waits in the
// database, since the second request may reach another instance.
type upload struct {
	ID    int64
	Token string
	Kind  uploadKind
	// Its chunks hold the file, from which a fresh preview can be made, and then what
	// the page showed, if that can be confirmed. Both sizes are 0 once it has been applied.
	FileBytes, PreviewBytes int64
	// MemoryBytes is what the preview took, and so what its confirmation reserves.
	MemoryBytes int64
	// Headings and Choice are as in rememberedChoice. They are empty unless the owner chose this file's columns.
	Headings  string
	Choice    []byte
	ExpiresAt time.Time
}

var uploadChunks = chunks.Table[int64]{Name: "sheet_upload_chunks", KeyColumn: "file_id"}

// TableName tells GORM where uploads are.
func (upload) TableName() string { return "sheet_uploads" }

var (
	errApplied = fault.New(fault.Conflict, "sheets.applied")
	errExpired = fault.New(fault.Conflict, "sheets.expired")
)

// draft is a file that was read, with what came of it.
type draft struct {
	source

	kind  uploadKind
	table *table
	// preview encodes what the page shows. It is nil if there is nothing to confirm.
	preview func(io.Writer) error
	refusal error
}

// storeDraft stores a file so that its columns can be chosen, and its preview confirmed, with the
// token that it returns. A plain file that changes nothing needs neither, and has no token.
func (s *Service) storeDraft(ctx context.Context, by staff.Actor, d draft) (token string, err error) {
	if d.refusal != nil && fault.As(d.refusal) == nil {
		return "", d.refusal
	}
	changesNothing := d.preview == nil && d.refusal == nil
	if changesNothing && d.table.isPlain() {
		return "", nil
	}
	u := upload{Kind: d.kind, Token: rand.Text(), FileBytes: d.file.Size(), MemoryBytes: d.table.meter.Peak()}
	if d.choice != nil {
		u.Headings = headingsKey(d.table.headings)
		if u.Choice, err = json.Marshal(headedChoice{ColumnChoice: *d.choice, Headings: d.table.headings}); err != nil {
			return "", fmt.Errorf("encode a choice of columns: %w", err)
		}
	}
	req := command.Request{By: by, Access: command.Staff}
	if u.ID, err = command.Run(ctx, s.Commands, req, u.insert); err != nil {
		return "", err
	}
	content := uploadChunks.Create(ctx, s.Commands.DB, u.ID)
	if err := d.writeTo(content); err != nil {
		return "", fmt.Errorf("store an upload's content: %w", err)
	}
	return u.Token, s.Commands.Do(ctx, req, func(tx *command.Tx) error {
		if changesNothing { // No confirmation will follow.
			return rememberChoice(tx.DB, u.Token)
		}
		return tx.Model(&u).Update("preview_bytes", content.Size-u.FileBytes).Error
	})
}

// insert returns the id of a new row, whose token nobody learns until its chunks are stored.
func (u upload) insert(tx *command.Tx) (int64, error) {
	u.ExpiresAt = tx.Now.Add(uploadLifetime)
	if err := tx.Create(&u).Error; err != nil {
		return 0, fmt.Errorf("store an upload: %w", err)
	}
	if err := tx.Where("id <= ?", u.ID-maxUploads).Delete(&upload{}).Error; err != nil {
		return 0, fmt.Errorf("delete the oldest uploads: %w", err)
	}
	return u.ID, nil
}

func (d draft) writeTo(content io.WriteCloser) error {
	if _, err := io.Copy(content, io.NewSectionReader(d.file, 0, d.file.Size())); err != nil {
		return err
	}
	if d.preview != nil {
		if err := d.preview(content); err != nil {
			return err
		}
	}
	return content.Close()
}

// findUpload returns an upload that has neither expired nor been applied.
func (s *Service) findUpload(ctx context.Context, kind uploadKind, token string) (*upload, error) {
	u, err := db.Find[upload](s.Commands.DB.Read(ctx).Where("token = ? AND kind = ? AND expires_at > ?", token, kind, s.Commands.Now().UTC()))
	switch {
	case err != nil:
		return nil, fmt.Errorf("find an upload: %w", err)
	case u == nil:
		return nil, errExpired
	case u.FileBytes == 0:
		return nil, errApplied
	default:
		return u, nil
	}
}

// reserveForPreview reserves the memory that confirming a preview takes. It leaves
// a refusal to the command, which may have the answer to an earlier tap.
func (s *Service) reserveForPreview(ctx context.Context, kind uploadKind, token string) (release func(), err error) {
	ctx = context.WithoutCancel(ctx) // A second tap drops the first request.
	u, err := s.findUpload(ctx, kind, token)
	if fault.As(err) != nil {
		return func() {}, nil //nolint:nilerr // The command refuses it.
	}
	if err != nil {
		return nil, err
	}
	return memory.Reserve(ctx, u.MemoryBytes)
}

// loadPreview passes what a page showed to decode.
func (s *Service) loadPreview(ctx context.Context, kind uploadKind, token string, decode func(io.Reader) error) error {
	u, err := s.findUpload(ctx, kind, token)
	if err != nil {
		return err
	}
	if u.PreviewBytes == 0 {
		return errApplied
	}
	content := uploadChunks.Open(s.Commands.DB.Read(ctx), u.ID, u.FileBytes+u.PreviewBytes)
	err = decode(io.NewSectionReader(content, u.FileBytes, u.PreviewBytes))
	if errors.Is(err, chunks.ErrMissing) { // Another confirmation was quicker.
		return errApplied
	}
	return err
}

// applyUpload lets one transaction, of any number that race, apply an upload, and remembers its columns.
func applyUpload(tx *gorm.DB, token string, apply func() error) error {
	err := db.One(tx.Exec("UPDATE sheet_uploads SET file_bytes = 0, preview_bytes = 0 WHERE token = ? AND preview_bytes > 0", token))
	if errors.Is(err, db.ErrChanged) {
		return errApplied
	}
	if err != nil {
		return fmt.Errorf("mark an upload as applied: %w", err)
	}
	if err := apply(); err != nil {
		return err
	}
	// Last, or SQLite would reuse their pages, and keep a copy of each in memory for a rollback.
	if err := tx.Exec("DELETE FROM sheet_upload_chunks WHERE file_id = (SELECT id FROM sheet_uploads WHERE token = ?)", token).Error; err != nil {
		return fmt.Errorf("delete an upload's content: %w", err)
	}
	return rememberChoice(tx, token)
}

// confirmation returns the request that confirms a preview. A script sends no
// key of its own, so the token tells that it is repeating itself.
func confirmation(by staff.Actor, action, token string, submission command.Submission) command.Request {
	submission.Key = cmp.Or(submission.Key, token)
	return command.Request{By: by, Access: command.Staff, Submission: submission, Action: action}
}

// DeleteExpiredUploads is the worker's pass that drops old previews, which may hold shoppers' addresses.
func DeleteExpiredUploads(ctx context.Context, d *db.DB, now time.Time) error {
	const expired = "expires_at <= ?"
	var count int64
	if err := d.Read(ctx).Model(&upload{}).Where(expired, now.UTC()).Count(&count).Error; err != nil {
		return fmt.Errorf("count the expired uploads: %w", err)
	}
	if count == 0 {
		return nil
	}
	if err := d.Write(ctx, func(tx *gorm.DB) error { return tx.Where(expired, now.UTC()).Delete(&upload{}).Error }); err != nil {
		return fmt.Errorf("delete the expired uploads: %w", err)
	}
	return nil
}
