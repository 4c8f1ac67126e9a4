package digital

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/chunks"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// MaxFileBytes is the size of the largest file.
const MaxFileBytes = 100 << 20

var fileChunks = chunks.Table[int64]{Name: "stored_file_chunks", KeyColumn: "file_id"}

const (
	maxFileName = 200
	// abandonedAfter is longer than any upload takes to store.
	abandonedAfter = time.Hour
)

// StoreFile stores a file for SetFile, and returns its id. It takes many short transactions.
func StoreFile(ctx context.Context, d *db.DB, name string, content io.Reader, now time.Time) (int64, error) {
	var form fault.Form
	file := StoredFile{Name: form.Required("file", name, maxFileName), CreatedAt: now.UTC()}
	if err := form.Err(); err != nil {
		return 0, err
	}
	if err := d.Write(ctx, func(tx *gorm.DB) error { return tx.Create(&file).Error }); err != nil {
		return 0, fmt.Errorf("start to store a file: %w", err)
	}
	if err := storeChunks(ctx, d, file.ID, content); err != nil {
		if cleanup := discardFile(ctx, d, file.ID); cleanup != nil {
			return 0, errors.Join(err, cleanup)
		}
		return 0, err
	}
	return file.ID, nil
}

func storeChunks(ctx context.Context, d *db.DB, fileID int64, content io.Reader) error {
	digest, stored := sha256.New(), fileChunks.Create(ctx, d, fileID)
	size, err := io.Copy(io.MultiWriter(digest, stored), io.LimitReader(content, MaxFileBytes+1))
	switch {
	case err != nil:
		return fmt.Errorf("store the upload: %w", err)
	case size > MaxFileBytes:
		return fieldFault("file", "digital.file_too_large", "Max", MaxFileBytes>>20)
	case size == 0:
		return fieldFault("file", "digital.file_empty")
	}
	if err := stored.Close(); err != nil {
		return err
	}
	return d.Write(ctx, func(tx *gorm.DB) error {
		return db.One(tx.Exec("UPDATE stored_files SET size = ?, digest = ? WHERE id = ?", size, hex.EncodeToString(digest.Sum(nil)), fileID))
	})
}

// SetFile makes a variant deliver a stored file. Earlier buyers of its file get the
// new one, and SweepFiles deletes the old.
func SetFile(tx *gorm.DB, variantID, fileID int64, now time.Time) error {
	if err := setKind(tx, variantID, models.DigitalFile, now); err != nil {
		return err
	}
	if err := tx.Exec("UPDATE stored_files SET variant_id = NULL WHERE variant_id = ?", variantID).Error; err != nil {
		return fmt.Errorf("detach the file of variant %d: %w", variantID, err)
	}
	if err := db.One(tx.Exec("UPDATE stored_files SET variant_id = ? WHERE id = ? AND variant_id IS NULL AND size > 0", variantID, fileID)); err != nil {
		return fmt.Errorf("attach file %d to variant %d: %w", fileID, variantID, err)
	}
	return nil
}

// fileOf returns a variant's file, or nil if it never had one.
func fileOf(conn *gorm.DB, variantID int64) (*StoredFile, error) {
	file, err := db.Find[StoredFile](conn.Where("variant_id = ?", variantID))
	if err != nil {
		return nil, fmt.Errorf("find the file of variant %d: %w", variantID, err)
	}
	return file, nil
}

// SweepFiles deletes the files that were replaced, or whose upload was cut short.
func SweepFiles(ctx context.Context, d *db.DB, now time.Time) error {
	var ids []int64
	err := d.Read(ctx).Model(&StoredFile{}).Where("variant_id IS NULL AND created_at < ?", now.UTC().Add(-abandonedAfter)).Pluck("id", &ids).Error
	if err != nil {
		return fmt.Errorf("find unused files: %w", err)
	}
	for _, id := range ids {
		if err := discardFile(ctx, d, id); err != nil {
			return err
		}
	}
	return nil
}

// discardFile deletes a file a few chunks at a time, unless a variant delivers it.
func discardFile(ctx context.Context, d *db.DB, id int64) error {
	const chunksAtOnce = 64
	for done := false; !done; {
		err := d.Write(ctx, func(tx *gorm.DB) error {
			// With no size, SetFile refuses what is left of it.
			unused := tx.Exec("UPDATE stored_files SET size = 0 WHERE id = ? AND variant_id IS NULL", id)
			if unused.Error != nil {
				return unused.Error
			}
			if done = unused.RowsAffected == 0; done {
				return nil
			}
			chunks := tx.Exec(`DELETE FROM stored_file_chunks WHERE file_id = ?
				AND position IN (SELECT position FROM stored_file_chunks WHERE file_id = ? LIMIT ?)`, id, id, chunksAtOnce)
			if chunks.Error != nil {
				return chunks.Error
			}
			if done = chunks.RowsAffected < chunksAtOnce; !done {
				return nil
			}
			return tx.Exec("DELETE FROM stored_files WHERE id = ?", id).Error
		})
		if err != nil {
			return fmt.Errorf("delete file %d: %w", id, err)
		}
	}
	return nil
}
