package setup

import (
	"context"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/images"
	"xiaopu/internal/shop/settings"
	"xiaopu/internal/shop/staff"
)

// SaveSettingsCommand is the settings form.
type SaveSettingsCommand struct {
	command.Submission
	settings.Form
}

// SaveSettings stores the shop's settings. It returns a conflict if any of them changed after cmd.Revision.
func (s *Service) SaveSettings(ctx context.Context, by staff.Actor, cmd SaveSettingsCommand) error {
	req := command.Request{By: by, Access: command.Owner, Submission: cmd.Submission, Action: "settings"}
	return s.Commands.Do(ctx, req, func(tx *command.Tx) error {
		return settings.ShopKey.Change(tx.DB, func(shop *settings.Shop) error {
			if err := cmd.Revision.Check(revision.Fields(shop.Form())...); err != nil {
				return err
			}
			return cmd.Apply(shop)
		})
	})
}

// SavePolicyCommand is the form of one page of terms.
type SavePolicyCommand struct {
	command.Submission
	Name settings.PolicyName
	Text settings.Policy
}

// SavePolicy stores a page of terms. It returns a conflict if that page changed after cmd.Revision.
func (s *Service) SavePolicy(ctx context.Context, by staff.Actor, cmd SavePolicyCommand) error {
	req := command.Request{By: by, Access: command.Owner, Submission: cmd.Submission, Action: "settings." + string(cmd.Name)}
	return s.Commands.Do(ctx, req, func(tx *command.Tx) error {
		return settings.ShopKey.Change(tx.DB, func(shop *settings.Shop) error {
			if err := cmd.Revision.Check(revision.Fields(shop.PolicyForm(cmd.Name))...); err != nil {
				return err
			}
			return shop.SetPolicy(cmd.Name, cmd.Text)
		})
	})
}

// SetPictureCommand replaces or removes the logo or the licence.
type SetPictureCommand struct {
	command.Submission
	Which settings.PictureName
	// Picture is nil to remove it.
	Picture images.Upload
}

// SetPicture stores a picture of the shop. It returns a conflict if that picture changed after cmd.Revision.
func (s *Service) SetPicture(ctx context.Context, by staff.Actor, cmd SetPictureCommand) error {
	req := command.Request{By: by, Access: command.Owner, Submission: cmd.Submission, Action: "settings.pictures"}
	if cmd.Picture == nil {
		req.Action = "settings.pictures.remove"
	}
	check := func(shop *settings.Shop) error { return cmd.Revision.Check(shop.PictureFact(cmd.Which)) }
	var picture images.Image
	req.Prepare = func(ctx context.Context) (err error) {
		picture, err = storePicture(ctx, s.Commands.DB, cmd.Picture, settings.ShopKey, check)
		return err
	}
	return s.Commands.Do(ctx, req, func(tx *command.Tx) error {
		return settings.ShopKey.Change(tx.DB, func(shop *settings.Shop) error {
			if err := check(shop); err != nil {
				return err
			}
			return shop.SetPicture(cmd.Which, picture.Name)
		})
	})
}

// storePicture stores an upload for a setting, if there is one. It checks the
// setting first, so that a form that is out of date decodes and stores nothing.
func storePicture[T any](ctx context.Context, d *db.DB, upload images.Upload, key settings.Key[T], check func(*T) error) (images.Image, error) {
	if upload == nil {
		return images.Image{}, nil
	}
	present, _, err := key.Get(d.Read(ctx))
	if err != nil {
		return images.Image{}, err
	}
	if err := check(&present); err != nil {
		return images.Image{}, err
	}
	return images.Store(ctx, d, upload)
}
