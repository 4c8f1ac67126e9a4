package setup

import (
	"cmp"
	"context"

	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/images"
	"xiaopu/internal/shop/showcase"
	"xiaopu/internal/shop/staff"
)

// BannerCommand names a banner of the home page.
type BannerCommand struct {
	command.Submission
	ID int64
}

// SaveBannerCommand is a banner's form. Its ID is zero for a new one.
type SaveBannerCommand struct {
	BannerCommand
	showcase.BannerForm
	// Picture is nil to keep the present one.
	Picture images.Upload
}

// SaveBanner adds or changes a banner. It returns a conflict if the banner changed after cmd.Revision.
func (s *Service) SaveBanner(ctx context.Context, by staff.Actor, cmd SaveBannerCommand) error {
	check := func(shown *showcase.Showcase) error { return cmd.Revision.Check(shown.Banner(cmd.ID).Facts()...) }
	var picture images.Image
	req := showcaseRequest(by, cmd.Submission)
	req.Prepare = func(ctx context.Context) (err error) {
		picture, err = storePicture(ctx, s.Commands.DB, cmd.Picture, showcase.Key, check)
		return err
	}
	return s.changeShowcase(ctx, req, func(tx *command.Tx, shown *showcase.Showcase) error {
		if err := check(shown); err != nil {
			return err
		}
		places, err := shown.FindPlaces(tx.DB, cmd.Target)
		if err != nil {
			return err
		}
		banner := showcase.Banner{ID: cmd.ID, BannerForm: cmd.BannerForm, Picture: cmp.Or(picture.Name, shown.Banner(cmd.ID).Picture)}
		return shown.PutBanner(banner, places)
	})
}

// RemoveBanner returns a conflict if the banner changed after cmd.Revision.
func (s *Service) RemoveBanner(ctx context.Context, by staff.Actor, cmd BannerCommand) error {
	return s.changeBanner(ctx, by, cmd, (*showcase.Showcase).RemoveBanner)
}

// LeadWithBanner puts a banner first. It returns a conflict if the banner changed after cmd.Revision.
func (s *Service) LeadWithBanner(ctx context.Context, by staff.Actor, cmd BannerCommand) error {
	return s.changeBanner(ctx, by, cmd, (*showcase.Showcase).LeadWithBanner)
}

func (s *Service) changeBanner(ctx context.Context, by staff.Actor, cmd BannerCommand, change func(*showcase.Showcase, int64)) error {
	return s.changeShowcase(ctx, showcaseRequest(by, cmd.Submission), func(_ *command.Tx, shown *showcase.Showcase) error {
		if err := cmd.Revision.Check(shown.Banner(cmd.ID).Facts()...); err != nil {
			return err
		}
		change(shown, cmd.ID)
		return nil
	})
}

// FeatureCommand puts a product first among the featured, or takes it out.
type FeatureCommand struct {
	command.Submission
	ProductID int64
	Remove    bool
}

// Feature changes the home page's featured products.
func (s *Service) Feature(ctx context.Context, by staff.Actor, cmd FeatureCommand) error {
	return s.changeShowcase(ctx, showcaseRequest(by, cmd.Submission), func(tx *command.Tx, shown *showcase.Showcase) error {
		if cmd.Remove {
			shown.Unfeature(cmd.ProductID)
			return nil
		}
		places, err := shown.FindPlaces(tx.DB, showcase.ProductTarget(cmd.ProductID))
		if err != nil {
			return err
		}
		return shown.Feature(cmd.ProductID, places)
	})
}

func showcaseRequest(by staff.Actor, submission command.Submission) command.Request {
	return command.Request{By: by, Access: command.Owner, Submission: submission, Action: "showcase"}
}

func (s *Service) changeShowcase(ctx context.Context, req command.Request, change func(*command.Tx, *showcase.Showcase) error) error {
	return s.Commands.Do(ctx, req, func(tx *command.Tx) error {
		return showcase.Key.Change(tx.DB, func(shown *showcase.Showcase) error { return change(tx, shown) })
	})
}
