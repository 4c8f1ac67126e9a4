package admin

import (
	"fmt"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/fulfilment"
	"xiaopu/internal/service/products"
	"xiaopu/internal/shop/digital"
	"xiaopu/models"
	"xiaopu/web/view"
)

const keysPerPage = 20

// digitalRoutes are the owner's alone, since a key is as good as money.
func (p *Pages) digitalRoutes(owner gin.IRoutes) {
	owner.GET("/products/variants/:id", p.Handle(withVariant(p.showDigital)))
	owner.POST("/products/variants/:id/keys", p.Handle(withVariant(p.pasteKeys)))
	owner.POST("/products/variants/:id/remove-key", p.Handle(withVariant(p.removeKey)))
	owner.POST("/products/variants/:id/remove-keys", p.Handle(withVariant(p.removeFreeKeys)))
	owner.POST("/products/variants/:id/text", p.Handle(withVariant(p.setText)))
	owner.POST("/products/variants/:id/physical", p.Handle(withVariant(p.setPhysical)))
	owner.POST("/orders/:number/replace-key", p.Handle(p.withOrder(p.replaceKey)))
}

type digitalPage struct {
	digital.Setup
	Path     string
	FreeKeys []models.DigitalKey
	Pager    pager
	// Refused is the kind whose form has just come back, which is unfolded.
	Refused models.DigitalKind
	Pasted  string
	// TypedText is the text in its form.
	TypedText string
}

// Kind names what the variant delivers, for a message's ID.
func (p digitalPage) Kind() string {
	if p.Variant.Digital == "" {
		return "physical"
	}
	return string(p.Variant.Digital)
}

func variantPath(id int64) string { return fmt.Sprintf("/admin/products/variants/%d", id) }

func withVariant(handler func(*gin.Context, products.VariantCommand) error) func(*gin.Context) error {
	return func(c *gin.Context) error {
		id, err := pathID(c)
		if err != nil {
			return err
		}
		return handler(c, products.VariantCommand{Submission: view.Submission(c), VariantID: id})
	}
}

func (p *Pages) digitalPage(c *gin.Context, variantID int64) (digitalPage, error) {
	variant, err := digital.FindVariant(p.read(c), variantID)
	if err != nil {
		return digitalPage{}, err
	}
	setup, err := digital.SetupOf(p.read(c), variant)
	if err != nil {
		return digitalPage{}, err
	}
	page := digitalPage{Setup: setup, Path: variantPath(variantID), TypedText: setup.Text}
	pages := max(1, (setup.Keys.Free+keysPerPage-1)/keysPerPage)
	number := min(max(1, pageNumber(c)), pages)
	here := *c.Request.URL
	here.Path = page.Path
	page.Pager = newPager(&here, number, pages)
	page.FreeKeys, err = digital.FreeKeys(p.read(c), variantID, (number-1)*keysPerPage, keysPerPage)
	return page, err
}

func (p *Pages) showDigital(c *gin.Context, cmd products.VariantCommand) error {
	page, err := p.digitalPage(c, cmd.VariantID)
	if err != nil {
		return err
	}
	return p.Page(c, "digital", page)
}

// answerDigital says what was done, or shows the page as it is now with the form of one kind filled in again.
func (p *Pages) answerDigital(c *gin.Context, cmd products.VariantCommand, form models.DigitalKind, done i18n.Message, refusal error) error {
	if refusal == nil {
		return p.Done(c, variantPath(cmd.VariantID), done)
	}
	if fault.As(refusal) == nil {
		return refusal
	}
	page, err := p.digitalPage(c, cmd.VariantID)
	if err != nil {
		return err
	}
	page.Refused, page.Pasted = form, c.PostForm("keys")
	if form == models.DigitalText {
		page.TypedText = c.PostForm("text")
	}
	return p.Refuse(c, "digital", page, refusal)
}

