package admin

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/setup"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/showcase"
	"xiaopu/models"
	"xiaopu/web/view"
)

const (
	showcasePath = "/admin/showcase"
	// maxProductChoices is the longest list to choose from. A larger shop searches.
	maxProductChoices = 200
)

func (p *Pages) showcaseRoutes(owner gin.IRoutes) {
	owner.GET("/showcase", p.Handle(p.showShowcase))
	owner.POST("/showcase/banners/arrange", p.Handle(p.arrangeBanner))
	owner.POST("/showcase/featured", p.Handle(p.featureProduct))
}

type showcasePage struct {
	showcase.Display
	// Editing is the banner in the page's one banner form. Its ID is zero for a new one.
	Editing  showcase.PlacedBanner
	Revision revision.Revision
	// Categories and Products are those to choose from, and Search is what narrowed Products.
	Categories []models.Category
	Products   []models.Product
	Search     string
}

// NeedsSearch reports whether Products may be only some of those on sale.
func (p showcasePage) NeedsSearch() bool {
	return p.Search != "" || len(p.Products) >= maxProductChoices
}

// HasRoom reports whether another banner can be added.
func (p showcasePage) HasRoom() bool { return len(p.Banners) < showcase.MaxBanners }

// RevisionOf returns the revision of a banner's buttons.
func (showcasePage) RevisionOf(banner showcase.Banner) revision.Revision {
	return revision.Of(banner.Facts()...)
}

type targetChoice struct {
	Target showcase.Target
	Name   string
}

// CategoryTargets returns the categories that a banner can lead to.
func (p showcasePage) CategoryTargets() (choices []targetChoice) {
	for _, category := range p.Categories {
		choices = append(choices, targetChoice{Target: showcase.CategoryTarget(category.ID), Name: category.Name})
	}
	return choices
}

// ProductTargets returns the products that a banner can lead to. The present one is always among them.
func (p showcasePage) ProductTargets() (choices []targetChoice) {
	for _, product := range p.Products {
		choices = append(choices, targetChoice{Target: showcase.ProductTarget(product.ID), Name: product.Name})
	}
	listed := slices.ContainsFunc(slices.Concat(choices, p.CategoryTargets()), func(c targetChoice) bool { return c.Target == p.Editing.Target })
	if !listed && p.Editing.Name != "" {
		choices = append(choices, targetChoice{Target: p.Editing.Target, Name: p.Editing.Name})
	}
	return choices
}

func (p *Pages) loadShowcase(c *gin.Context, bannerID int64) (page showcasePage, err error) {
	if page.Display, err = showcase.Load(p.read(c)); err != nil {
		return page, err
	}
	if at := slices.IndexFunc(page.Banners, func(b showcase.PlacedBanner) bool { return b.ID == bannerID }); at >= 0 {
		page.Editing = page.Banners[at]
	}
	page.Revision = page.RevisionOf(page.Editing.Banner)
	if page.Categories, err = catalog.Categories(p.read(c)); err != nil {
		return page, err
	}
	if page.Search = strings.TrimSpace(c.Query("q")); page.Search == "" {
		page.Products, err = catalog.NewestNames(p.read(c), maxProductChoices)
		return page, err
	}
	found, err := catalog.Browse(p.read(c), catalog.Query{Text: page.Search, Index: &p.reader.Search})
	page.Products = found.Products
	return page, err
}

// idOrZero returns zero, which names nothing, for what is not an id.
func idOrZero(text string) int64 {
	id, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		return 0
	}
	return id
}

func (p *Pages) showShowcase(c *gin.Context) error {
	page, err := p.loadShowcase(c, idOrZero(c.Query("banner")))
	if err != nil {
		return err
	}
	return p.Page(c, "showcase", page)
}

func bannerCommand(c *gin.Context) setup.BannerCommand {
	return setup.BannerCommand{Submission: view.Submission(c), ID: idOrZero(c.PostForm("banner"))}
}

func (p *Pages) saveBanner(c *gin.Context) error {
	form := showcase.BannerForm{Text: c.PostForm("text"), Target: showcase.Target(c.PostForm("target"))}
	cmd := setup.SaveBannerCommand{BannerCommand: bannerCommand(c), BannerForm: form}
	if files := view.Uploads(c, "picture"); len(files) > 0 {
		cmd.Picture = files[0].Open()
	}
	if err := p.use.Setup.SaveBanner(c.Request.Context(), actor(c), cmd); err != nil {
		return p.refuseBanner(c, cmd, err)
	}
	return p.Done(c, showcasePath, i18n.M("showcase.saved"))
}

func (p *Pages) refuseBanner(c *gin.Context, cmd setup.SaveBannerCommand, refusal error) error {
	page, err := p.loadShowcase(c, cmd.ID)
	if err != nil {
		return err
	}
	if page.Editing.ID == 0 {
		page.Editing.BannerForm = cmd.BannerForm
	} else {
		page.Editing.BannerForm = revision.Merge(cmd.Revision, cmd.BannerForm, page.Editing.BannerForm)
	}
	return p.Refuse(c, "showcase", page, refusal)
}

func (p *Pages) arrangeBanner(c *gin.Context) error {
	change := p.use.Setup.LeadWithBanner
	if c.PostForm("action") == "remove" {
		change = p.use.Setup.RemoveBanner
	}
	if err := change(c.Request.Context(), actor(c), bannerCommand(c)); err != nil {
		return view.RefuseOn(c, p.showShowcase, err)
	}
	return p.Done(c, showcasePath, i18n.M("showcase.saved"))
}

func (p *Pages) featureProduct(c *gin.Context) error {
	removed := c.PostForm("remove")
	cmd := setup.FeatureCommand{Submission: view.Submission(c), ProductID: idOrZero(cmp.Or(removed, c.PostForm("product"))), Remove: removed != ""}
	if err := p.use.Setup.Feature(c.Request.Context(), actor(c), cmd); err != nil {
		return view.RefuseOn(c, p.showShowcase, err)
	}
	return p.Done(c, showcasePath, i18n.M("showcase.saved"))
}
