package images

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"xiaopu/internal/platform/db"
)

const (
	// grace is how long an unused picture stays for an old tab, or a form that is not saved yet.
	grace      = 7 * 24 * time.Hour
	sweepEvery = 24 * time.Hour
	batchSize  = 500
)

// reference is a column whose text can hold pictures' names.
type reference struct{ table, column string }

// references are all that keeps a picture. A new column that can name one belongs here.
// If it takes the name from a form or a file, its transaction also calls Keep.
var references = []reference{
	{"pictures", "name"},
	{"products", "description"},
	{"order_lines", "picture"},
	{"settings", "value"}, // The logo, the licence and the banners.
	{"digital_texts", "content"},
	{"digital_keys", "secret"},
}

// unusedImage marks a picture that a sweep found unused. Deleting the mark decides a race:
// whoever deletes it first, Keep or the sweep, makes the other wait for its transaction.
type unusedImage struct {
	Name  string `gorm:"primaryKey"`
	Since time.Time
}

// Keep restarts the grace of pictures that a transaction is about to use. If IsStored finds one after that, it stays.
func Keep(tx *gorm.DB, names []string) error {
	for batch := range slices.Chunk(names, batchSize) {
		if err := tx.Exec("DELETE FROM unused_images WHERE name IN ?", batch).Error; err != nil {
			return fmt.Errorf("mark pictures as used: %w", err)
		}
	}
	return nil
}

// Sweeper deletes the pictures that nothing has used for a week. Several can share a database.
type Sweeper struct {
	DB  *db.DB
	Now func() time.Time

	due time.Time
}

// Pass sweeps when it is first called, and then once a day.
func (s *Sweeper) Pass(ctx context.Context) error {
	now := s.Now().UTC()
	if now.Before(s.due) {
		return nil
	}
	s.due = now.Add(sweepEvery)
	if err := splitWholeFiles(ctx, s.DB); err != nil {
		return err
	}
	var found findings
	if err := s.DB.Snapshot(ctx, func(conn *gorm.DB) error { return found.read(conn, now) }); err != nil {
		return fmt.Errorf("find the unused pictures: %w", err)
	}
	return found.apply(ctx, s.DB, now)
}

// findings are the pictures whose mark is out of date, and those whose grace is over.
type findings struct {
	usedAgain, expired []string
	newlyUnused        []unusedImage
}

func (f *findings) read(conn *gorm.DB, now time.Time) error {
	unused, err := findUnused(conn)
	if err != nil {
		return err
	}
	var marks []unusedImage
	if err := conn.Order("name").Find(&marks).Error; err != nil {
		return err
	}
	// A sheet that may await confirmation can name any picture, and is packed.
	var importing bool
	if err := conn.Raw("SELECT EXISTS (SELECT 1 FROM sheet_uploads WHERE expires_at > ?)", now).Scan(&importing).Error; err != nil {
		return err
	}
	for _, mark := range marks {
		switch {
		case !unused[mark.Name]:
			f.usedAgain = append(f.usedAgain, mark.Name)
		case !importing && !mark.Since.After(now.Add(-grace)):
			f.expired = append(f.expired, mark.Name)
		}
		delete(unused, mark.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(unused)) {
		f.newlyUnused = append(f.newlyUnused, unusedImage{Name: name, Since: now})
	}
	return nil
}

// StoredNames returns the names of all stored pictures.
func StoredNames(conn *gorm.DB) (map[string]bool, error) {
	stored := map[string]bool{}
	if err := forEachName(conn, reference{"images", "path"}, func(name string) { stored[name] = true }); err != nil {
		return nil, fmt.Errorf("list the stored pictures: %w", err)
	}
	return stored, nil
}

// findUnused returns the names of the stored pictures that no reference holds.
func findUnused(conn *gorm.DB) (map[string]bool, error) {
	unused, err := StoredNames(conn)
	if err != nil {
		return nil, err
	}
	for _, r := range references {
		if len(unused) == 0 {
			break
		}
		if err := forEachName(conn, r, func(name string) { delete(unused, name) }); err != nil {
			return nil, fmt.Errorf("read %s.%s: %w", r.table, r.column, err)
		}
	}
	return unused, nil
}

func forEachName(conn *gorm.DB, r reference, visit func(name string)) error {
	rows, err := conn.Table(r.table).Select(r.column).Where(r.column + " LIKE '%.jpg%' OR " + r.column + " LIKE '%.png%'").Rows()
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		var text string
		if err := rows.Scan(&text); err != nil {
			return err
		}
		for _, name := range NamesIn(text) {
			visit(name)
		}
	}
	return rows.Err()
}

// apply writes in small transactions, so that no payment waits long.
func (f *findings) apply(ctx context.Context, d *db.DB, now time.Time) error {
	for batch := range slices.Chunk(f.usedAgain, batchSize) {
		if err := d.WriteRetrying(ctx, func(tx *gorm.DB) error { return Keep(tx, batch) }); err != nil {
			return err
		}
	}
	for batch := range slices.Chunk(f.newlyUnused, batchSize) {
		err := d.WriteRetrying(ctx, func(tx *gorm.DB) error { return tx.Clauses(clause.OnConflict{DoNothing: true}).Create(batch).Error })
		if err != nil {
			return fmt.Errorf("mark pictures as unused: %w", err)
		}
	}
	for _, name := range f.expired {
		if err := d.WriteRetrying(ctx, func(tx *gorm.DB) error { return deleteExpired(tx, name, now) }); err != nil {
			return fmt.Errorf("delete picture %s: %w", name, err)
		}
	}
	return nil
}

// deleteExpired deletes a picture, unless Keep has been called for it since it was found.
func deleteExpired(tx *gorm.DB, name string, now time.Time) error {
	mark := tx.Exec("DELETE FROM unused_images WHERE name = ? AND since <= ?", name, now.Add(-grace))
	if mark.Error != nil {
		return mark.Error
	}
	if mark.RowsAffected == 0 {
		return nil
	}
	picture, _ := Parse(name) // Only pictures' names are marked.
	return tx.Exec("DELETE FROM images WHERE path IN ?", picture.paths()).Error
}
