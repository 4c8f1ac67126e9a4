package admin

import (
	"cmp"
	"slices"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/setup"
	"xiaopu/internal/shop/images"
	"xiaopu/internal/shop/settings"
	"xiaopu/web/view"
)

const (
	settingsPath     = "/admin/settings"
	shopPicturesPath = settingsPath + "/pictures"
)

// swatch is an accent colour on offer. Its name is that of a message.
type swatch struct{ Name, Colour string }

var swatches = []swatch{
	{"green", settings.DefaultAccent}, {"red", "#b5352a"}, {"amber", "#9a5b13"},
	{"blue", "#1f5c99"}, {"plum", "#86397a"}, {"ink", "#3d3831"},
}

type settingsPage struct {
	settings.Form
	Revision       revision.Revision
	TakesWeChatPay bool
}

// Swatches are the colours on offer.
func (settingsPage) Swatches() []swatch { return swatches }

// OwnAccent reports whether the colour is none of the swatches.
func (p settingsPage) OwnAccent() bool {
	return !slices.ContainsFunc(swatches, func(s swatch) bool { return s.Colour == p.Accent })
}

// showSettings reads past the cache, or the form could undo what another instance has just saved.
func (p *Pages) showSettings(c *gin.Context) error {
	shop, _, err := settings.ShopKey.Get(p.read(c))
	if err != nil {
		return err
	}
	return p.Page(c, "settings", settingsPage{Form: shop.Form(), Revision: revision.OfForm(shop.Form()), TakesWeChatPay: p.takesWeChatPay()})
}

func (p *Pages) saveSettings(c *gin.Context) error {
	form := settings.Form{
		Name: c.PostForm("name"), Accent: cmp.Or(c.PostForm("swatch"), c.PostForm("accent")), Notice: c.PostForm("notice"),
		Phone: c.PostForm("phone"), WeChat: c.PostForm("wechat"), Hours: c.PostForm("hours"),
		Closed: c.PostForm("closed") != "", ClosedMessage: c.PostForm("closed_message"),
		ICP: c.PostForm("icp"), Police: c.PostForm("police"), LicenceLink: c.PostForm("licence_link"),
		Dispatch: c.PostForm("dispatch"), AskInvoice: c.PostForm("ask_invoice") != "", CompleteAfterDays: c.PostForm("complete_after_days"),
	}
	// A colour from the picker wins over a swatch that was left selected.
	if picked := c.PostForm("accent"); picked != c.PostForm("shown_accent") {
		form.Accent = picked
	}
	cmd := setup.SaveSettingsCommand{Submission: view.Submission(c), Form: form}
	refusal := p.use.Setup.SaveSettings(c.Request.Context(), actor(c), cmd)
	if refusal == nil {
		return p.Done(c, settingsPath, i18n.M("settings.saved"))
	}
	shop, _, err := settings.ShopKey.Get(p.read(c))
	if err != nil {
		return err
	}
	present := shop.Form()
	page := settingsPage{Form: revision.Merge(cmd.Revision, form, present), Revision: revision.OfForm(present), TakesWeChatPay: p.takesWeChatPay()}
	return p.Refuse(c, "settings", page, refusal)
}

type policyPage struct {
	settings.Policy
	Name     settings.PolicyName
	Revision revision.Revision
}

func (p *Pages) editPolicy(name settings.PolicyName) func(*gin.Context) error {
	return func(c *gin.Context) error {
		shop, _, err := settings.ShopKey.Get(p.read(c))
		if err != nil {
			return err
		}
		present := shop.PolicyForm(name)
		return p.Page(c, "policy", policyPage{Policy: present, Name: name, Revision: revision.OfForm(present)})
	}
}

func (p *Pages) savePolicy(name settings.PolicyName) func(*gin.Context) error {
	return func(c *gin.Context) error {
		typed := settings.Policy{Chinese: c.PostForm("zh"), English: c.PostForm("en")}
		cmd := setup.SavePolicyCommand{Submission: view.Submission(c), Name: name, Text: typed}
		refusal := p.use.Setup.SavePolicy(c.Request.Context(), actor(c), cmd)
		if refusal == nil {
			return p.Done(c, settingsPath+"/"+string(name), i18n.M("settings.saved"))
		}
		shop, _, err := settings.ShopKey.Get(p.read(c))
		if err != nil {
			return err
		}
		present := shop.PolicyForm(name)
		page := policyPage{Policy: revision.Merge(cmd.Revision, typed, present), Name: name, Revision: revision.OfForm(present)}
		return p.Refuse(c, "policy", page, refusal)
	}
}

type shopPicturesPage struct {
	Logo, Licence string
	Revision      revision.Revision
}

func (p *Pages) showShopPictures(c *gin.Context) error {
	shop, _, err := settings.ShopKey.Get(p.read(c))
	if err != nil {
		return err
	}
	shown := revision.Of(shop.PictureFact(settings.Logo), shop.PictureFact(settings.Licence))
	return p.Page(c, "shop-pictures", shopPicturesPage{Logo: shop.Logo, Licence: shop.LicencePicture, Revision: shown})
}

func (p *Pages) uploadShopPicture(c *gin.Context) error {
	files := view.Uploads(c, "picture")
	if len(files) == 0 {
		return p.Warn(c, shopPicturesPath, i18n.M("pictures.none_chosen"))
	}
	return p.setShopPicture(c, files[0].Open())
}

func (p *Pages) removeShopPicture(c *gin.Context) error { return p.setShopPicture(c, nil) }

// setShopPicture replaces the logo or the licence. Nil removes it.
func (p *Pages) setShopPicture(c *gin.Context, picture images.Upload) error {
	cmd := setup.SetPictureCommand{Submission: view.Submission(c), Which: settings.PictureName(c.PostForm("which")), Picture: picture}
	if err := p.use.Setup.SetPicture(c.Request.Context(), actor(c), cmd); err != nil {
		return view.RefuseOn(c, p.showShopPictures, err)
	}
	return p.Done(c, shopPicturesPath, i18n.M("settings.saved"))
}
