package products

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// ChangeProductCommand changes those of a product's fields that are not nil.
type ChangeProductCommand struct {
	ID                          int64
	Name, Description, Category *string
	Status                      *models.ProductStatus
}

// ChangeProduct changes a product as it is now, by the rules of its form, and returns it.
func (s *Service) ChangeProduct(ctx context.Context, by staff.Actor, cmd ChangeProductCommand) (models.Product, error) {
	req := command.Request{By: by, Access: command.Staff, Action: "products.id", RetryOn: categoryRaces}
	return command.Run(ctx, s.Commands, req, func(tx *command.Tx) (models.Product, error) {
		return editProduct(tx, cmd.ID, func(_ models.Product, form *catalog.ProductForm) error {
			setIfGiven(&form.Name, cmd.Name)
			setIfGiven(&form.Description, cmd.Description)
			setIfGiven(&form.Category, cmd.Category)
			setIfGiven(&form.Status, cmd.Status)
			return nil
		})
	})
}

// ChangePriceCommand sets a variant's typed price, and its list price unless that is nil.
type ChangePriceCommand struct {
	command.Submission
	SKU, Price string
	ListPrice  *string
}

// ChangePrice returns the variant with its new price.
func (s *Service) ChangePrice(ctx context.Context, by staff.Actor, cmd ChangePriceCommand) (models.Variant, error) {
	req := command.Request{By: by, Access: command.Staff, Submission: cmd.Submission, Action: "price_changes"}
	return command.Run(ctx, s.Commands, req, func(tx *command.Tx) (models.Variant, error) {
		changed, err := editVariant(tx, cmd.SKU, func(_ models.Variant, row *catalog.VariantForm) error {
			row.Price = cmd.Price
			setIfGiven(&row.ListPrice, cmd.ListPrice)
			return nil
		})
		tx.Audit.Subject = fmt.Sprintf("%s ¥%s", cmd.SKU, changed.Price)
		return changed, err
	})
}

// ChangeStockCommand adds to a variant's stock. A negative Delta takes from it.
type ChangeStockCommand struct {
	command.Submission
	SKU   string
	Delta int
}

// ChangeStock returns the variant with its new stock. It returns a conflict if
// the stock is not counted, is a number of keys, or would fall below zero. Its other fault names the field delta.
func (s *Service) ChangeStock(ctx context.Context, by staff.Actor, cmd ChangeStockCommand) (models.Variant, error) {
	req := command.Request{By: by, Access: command.Staff, Submission: cmd.Submission, Action: "stock_changes"}
	return command.Run(ctx, s.Commands, req, func(tx *command.Tx) (models.Variant, error) {
		changed, err := editVariant(tx, cmd.SKU, func(stored models.Variant, row *catalog.VariantForm) error {
			switch {
			case stored.Stock == nil:
				return fault.New(fault.Conflict, "api.stock_not_counted")
			case stored.Digital == models.DigitalKeys:
				return fault.New(fault.Conflict, "digital.stock_is_keys", "Number", *stored.Stock)
			case *stored.Stock+cmd.Delta < 0:
				return fault.New(fault.Conflict, "api.stock_short", "Left", *stored.Stock)
			case *stored.Stock+cmd.Delta > catalog.MaxStock:
				var form fault.Form
				form.Add("delta", "api.stock_too_large", "Left", *stored.Stock, "Max", catalog.MaxStock)
				return form.Err()
			}
			row.Stock = strconv.Itoa(*stored.Stock + cmd.Delta)
			return nil
		})
		tx.Audit.Subject = fmt.Sprintf("%s %+d", cmd.SKU, cmd.Delta)
		return changed, err
	})
}

// editProduct locks a product, lets edit change its form, saves that, and returns the result.
func editProduct(tx *command.Tx, id int64, edit func(models.Product, *catalog.ProductForm) error) (models.Product, error) {
	stored, err := catalog.Lock(tx.DB, id)
	if err != nil {
		return models.Product{}, err
	}
	form, err := catalog.Edit(tx.DB, id)
	if err != nil {
		return models.Product{}, err
	}
	if err := edit(stored, &form); err != nil {
		return models.Product{}, err
	}
	if _, err := catalog.Save(tx.DB, form, tx.Now); err != nil {
		return models.Product{}, err
	}
	saved, err := catalog.ByID(tx.DB, id)
	auditProduct(tx, saved)
	return saved, err
}

// editVariant is editProduct for the row of one SKU.
func editVariant(tx *command.Tx, sku string, edit func(models.Variant, *catalog.VariantForm) error) (models.Variant, error) {
	unknown := fault.New(fault.NotFound, "api.unknown_sku", "SKU", fmt.Sprintf("%.64s", sku))
	found, err := catalog.After(tx.DB, 0, sku, 1)
	if err != nil {
		return models.Variant{}, err
	}
	if len(found) == 0 {
		return models.Variant{}, unknown
	}
	hasSKU := func(v models.Variant) bool { return v.SKU == sku }
	saved, err := editProduct(tx, found[0].ID, func(stored models.Product, form *catalog.ProductForm) error {
		row := slices.IndexFunc(stored.Variants, hasSKU)
		if row < 0 {
			return unknown
		}
		return edit(stored.Variants[row], &form.Variants[row])
	})
	if err != nil {
		return models.Variant{}, err
	}
	row := slices.IndexFunc(saved.Variants, hasSKU)
	if row < 0 {
		return models.Variant{}, unknown
	}
	return saved.Variants[row], nil
}

func setIfGiven[T any](field, value *T) {
	if value != nil {
		*field = *value
	}
}
