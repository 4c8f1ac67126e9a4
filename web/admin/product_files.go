package admin

import (
	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/service/products"
	"xiaopu/internal/shop/catalog"
	"xiaopu/web/view"
)

// productFormRoom holds the fields of a hundred variants and of the longest description.
var productFormRoom = view.Room{FileBytes: maxPicturesBytes, FieldBytes: 1 << 20, Parts: 5000}

// signedOutRoom is the most that somebody without a session can make the shop read.
var signedOutRoom = view.Room{FileBytes: 7 << 20, FieldBytes: productFormRoom.FieldBytes, Parts: productFormRoom.Parts}

// ProductFormRoutes adds the product form to an /admin group that has not read the body.
// A page sends it with files. A script sends it without, and readPlainForm reads that.
func (p *Pages) ProductFormRoutes(public *gin.RouterGroup, readPlainForm func(*gin.Context) error) {
	read := func(c *gin.Context) error {
		if c.ContentType() != gin.MIMEMultipartPOSTForm {
			return readPlainForm(c)
		}
		if err := p.loadSession(c); err != nil {
			return err
		}
		if SignedIn(c) {
			return productFormRoom.ReadUpload(c)
		}
		err := signedOutRoom.ReadWithoutFiles(c) // The typing is held through the sign-in, and a stranger stores nothing.
		if fault.Is(err, fault.TooLarge) {
			// Not a redirect: a browser that is cut off while sending shows only an error's page.
			c.Abort()
			return p.Refuse(c, "login", signInPage{Next: p.PageAddress(c)}, fault.New(fault.Denied, "resume.upload"))
		}
		return err
	}
	clerk := public.Group("", p.Handle(read), p.Handle(p.requireSession), p.Handle(requireFormToken), p.Handle(limitAccountant))
	clerk.POST("/products/new", p.Handle(p.saveProduct))
	clerk.POST("/products/:id", p.Handle(p.saveProduct))
}

// stagePictures stores the pictures that came with the form and puts them on the page, with the files that it refused.
func (p *Pages) stagePictures(c *gin.Context, page *productPage) error {
	gallery, err := p.use.Products.StagePictures(c.Request.Context(), actor(c), postedFiles(c, string(catalog.FieldPhotos)))
	if err != nil {
		return err
	}
	for _, picture := range gallery.Pictures {
		page.AddPhoto(picture.Name)
	}
	described, err := p.use.Products.StagePictures(c.Request.Context(), actor(c), postedFiles(c, "description_pictures"))
	if err != nil {
		return err
	}
	for _, picture := range described.Pictures {
		page.Layout.AddPicture(picture)
	}
	page.RefusedPhotos, page.RefusedBlocks = gallery.Refused, described.Refused
	return nil
}

// missingPictures returns a fault if a picture that was chosen is not on the page. The form is then not saved without it.
func (page productPage) missingPictures(c *gin.Context) error {
	if view.FilesWereLost(c) {
		return fault.New(fault.Invalid, "editor.files_lost")
	}
	if len(page.RefusedPhotos)+len(page.RefusedBlocks) > 0 {
		return fault.New(fault.Invalid, "editor.files_refused")
	}
	return nil
}

func postedFiles(c *gin.Context, field string) (files []products.File) {
	for _, file := range view.Uploads(c, field) {
		files = append(files, products.File{Name: file.Filename, Content: file.Open()})
	}
	return files
}
