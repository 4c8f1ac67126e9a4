package products

import (
	"context"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/images"
	"xiaopu/internal/shop/staff"
)

// Staged is what became of the files that came with a product's form.
type Staged struct {
	Pictures []images.Image
	Refused  []RefusedFile
}

// StagePictures stores the pictures of a form that is not saved yet, so that they outlive
// its refusal. No page shows them until SaveProduct, which writes the audit row. A picture
// is named by its content, so a repeat changes nothing.
func (s *Service) StagePictures(ctx context.Context, by staff.Actor, files []File) (Staged, error) {
	if err := command.Staff.Check(by); err != nil {
		return Staged{}, err
	}
	var staged Staged
	for _, file := range files {
		picture, err := images.Store(ctx, s.Commands.DB, file.Content)
		switch refusal := fault.As(err); {
		case refusal != nil:
			staged.Refused = append(staged.Refused, RefusedFile{Name: file.Name, Why: refusal.Message})
		case err != nil:
			return Staged{}, err
		default:
			staged.Pictures = append(staged.Pictures, picture)
		}
	}
	return staged, nil
}
