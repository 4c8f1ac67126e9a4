package admin

import (
	"context"
	"errors"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/sheets"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/staff"
	"xiaopu/web/view"
)

// importPage takes a product file: it shows its form, or the preview of a file.
type importPage struct {
	Preview  *sheets.ProductPreview
	Columns  sheets.Columns
	Problems []sheets.Problem
}

// ColumnsAction is where the choice of columns is sent.
func (importPage) ColumnsAction() string { return "/admin/products/import/columns" }

// trackingPage takes a tracking sheet: it shows its form, the preview of a sheet, or what that did.
type trackingPage struct {
	Preview  *sheets.TrackingPreview
	Result   *sheets.TrackingResult
	Columns  sheets.Columns
	Problems []sheets.Problem
}

// ColumnsAction is where the choice of columns is sent.
func (trackingPage) ColumnsAction() string { return "/admin/orders/tracking/columns" }

func (p *Pages) previewImport(c *gin.Context) error {
	preview, err := previewSheet(c, p.use.Sheets.PreviewProducts)
	return p.showImportPreview(c, preview, err)
}

func (p *Pages) showImportPreview(c *gin.Context, preview sheets.ProductPreview, err error) error {
	if err != nil {
		problems, refusal := splitProblems(err)
		return p.Refuse(c, "import", importPage{Columns: preview.Columns, Problems: problems}, refusal)
	}
	return p.Page(c, "import", importPage{Columns: preview.Columns, Preview: &preview})
}

func (p *Pages) confirmImport(c *gin.Context) error {
	allowForStoredSheet(c)
	cmd := sheets.ConfirmProductsCommand{Submission: view.Submission(c), Token: c.PostForm("upload")}
	cmd.FetchPictures = c.PostForm("fetch_pictures") != ""
	for part := range strings.FieldsSeq(c.PostForm("offered")) { // A script names none, and so applies them all.
		if c.PostForm("apply_"+part) == "" {
			cmd.Skipped = append(cmd.Skipped, catalog.Part(part))
		}
	}
	summary, refusal := p.use.Sheets.ConfirmProducts(c.Request.Context(), actor(c), cmd)
	if refusal == nil && cmd.FetchPictures {
		return p.Done(c, fetchingPath, summary.Message())
	}
	if refusal == nil {
		return p.Done(c, productsPath, summary.Message())
	}
	if !fault.Is(refusal, fault.Conflict) {
		return refusal
	}
	preview, err := p.use.Sheets.PreviewProductsAgain(c.Request.Context(), actor(c), cmd)
	if fault.As(err) != nil { // The file is gone, or no longer fits the catalog.
		problems, _ := splitProblems(err)
		return p.Refuse(c, "import", importPage{Columns: preview.Columns, Problems: problems}, refusal)
	}
	if err != nil {
		return err
	}
	return p.Refuse(c, "import", importPage{Columns: preview.Columns, Preview: &preview}, refusal)
}

func (p *Pages) previewTracking(c *gin.Context) error {
	preview, err := previewSheet(c, p.use.Sheets.PreviewTracking)
	return p.showTrackingPreview(c, preview, err)
}

func (p *Pages) showTrackingPreview(c *gin.Context, preview sheets.TrackingPreview, err error) error {
	if err != nil {
		problems, refusal := splitProblems(err)
		return p.Refuse(c, "tracking", trackingPage{Columns: preview.Columns, Problems: problems}, refusal)
	}
	return p.Page(c, "tracking", trackingPage{Columns: preview.Columns, Preview: &preview})
}

func (p *Pages) confirmTracking(c *gin.Context) error {
	allowForStoredSheet(c)
	cmd := sheets.ConfirmTrackingCommand{Submission: view.Submission(c), Token: c.PostForm("upload")}
	result, err := p.use.Sheets.ConfirmTracking(c.Request.Context(), actor(c), cmd)
	switch {
	case err != nil:
		return p.Refuse(c, "tracking", trackingPage{}, err)
	case result.Shipped == 0:
		return p.Refuse(c, "tracking", trackingPage{Result: &result}, fault.New(fault.Conflict, "admin.sheets.none_shipped"))
	case len(result.LeftOut) > 0:
		return p.Page(c, "tracking", trackingPage{Result: &result})
	default:
		return p.Done(c, ordersPath, i18n.M("admin.sheets.shipped_count", "Count", result.Shipped))
	}
}

// previewSheet passes the uploaded file to a use case.
func previewSheet[Preview any](c *gin.Context, preview func(context.Context, staff.Actor, io.Reader) (Preview, error)) (Preview, error) {
	var none Preview
	files := view.Uploads(c, "file")
	if len(files) == 0 {
		return none, fault.New(fault.Invalid, "admin.sheets.no_file")
	}
	return preview(c.Request.Context(), actor(c), files[0].Open())
}

// maxShownProblems keeps the page small when every cell of a large file is wrong.
const maxShownProblems = 1000

// splitProblems returns the bad rows that an error lists, if any, and the error to show above them.
func splitProblems(err error) ([]sheets.Problem, error) {
	rows, ok := errors.AsType[*sheets.RowsError](err)
	switch {
	case !ok:
		return nil, err
	case len(rows.Problems) > maxShownProblems:
		return rows.Problems[:maxShownProblems], fault.New(fault.Invalid, "admin.sheets.refused_many", "Number", len(rows.Problems), "Shown", maxShownProblems)
	default:
		return rows.Problems, fault.New(fault.Invalid, "admin.sheets.refused", "Number", len(rows.Problems))
	}
}

// allowForStoredSheet gives a form that works on a stored sheet as long to answer as its upload had. It may have to wait its turn.
func allowForStoredSheet(c *gin.Context) {
	const timeout = 10 * time.Minute
	if err := http.NewResponseController(c.Writer).SetWriteDeadline(time.Now().Add(timeout)); err != nil {
		view.Log(c, err) // The server's own deadline still holds.
	}
}
