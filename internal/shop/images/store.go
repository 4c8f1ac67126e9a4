package images

import (
	"context"
	"fmt"
	"image"
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/platform/chunks"
	"xiaopu/internal/platform/db"
)

// laterChunks has all but a file's first chunk, which is in its row of images.
var laterChunks = chunks.Table[string]{Name: "image_chunks", KeyColumn: "path"}

// maxWholeBytes is the largest file of the first release that stays in one row.
const maxWholeBytes = 8 * chunks.Bytes

// Store turns an upload upright and stores it afresh in each width, so that nothing but its
// pixels survives. A picture that is there already stays as it is. What is wrong with the file
// comes as a fault. Call it before the transaction that uses the picture: if none does, a Sweeper deletes it.
func Store(ctx context.Context, d *db.DB, upload Upload) (stored Image, err error) {
	err = process(ctx, upload, encodeCost, func(picture *image.NRGBA) error {
		e, err := encode(picture)
		if err != nil {
			return err
		}
		if err := d.WriteRetrying(ctx, e.insert); err != nil {
			return fmt.Errorf("store picture %s: %w", e.Name, err)
		}
		stored = e.Image
		return nil
	})
	return stored, err
}

func (e encoded) insert(tx *gorm.DB) error {
	if err := Keep(tx, []string{e.Name}); err != nil {
		return err
	}
	for i, path := range e.paths() {
		file := e.files[i].chunks
		first := tx.Exec("INSERT INTO images (path, content) VALUES (?, ?) ON CONFLICT DO NOTHING", path, file[0])
		if first.Error != nil {
			return first.Error
		}
		if first.RowsAffected == 0 {
			continue
		}
		if err := laterChunks.Insert(tx, path, 1, slices.Values(file[1:])); err != nil {
			return err
		}
	}
	return nil
}

// IsStored reports whether a name is that of a stored picture.
func IsStored(conn *gorm.DB, name string) (stored bool, err error) {
	if _, ok := Parse(name); !ok {
		return false, nil
	}
	if err := conn.Raw("SELECT EXISTS (SELECT 1 FROM images WHERE path = ?)", Prefix+name).Scan(&stored).Error; err != nil {
		return false, fmt.Errorf("look for picture %s: %w", name, err)
	}
	return stored, nil
}

// splitWholeFiles cuts up the large files that the first release stored in one row, which SQLite loads whole
// for every part that is read. The migration leaves them, since one transaction for all could fill the disk.
func splitWholeFiles(ctx context.Context, d *db.DB) error {
	var paths []string
	if err := d.Read(ctx).Raw("SELECT path FROM images WHERE length(content) > ?", maxWholeBytes).Scan(&paths).Error; err != nil {
		return fmt.Errorf("find the pictures that are stored whole: %w", err)
	}
	for _, path := range paths {
		if err := d.WriteRetrying(ctx, func(tx *gorm.DB) error { return splitFile(tx, path) }); err != nil {
			return fmt.Errorf("cut picture %s into chunks: %w", path, err)
		}
	}
	return nil
}

func splitFile(tx *gorm.DB, path string) error {
	var file struct{ Content []byte }
	if err := tx.Raw("SELECT content FROM images WHERE path = ?", path).Scan(&file).Error; err != nil {
		return err
	}
	if len(file.Content) <= chunks.Bytes {
		return nil // Another instance has cut or deleted it.
	}
	cut := tx.Exec("UPDATE images SET content = ? WHERE path = ? AND length(content) > ?", file.Content[:chunks.Bytes], path, chunks.Bytes)
	if cut.Error != nil {
		return cut.Error
	}
	if cut.RowsAffected == 0 {
		return nil
	}
	return laterChunks.Insert(tx, path, 1, slices.Chunk(file.Content[chunks.Bytes:], chunks.Bytes))
}
