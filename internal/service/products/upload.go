package products

import (
	"context"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/images"
	"xiaopu/internal/shop/staff"
)

// File is one file of an upload.
type File struct {
	Name    string
	Content images.Upload
}

// UploadPicturesCommand adds pictures to the end of a product's gallery or description.
type UploadPicturesCommand struct {
	command.Submission
	ProductID     int64
	Files         []File
	ToDescription bool
}

// Uploaded is what became of an upload's files.
type Uploaded struct {
	Saved   int
	Refused []RefusedFile
}

// RefusedFile is a file that was not saved.
type RefusedFile struct {
	Name string
	Why  i18n.Message
}

// storedFile is a stored picture, or the fault that refuses it.
type storedFile struct {
	name    string
	picture images.Image
	refusal error
}

// UploadPictures saves the files that it can, so that a bad one costs only itself.
// It undoes nothing that others have changed, and so checks no revision.
func (s *Service) UploadPictures(ctx context.Context, by staff.Actor, cmd UploadPicturesCommand) (Uploaded, error) {
	var files []storedFile
	req := command.Request{By: by, Access: command.Staff, Submission: cmd.Submission, Action: "products.id.pictures"}
	req.Prepare = func(ctx context.Context) error {
		for _, file := range cmd.Files {
			picture, err := images.Store(ctx, s.Commands.DB, file.Content)
			if err != nil && fault.As(err) == nil {
				return err
			}
			files = append(files, storedFile{name: file.Name, picture: picture, refusal: err})
		}
		return nil
	}
	return command.Run(ctx, s.Commands, req, func(tx *command.Tx) (Uploaded, error) {
		product, err := catalog.Lock(tx.DB, cmd.ProductID)
		if err != nil {
			return Uploaded{}, err
		}
		auditProduct(tx, product)
		var uploaded Uploaded
		for _, file := range files {
			err := cmd.addToProduct(tx.DB, file)
			switch refusal := fault.As(err); {
			case refusal != nil:
				uploaded.Refused = append(uploaded.Refused, RefusedFile{Name: file.name, Why: refusal.Message})
			case err != nil:
				return Uploaded{}, err
			default:
				uploaded.Saved++
			}
		}
		if uploaded.Saved == 0 {
			tx.SkipAudit()
		}
		return uploaded, nil
	})
}

// addToProduct writes nothing if it returns a fault.
func (cmd UploadPicturesCommand) addToProduct(tx *gorm.DB, file storedFile) error {
	switch {
	case file.refusal != nil:
		return file.refusal
	case cmd.ToDescription:
		return catalog.DescribeWithPicture(tx, cmd.ProductID, file.picture)
	default:
		return catalog.AddPicture(tx, cmd.ProductID, file.picture)
	}
}
