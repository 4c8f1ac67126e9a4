package db

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"

	"github.com/pressly/goose/v3"
	"gorm.io/gorm"
)

//go:embed migrations
var migrations embed.FS

// ErrNewer means that a later version of Xiaopu wrote the database.
var ErrNewer = errors.New("a newer version of Xiaopu wrote it, so it was left untouched; run that version or a later one")

func migrator(conn *gorm.DB) (*goose.Provider, error) {
	pool, err := conn.DB()
	if err != nil {
		return nil, err
	}
	files, err := fs.Sub(migrations, "migrations/sqlite")
	if err != nil {
		return nil, err
	}
	return goose.NewProvider(goose.DialectSQLite3, pool, files)
}

// refuseNewer reads the version by hand, since goose writes when it is asked.
func refuseNewer(ctx context.Context, conn *gorm.DB) error {
	conn = conn.WithContext(ctx)
	tables, err := conn.Migrator().GetTables()
	if err != nil || len(tables) == 0 {
		return err
	}
	var stored int64
	if err := conn.Table(goose.DefaultTablename).Select("COALESCE(MAX(version_id), 0)").Scan(&stored).Error; err != nil {
		return fmt.Errorf("it is not a Xiaopu database: %w", err)
	}
	provider, err := migrator(conn)
	if err != nil {
		return err
	}
	sources := provider.ListSources()
	if known := sources[len(sources)-1].Version; stored > known {
		return fmt.Errorf("%w (its format is %d, and this program knows up to %d)", ErrNewer, stored, known)
	}
	return nil
}

func migrate(ctx context.Context, conn *gorm.DB) error {
	provider, err := migrator(conn)
	if err != nil {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return fmt.Errorf("migrate: %w", err)
	}
	return nil
}
