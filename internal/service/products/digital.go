package products

import (
	"context"
	"fmt"
	"io"
	"strings"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/memory"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/digital"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// These use cases are the owner's alone. Their answers are stored in receipts, so none holds a key.

// VariantCommand names the variant whose digital goods are changed.
type VariantCommand struct {
	command.Submission
	VariantID int64
}

func (cmd VariantCommand) request(by staff.Actor, action string) command.Request {
	return command.Request{By: by, Access: command.Owner, Submission: cmd.Submission, Action: action}
}

// lock locks the variant, and checks its kind and whichever other facts bear on the change.
func (cmd VariantCommand) lock(tx *command.Tx, dependsOn ...func(digital.Facts) revision.Fact) error {
	variant, err := digital.LockVariant(tx.DB, cmd.VariantID)
	if err != nil {
		return err
	}
	setup, err := digital.SetupOf(tx.DB, variant)
	if err != nil {
		return err
	}
	tx.Audit.Subject = strings.TrimSpace(variant.Product.Name + " " + variant.Name)
	tx.Audit.Path = fmt.Sprintf("/admin/products/variants/%d", variant.ID)
	facts := []revision.Fact{setup.Facts().Kind}
	for _, pick := range dependsOn {
		facts = append(facts, pick(setup.Facts()))
	}
	return cmd.Revision.Check(facts...)
}

// AddKeysCommand is keys, one a line: those of File if it is set, and else the Pasted ones.
type AddKeysCommand struct {
	VariantCommand
	Pasted string
	File   io.Reader
}

// AddKeys makes a variant deliver keys, and adds those that the shop does not have, all or nothing.
func (s *Service) AddKeys(ctx context.Context, by staff.Actor, cmd AddKeysCommand) (digital.Added, error) {
	if cmd.File == nil {
		return s.addKeys(ctx, by, cmd, func() ([]string, error) { return digital.ParseKeys("keys", cmd.Pasted) })
	}
	release, err := memory.Reserve(context.WithoutCancel(ctx), digital.KeysFileCost) // A second tap drops the first request.
	if err != nil {
		return digital.Added{}, err
	}
	defer release()
	return s.addKeys(ctx, by, cmd, func() ([]string, error) { return digital.ReadKeys("keys_file", cmd.File) })
}

func (s *Service) addKeys(ctx context.Context, by staff.Actor, cmd AddKeysCommand, read func() ([]string, error)) (digital.Added, error) {
	var keys []string
	req := cmd.request(by, "variants.id.keys")
	req.Prepare = func(context.Context) (err error) {
		keys, err = read()
		return err
	}
	return command.Run(ctx, s.Commands, req, func(tx *command.Tx) (digital.Added, error) {
		if err := cmd.lock(tx); err != nil {
			return digital.Added{}, err
		}
		return digital.AddKeys(tx.DB, cmd.VariantID, keys, tx.Now)
	})
}

// ImportKeys is AddKeys for a file and the variant that has a SKU.
func (s *Service) ImportKeys(ctx context.Context, by staff.Actor, sku string, file io.Reader) (digital.Added, error) {
	variant, err := db.Find[models.Variant](s.Commands.DB.Read(ctx).Where("sku = ? AND NOT archived", sku))
	if err != nil {
		return digital.Added{}, fmt.Errorf("find SKU %q: %w", sku, err)
	}
	if variant == nil {
		return digital.Added{}, fault.New(fault.NotFound, "digital.no_sku", "SKU", sku)
	}
	return s.AddKeys(ctx, by, AddKeysCommand{VariantCommand: VariantCommand{VariantID: variant.ID}, File: file})
}

// RemoveKeyCommand names one key of a variant's pool.
type RemoveKeyCommand struct {
	VariantCommand
	KeyID int64
}

// RemoveKey deletes a free key. It returns a conflict if an order has taken it.
func (s *Service) RemoveKey(ctx context.Context, by staff.Actor, cmd RemoveKeyCommand) error {
	return s.Commands.Do(ctx, cmd.request(by, "variants.id.keys.remove"), func(tx *command.Tx) error {
		if err := cmd.lock(tx); err != nil {
			return err
		}
		return digital.RemoveKey(tx.DB, cmd.VariantID, cmd.KeyID, tx.Now)
	})
}

// RemoveFreeKeys deletes all free keys, and returns how many. It returns a conflict if any were added after cmd.Revision.
func (s *Service) RemoveFreeKeys(ctx context.Context, by staff.Actor, cmd VariantCommand) (int, error) {
	return command.Run(ctx, s.Commands, cmd.request(by, "variants.id.keys.remove"), func(tx *command.Tx) (int, error) {
		if err := cmd.lock(tx, func(f digital.Facts) revision.Fact { return f.Pool }); err != nil {
			return 0, err
		}
		return digital.RemoveFreeKeys(tx.DB, cmd.VariantID, tx.Now)
	})
}

// SetTextCommand is the text that every buyer of a variant gets.
type SetTextCommand struct {
	VariantCommand
	Text string
}

// SetText makes a variant deliver a text.
func (s *Service) SetText(ctx context.Context, by staff.Actor, cmd SetTextCommand) error {
	return s.Commands.Do(ctx, cmd.request(by, "variants.id.text"), func(tx *command.Tx) error {
		if err := cmd.lock(tx, func(f digital.Facts) revision.Fact { return f.Text }); err != nil {
			return err
		}
		return digital.SetText(tx.DB, cmd.VariantID, cmd.Text, tx.Now)
	})
}

// SetFileCommand is the file that every buyer of a variant gets.
type SetFileCommand struct {
	VariantCommand
	Name    string
	Content io.Reader
}

// SetFile makes a variant deliver a file. The file is stored before the transaction,
// so the earlier one is served until the new one is whole. A worker deletes whichever is left unused.
func (s *Service) SetFile(ctx context.Context, by staff.Actor, cmd SetFileCommand) error {
	var fileID int64
	req := cmd.request(by, "variants.id.file")
	req.Prepare = func(ctx context.Context) (err error) {
		fileID, err = digital.StoreFile(ctx, s.Commands.DB, cmd.Name, cmd.Content, s.Commands.Now())
		return err
	}
	return s.Commands.Do(ctx, req, func(tx *command.Tx) error {
		if err := cmd.lock(tx, func(f digital.Facts) revision.Fact { return f.File }); err != nil {
			return err
		}
		return digital.SetFile(tx.DB, cmd.VariantID, fileID, tx.Now)
	})
}

// SetPhysical makes a variant one that is sent or collected again.
func (s *Service) SetPhysical(ctx context.Context, by staff.Actor, cmd VariantCommand) error {
	return s.Commands.Do(ctx, cmd.request(by, "variants.id.physical"), func(tx *command.Tx) error {
		if err := cmd.lock(tx); err != nil {
			return err
		}
		return digital.SetPhysical(tx.DB, cmd.VariantID, tx.Now)
	})
}
