package images

import (
	"image"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/db/dbtest"
)

func TestEveryColumnThatSoundsLikeAPictureIsAReference(t *testing.T) {
	t.Parallel()
	suspect := regexp.MustCompile(`picture|image|photo|logo|icon|cover|banner|poster|avatar|thumb|gallery|description|markdown|html`)
	exempt := strings.Fields(`images.path image_chunks.path unused_images.name pictures.option_value recovery_codes.code_hash
		picture_fetches.place picture_fetches.url picture_fetches.state picture_fetches.failure
		picture_fetches.picture`) // The last only remembers what was fetched, and is checked against images when it is read.
	schema := dbtest.Open(t).Read(t.Context()).Migrator()
	tables, err := schema.GetTables()
	if err != nil {
		t.Fatal(err)
	}
	found := 0
	for _, table := range tables {
		columns, err := schema.ColumnTypes(table)
		if err != nil {
			t.Fatal(err)
		}
		for _, column := range columns {
			name := table + "." + column.Name()
			switch {
			case slices.Contains(references, reference{table, column.Name()}):
				found++
			case strings.EqualFold(column.DatabaseTypeName(), "text") && suspect.MatchString(name) && !slices.Contains(exempt, name):
				t.Errorf("add %s to references, or exempt it here if it keeps no picture", name)
			}
		}
	}
	if found != len(references) {
		t.Errorf("the schema has %d of the %d references", found, len(references))
	}
}

// waitForLock returns once some transaction waits for another's row.
func waitForLock(tx *gorm.DB, d *db.DB) error {
	for waiting := !d.IsPostgres(); !waiting; {
		err := d.Read(tx.Statement.Context).Raw(`SELECT EXISTS (
			SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock')`).Scan(&waiting).Error
		if err != nil {
			return err
		}
	}
	return nil
}

func TestASaveThatRacesTheSweepKeepsItsPictureOrIsTold(t *testing.T) {
	t.Parallel()
	for _, saveFirst := range []bool{true, false} {
		ctx, d, start := t.Context(), dbtest.Open(t), time.Date(2026, 3, 1, 8, 0, 0, 0, time.UTC)
		picture, err := Store(ctx, d, strings.NewReader(blankPNG(image.Pt(8, 8), 8, 0, 0)))
		if err != nil {
			t.Fatal(err)
		}
		if err := (&Sweeper{DB: d, Now: func() time.Time { return start }}).Pass(ctx); err != nil {
			t.Fatal(err)
		}
		var seen bool
		first := func(tx *gorm.DB) error { return deleteExpired(tx, picture.Name, start.Add(grace)) }
		second := func(tx *gorm.DB) (err error) {
			if err := Keep(tx, []string{picture.Name}); err != nil {
				return err
			}
			seen, err = IsStored(tx, picture.Name)
			return err
		}
		if saveFirst {
			first, second = second, first
		}
		done := make(chan error, 1)
		err = d.Write(ctx, func(tx *gorm.DB) error {
			if err := first(tx); err != nil {
				return err
			}
			go func() { done <- d.Write(ctx, second) }()
			return waitForLock(tx, d)
		})
		if err != nil {
			t.Fatal(err)
		}
		if err := <-done; err != nil {
			t.Fatal(err)
		}
		if stored, err := IsStored(d.Read(ctx), picture.Name); err != nil || stored != saveFirst || seen != saveFirst {
			t.Errorf("save first: %t; the save saw the picture: %t; it is stored: %t, %v", saveFirst, seen, stored, err)
		}
	}
}