func (p *Pages) pasteKeys(c *gin.Context, cmd products.VariantCommand) error {
	added, err := p.use.Products.AddKeys(c.Request.Context(), actor(c), products.AddKeysCommand{VariantCommand: cmd, Pasted: c.PostForm("keys")})
	return p.answerDigital(c, cmd, models.DigitalKeys, added.Message(), err)
}

func (p *Pages) uploadKeys(c *gin.Context, cmd products.VariantCommand) error {
	files := view.Uploads(c, "keys_file")
	if len(files) == 0 {
		return p.Warn(c, variantPath(cmd.VariantID), i18n.M("digital.file_needed"))
	}
	added, err := p.use.Products.AddKeys(c.Request.Context(), actor(c), products.AddKeysCommand{VariantCommand: cmd, File: files[0].Open()})
	return p.answerDigital(c, cmd, models.DigitalKeys, added.Message(), err)
}

func (p *Pages) removeKey(c *gin.Context, cmd products.VariantCommand) error {
	err := p.use.Products.RemoveKey(c.Request.Context(), actor(c), products.RemoveKeyCommand{VariantCommand: cmd, KeyID: idOrZero(c.PostForm("key"))})
	return p.answerDigital(c, cmd, "", i18n.M("admin.digital.removed", "Number", 1), err)
}

func (p *Pages) removeFreeKeys(c *gin.Context, cmd products.VariantCommand) error {
	removed, err := p.use.Products.RemoveFreeKeys(c.Request.Context(), actor(c), cmd)
	return p.answerDigital(c, cmd, "", i18n.M("admin.digital.removed", "Number", removed), err)
}

func (p *Pages) setText(c *gin.Context, cmd products.VariantCommand) error {
	err := p.use.Products.SetText(c.Request.Context(), actor(c), products.SetTextCommand{VariantCommand: cmd, Text: c.PostForm("text")})
	return p.answerDigital(c, cmd, models.DigitalText, i18n.M("admin.digital.saved"), err)
}

func (p *Pages) uploadDigitalFile(c *gin.Context, cmd products.VariantCommand) error {
	files := view.Uploads(c, "file")
	if len(files) == 0 {
		return p.Warn(c, variantPath(cmd.VariantID), i18n.M("digital.file_needed"))
	}
	err := p.use.Products.SetFile(c.Request.Context(), actor(c), products.SetFileCommand{VariantCommand: cmd, Name: files[0].Filename, Content: files[0].Open()})
	return p.answerDigital(c, cmd, models.DigitalFile, i18n.M("admin.digital.saved"), err)
}

func (p *Pages) setPhysical(c *gin.Context, cmd products.VariantCommand) error {
	return p.answerDigital(c, cmd, "", i18n.M("admin.digital.saved"), p.use.Products.SetPhysical(c.Request.Context(), actor(c), cmd))
}

// deliveredLine is a digital line on the owner's page of its order.
type deliveredLine struct {
	digital.Goods
	Retired []models.DigitalKey
}

func (p *Pages) deliveredLines(c *gin.Context, order *models.Order) ([]deliveredLine, error) {
	delivered, err := digital.Delivered(p.read(c), order)
	if err != nil {
		return nil, err
	}
	lines := make([]deliveredLine, len(delivered))
	for i, goods := range delivered {
		lines[i].Goods = goods
		if lines[i].Retired, err = digital.RetiredKeys(p.read(c), goods); err != nil {
			return nil, err
		}
	}
	return lines, nil
}

func (p *Pages) replaceKey(c *gin.Context, order *models.Order) error {
	cmd := fulfilment.ReplaceKeyCommand{OrderCommand: orderCommand(c, order), KeyID: idOrZero(c.PostForm("key"))}
	if err := p.use.Fulfilment.ReplaceKey(c.Request.Context(), actor(c), cmd); err != nil {
		return view.RefuseOn(c, p.withOrder(p.showOrder), err)
	}
	return p.Done(c, orderPath(order), i18n.M("admin.digital.replaced"))
}
