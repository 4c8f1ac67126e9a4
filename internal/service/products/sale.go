package products

import (
	"context"
	"fmt"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// SetSaleCommand gives products a sale price for a time. An empty form ends their sales.
type SetSaleCommand struct {
	Selection
	Form catalog.SaleForm
}

// SetSale returns a conflict if a price or a sale of any of the products changed after cmd.Revision.
func (s *Service) SetSale(ctx context.Context, by staff.Actor, cmd SetSaleCommand) error {
	req := command.Request{By: by, Access: command.Staff, Submission: cmd.Submission, Action: "products.sale"}
	return s.Commands.Do(ctx, req, func(tx *command.Tx) error {
		products, err := cmd.lock(tx, lockWithVariants, catalog.SaleFact)
		if err != nil {
			return err
		}
		return catalog.SetSale(tx.DB, products, cmd.Form, tx.Now)
	})
}

// SetPreSaleCommand sets when products can be ordered and when they ship. An empty form makes them ordinary.
type SetPreSaleCommand struct {
	Selection
	Form catalog.PreSaleForm
}

// SetPreSale returns a conflict if the pre-sale of any of the products changed after cmd.Revision.
func (s *Service) SetPreSale(ctx context.Context, by staff.Actor, cmd SetPreSaleCommand) error {
	req := command.Request{By: by, Access: command.Staff, Submission: cmd.Submission, Action: "products.pre_sale"}
	return s.Commands.Do(ctx, req, func(tx *command.Tx) error {
		products, err := cmd.lock(tx, lockWithVariants, catalog.PreSaleFact)
		if err != nil {
			return err
		}
		return catalog.SetPreSale(tx.DB, products, cmd.Form, tx.Now)
	})
}

func lockWithVariants(tx *gorm.DB, ids []int64) ([]models.Product, error) {
	if err := db.LockRows(tx, "products", "id IN ?", ids); err != nil {
		return nil, fmt.Errorf("lock products %v: %w", ids, err)
	}
	if err := db.LockRows(tx, "variants", "product_id IN ?", ids); err != nil {
		return nil, fmt.Errorf("lock the variants of products %v: %w", ids, err)
	}
	return catalog.Several(tx, ids)
}
