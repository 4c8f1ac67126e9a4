package fulfilment

import (
	"context"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/images"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// RequestRefundCommand is a shopper's wish for money back or for a return.
type RequestRefundCommand struct {
	ShopperCommand
	orders.RequestForm
	Photos []Photo
}

// Photo is a file that a shopper sent.
type Photo struct {
	Name    string
	Content images.Upload
}

// RequestRefund asks the owner for a refund, and holds its unsent goods until it is answered.
func (s *Service) RequestRefund(ctx context.Context, by staff.Actor, cmd RequestRefundCommand) error {
	own, err := s.findOwnOrder(ctx, cmd.ShopperCommand)
	if err != nil {
		return err
	}
	var photos []images.Photo
	change := orderChange{
		access:    command.Anyone,
		dependsOn: func(f orders.Facts) []revision.Fact { return []revision.Fact{f.Status, f.Money, f.Request, f.Units} },
		apply: func(tx *command.Tx, order *models.Order) error {
			return orders.RequestRefund(tx.DB, order, cmd.RequestForm, photos, tx.Now)
		},
	}
	req := change.request(by, cmd.Submission)
	req.Prepare = func(ctx context.Context) (err error) {
		photos, err = preparePhotos(ctx, cmd.Photos)
		return err
	}
	return s.Commands.Do(ctx, req, func(tx *command.Tx) error {
		_, err := change.applyTo(tx, own.OrderID, cmd.Revision)
		return err
	})
}

// preparePhotos decodes all the files or none. Its fault names the field photos.
func preparePhotos(ctx context.Context, files []Photo) ([]images.Photo, error) {
	var form fault.Form
	if len(files) > orders.MaxPhotos {
		form.Add("photos", "returns.too_many_photos", "Max", orders.MaxPhotos, "Chosen", len(files))
		return nil, form.Err()
	}
	photos := make([]images.Photo, len(files))
	for i, file := range files {
		var err error
		photos[i], err = images.PreparePhoto(ctx, file.Content)
		if refusal := fault.As(err); refusal != nil {
			form.Add("photos", "returns.bad_photo", "Name", file.Name, "Why", refusal.Message)
			return nil, form.Err()
		}
		if err != nil {
			return nil, err
		}
	}
	return photos, nil
}

// WithdrawRequest closes a refund request on the shopper's word.
func (s *Service) WithdrawRequest(ctx context.Context, by staff.Actor, cmd ShopperCommand) error {
	return s.changeOwnOrder(ctx, by, cmd, orderChange{
		access:    command.Anyone,
		dependsOn: func(f orders.Facts) []revision.Fact { return []revision.Fact{f.Money, f.Request} },
		apply:     func(tx *command.Tx, order *models.Order) error { return orders.WithdrawRequest(tx.DB, order, tx.Now) },
	})
}

// DeclineCommand is the owner's answer to a refund request.
type DeclineCommand struct {
	OrderCommand
	// Round says which of the order's requests is answered.
	Round  int
	Answer string
}

// DeclineRequest closes a refund request with a reason that the shopper reads.
func (s *Service) DeclineRequest(ctx context.Context, by staff.Actor, cmd DeclineCommand) error {
	return s.changeOrder(ctx, by, cmd.OrderCommand, orderChange{
		access:    command.Owner,
		action:    "orders.number.decline",
		dependsOn: func(f orders.Facts) []revision.Fact { return []revision.Fact{f.Money, f.Request} },
		apply: func(tx *command.Tx, order *models.Order) error {
			return orders.DeclineRequest(tx.DB, order, cmd.Round, cmd.Answer, tx.Now)
		},
	})
}
