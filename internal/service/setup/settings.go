package setup

import (
	"context"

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
	var picture images.Image
	req.Prepare = s.storePicture(cmd.Picture, &picture)
	return s.Commands.Do(ctx, req, func(tx *command.Tx) error {
		return settings.ShopKey.Change(tx.DB, func(shop *settings.Shop) error {
			if err := cmd.Revision.Check(shop.PictureFact(cmd.Which)); err != nil {
				return err
			}
			return shop.SetPicture(cmd.Which, picture.Name)
		})
	})
}

// storePicture returns a request's Prepare that stores an upload, or nil if there is none.
func (s *Service) storePicture(upload images.Upload, stored *images.Image) func(context.Context) error {
	if upload == nil {
		return nil
	}
	return func(ctx context.Context) (err error) {
		*stored, err = images.Store(ctx, s.Commands.DB, upload)
		return err
	}
}
