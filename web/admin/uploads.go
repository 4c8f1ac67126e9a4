package admin

import (
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/books/bills"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/sheets"
	"xiaopu/internal/shop/digital"
	"xiaopu/internal/shop/images"
	"xiaopu/web/view"
)

// UploadRoutes adds the forms that carry files to an /admin group that has not
// read the body. Each states its own limit, and no stranger's body is parsed.
func (p *Pages) UploadRoutes(public *gin.RouterGroup) {
	clerk := public.Group("", p.Handle(p.requireUploader), p.Handle(limitAccountant))
	owner := clerk.Group("", p.Handle(requireOwner))
	upload := func(router gin.IRoutes, path string, limit int64, handler func(*gin.Context) error) {
		router.POST(path, p.Handle(view.ReadUpload(limit)), p.Handle(p.requireUploadToken), p.Handle(handler))
	}
	upload(clerk, "/products/:id/pictures", maxPicturesBytes, p.uploadPictures)
	upload(owner, "/products/variants/:id/keys-file", digital.MaxKeysFileBytes, withVariant(p.uploadKeys))
	upload(owner, "/products/variants/:id/file", digital.MaxFileBytes, withVariant(p.uploadDigitalFile))
	upload(owner, "/settings/pictures", images.MaxFileBytes, p.uploadShopPicture)
	upload(owner, "/showcase/banners", images.MaxFileBytes, p.saveBanner)
	upload(owner, "/settings/wechat", maxDomainFileBytes, p.uploadDomainFile)
	upload(clerk, "/products/import", sheets.MaxFileBytes, p.previewImport)
	upload(clerk, "/products/import/pictures", sheets.MaxZipBytes, p.importPictures)
	upload(clerk, "/orders/tracking", sheets.MaxFileBytes, p.previewTracking)
	upload(owner, "/payments/:id", maxKeyFilesBytes, p.enterCredentials)
	upload(owner, "/bills", bills.MaxFileBytes, p.uploadBill)
}

// requireUploader is requireSession for a form whose body has not been read, and so
// cannot be held. It says so on the sign-in, which leads back to the form's page.
func (p *Pages) requireUploader(c *gin.Context) error {
	if err := p.loadSession(c); err != nil {
		return err
	}
	if SignedIn(c) {
		return nil
	}
	c.Abort()
	next := tabOf(c)
	if from, err := url.Parse(c.Request.Referer()); err == nil && strings.HasPrefix(from.Path, homePath+"/") {
		next = from.RequestURI()
	}
	return p.Warn(c, withNext(signInPath, next), i18n.M("resume.upload"))
}

// requireUploadToken is requireFormToken, but leads a page from an earlier session back to its form.
func (p *Pages) requireUploadToken(c *gin.Context) error {
	if view.FormKey(c) == "" || hasFormToken(c) {
		return requireFormToken(c)
	}
	c.Abort()
	return p.Warn(c, p.PageAddress(c), i18n.M("resume.upload"))
}
