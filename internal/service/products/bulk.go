package products

import (
	"context"
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// Selection is the products that were ticked in a list.
type Selection struct {
	command.Submission
	IDs []int64
}

// SetStatusCommand puts products on sale or takes them off.
type SetStatusCommand struct {
	Selection
	Status models.ProductStatus
}

// SetStatus returns a conflict if the status of any of the products changed after cmd.Revision.
func (s *Service) SetStatus(ctx context.Context, by staff.Actor, cmd SetStatusCommand) error {
	return s.changeSelection(ctx, by, cmd.Selection, catalog.StatusFact, func(tx *gorm.DB) error {
		return catalog.SetStatus(tx, cmd.IDs, cmd.Status)
	})
}

// SetCategoryCommand moves products into a category.
type SetCategoryCommand struct {
	Selection
	// Category is a name, or empty for none.
	Category string
}

// SetCategory returns a conflict if the category of any of the products changed after cmd.Revision.
func (s *Service) SetCategory(ctx context.Context, by staff.Actor, cmd SetCategoryCommand) error {
	return s.changeSelection(ctx, by, cmd.Selection, catalog.CategoryFact, func(tx *gorm.DB) error {
		return catalog.SetCategory(tx, cmd.IDs, cmd.Category)
	})
}

// MoveToTopCommand puts products before all others.
type MoveToTopCommand struct {
	Selection
}

// MoveToTop returns a conflict if any of the products was deleted after cmd.Revision.
func (s *Service) MoveToTop(ctx context.Context, by staff.Actor, cmd MoveToTopCommand) error {
	return s.changeSelection(ctx, by, cmd.Selection, catalog.ExistsFact, func(tx *gorm.DB) error {
		return catalog.MoveToTop(tx, cmd.IDs)
	})
}

// changeSelection applies a change if the fact that bears on it is still as shown, for every product.
func (s *Service) changeSelection(
	ctx context.Context, by staff.Actor, selection Selection, factOf func(models.Product) revision.Fact, change func(*gorm.DB) error,
) error {
	req := command.Request{By: by, Access: command.Staff, Submission: selection.Submission, Action: "products", RetryOn: categoryRaces}
	return s.Commands.Do(ctx, req, func(tx *command.Tx) error {
		if _, err := selection.lock(tx, catalog.LockSeveral, factOf); err != nil {
			return err
		}
		return change(tx.DB)
	})
}

// lock returns the selected products, locked, if the fact that bears on the change is still as shown for each.
func (s Selection) lock(
	tx *command.Tx, lockProducts func(*gorm.DB, []int64) ([]models.Product, error), factOf func(models.Product) revision.Fact,
) ([]models.Product, error) {
	if len(s.IDs) == 0 {
		return nil, fault.New(fault.Invalid, "admin.bulk.nothing")
	}
	products, err := lockProducts(tx.DB, s.IDs)
	if err != nil {
		return nil, err
	}
	var facts []revision.Fact
	for _, product := range products {
		facts = append(facts, factOf(product))
	}
	if distinct := slices.Compact(slices.Sorted(slices.Values(s.IDs))); len(products) < len(distinct) {
		facts = append(facts, catalog.ExistsFact(models.Product{}))
	}
	if len(products) == 1 {
		auditProduct(tx, products[0])
	}
	return products, s.Revision.Check(facts...)
}
