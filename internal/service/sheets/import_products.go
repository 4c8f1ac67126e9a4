package sheets

import (
	"context"
	"io"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/fetching"
	"xiaopu/internal/shop/staff"
)

const importAction = "products.import.confirm"

// Summary counts an import's rows by what became of them.
type Summary struct {
	catalog.Changes

	// Notes tell what was left out or read in a way that the owner may not expect.
	Notes []i18n.Message
}

// Message says what the import did.
func (s Summary) Message() i18n.Message {
	return i18n.M("sheets.imported", "Added", s.Added, "Updated", s.Updated, "Unchanged", s.Unchanged)
}

// ImportProducts adds or updates products by SKU, all or nothing, with no preview: every
// column applies. Bad rows come as a *RowsError, and a file that cannot be read as a fault.
func (s *Service) ImportProducts(ctx context.Context, by staff.Actor, file io.Reader) (Summary, error) {
	return s.importProducts(ctx, by, file, false)
}

// ImportProductsWithPictures is ImportProducts that also queues the pictures that the file names, for a fetching.Worker.
func (s *Service) ImportProductsWithPictures(ctx context.Context, by staff.Actor, file io.Reader) (Summary, error) {
	return s.importProducts(ctx, by, file, true)
}

func (s *Service) importProducts(ctx context.Context, by staff.Actor, file io.Reader, fetch bool) (Summary, error) {
	return withSheet(ctx, s, by, productSheet, input{file: file}, func(_ source, t *table) (Summary, error) {
		f, err := readProductFile(ctx, s.Commands.DB, t, s.Commands.Now())
		if err != nil {
			return Summary{}, err
		}
		f.preview = catalog.Preview{} // Only its refusal was wanted.
		return s.importFile(ctx, by, f, fetch)
	})
}

func (s *Service) importFile(ctx context.Context, by staff.Actor, f *productFile, fetch bool) (Summary, error) {
	req := command.Request{By: by, Access: command.Staff, Action: importAction}
	return command.Run(ctx, s.Commands, req, func(tx *command.Tx) (Summary, error) {
		changes, problems, err := catalog.Import(tx.DB, f.rows, tx.Now)
		if err != nil {
			return Summary{}, err
		}
		if f.offersFetch = fetch; fetch {
			if err := queuePictures(tx, f.wanted); err != nil {
				return Summary{}, err
			}
		} else if changes.Added+changes.Updated == 0 {
			tx.SkipAudit()
		}
		return Summary{Changes: changes, Notes: f.allNotes()}, f.rowsError(f.locateProblems(problems))
	})
}

// ConfirmProductsCommand is the form under the preview of a product file.
type ConfirmProductsCommand struct {
	command.Submission
	// Token is the preview's.
	Token string
	// Skipped is the parts of the preview that the owner switched off.
	Skipped []catalog.Part
	// FetchPictures queues the pictures that the file names by address.
	FetchPictures bool
}

// productHead is what a stored preview has beside its products.
type productHead struct {
	Rows     int
	Pictures []fetching.Wanted
}

// ConfirmProducts makes the changes that a preview showed, and no others. It returns a
// conflict if a field that it would change has changed since: see PreviewProductsAgain.
func (s *Service) ConfirmProducts(ctx context.Context, by staff.Actor, cmd ConfirmProductsCommand) (Summary, error) {
	release, err := s.reserveForPreview(ctx, productUpload, cmd.Token)
	if err != nil {
		return Summary{}, err
	}
	defer release()
	var shown storedPreview[productHead, catalog.ProductChange]
	req := confirmation(by, importAction, cmd.Token, cmd.Submission)
	req.Prepare = func(ctx context.Context) error { return s.loadPreview(ctx, productUpload, cmd.Token, shown.decode) }
	return command.Run(ctx, s.Commands, req, func(tx *command.Tx) (Summary, error) {
		chosen := catalog.Preview{Rows: shown.head.Rows, Products: shown.items}.Without(cmd.Skipped)
		if len(chosen.Products) == 0 && !cmd.FetchPictures {
			tx.SkipAudit()
		}
		return Summary{Changes: chosen.Changes()}, applyUpload(tx.DB, cmd.Token, func() error {
			if err := catalog.ImportPreviewed(tx.DB, chosen, tx.Now); err != nil {
				return err
			}
			if !cmd.FetchPictures {
				return nil
			}
			return queuePictures(tx, shown.head.Pictures)
		})
	})
}
