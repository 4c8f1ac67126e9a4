package admin

import (
	"github.com/gin-gonic/gin"

	"xiaopu/internal/bills"
	"xiaopu/internal/images"
	"xiaopu/internal/sheets"
	"xiaopu/web/view"
)

// UploadRoutes adds the forms that carry files to an /admin group that has not
// read the body. Each states its own limit, and no stranger's body is read.
func (p *Pages) UploadRoutes(router *gin.RouterGroup) {
	upload := func(path string, limit int64, handler func(*gin.Context) error) {
		router.POST(path, p.Handle(p.requireSession), p.Handle(view.ReadUpload(limit)), p.Handle(requireFormToken), p.Handle(handler))
	}
	upload("/products/:id/pictures", maxPicturesBytes, p.withGallery(p.uploadPictures))
	upload("/settings/pictures", images.MaxFileBytes, p.uploadShopPicture)
	upload("/products/import", sheets.MaxFileBytes, p.previewImport)
	upload("/orders/tracking", sheets.MaxFileBytes, p.previewTracking)
	upload("/bills", bills.MaxFileBytes, p.uploadBill)
}
