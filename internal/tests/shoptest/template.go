package shoptest

import (
	"context"

	"gorm.io/gorm"

	"xiaopu/internal/ops/golive"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/db/dbtest"
)

const teaSheet = "sku,name,price,stock,handle\n" + Tea + ",试饮装,10.01,20,sampler\n"

// The templates hold only a catalog. Each shop still draws its own secrets and order prefix.
var (
	liveTemplate = dbtest.Template{Fill: addTea}
	demoTemplate = dbtest.Template{Fill: addDemoAndTea}
)

func templateFor(options []Option) *dbtest.Template {
	cfg := config.Default()
	for _, option := range options {
		option(&cfg)
	}
	if cfg.Payment.Sandbox {
		return &demoTemplate
	}
	return &liveTemplate
}

func addTea(ctx context.Context, d *db.DB) error { return importProducts(ctx, d, clockStart, teaSheet) }

func addDemoAndTea(ctx context.Context, d *db.DB) error {
	if err := d.Write(ctx, func(tx *gorm.DB) error { return golive.SeedDemo(tx, clockStart) }); err != nil {
		return err
	}
	return addTea(ctx, d)
}
