package admin

import (
	"strconv"

	"github.com/gin-gonic/gin"
	"gorm.io/gorm"

	"xiaopu/internal/catalog"
	"xiaopu/internal/fault"
	"xiaopu/internal/i18n"
	"xiaopu/models"
)

// The parts of a variant's row that the catalog never finds fault with.
const (
	fieldID         catalog.Field = "id"
	fieldShownStock catalog.Field = "shown_stock"
	fieldRemove     catalog.Field = "remove"
)

type productPage struct {
	catalog.ProductForm
	// Saved is the product as shoppers see it. It is zero for a new one.
	Saved      models.Product
	Categories []models.Category
	// RowAdded gives the last row the focus.
	RowAdded bool
}

// At names a field of a variant's row.
func (productPage) At(row int, field catalog.Field) string { return field.At(row) }

// HasRoom reports whether another row may be added.
func (p productPage) HasRoom() bool { return len(p.Variants) < catalog.MaxVariants }

func (p *Pages) newProduct(c *gin.Context) error {
	return p.showProduct(c, productPage{ProductForm: catalog.NewForm()}, nil)
}

func (p *Pages) editProduct(c *gin.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	var form catalog.ProductForm
	// One snapshot, so that the stamp and the stock figures are of the same moment.
	err = p.shop.DB.Snapshot(c.Request.Context(), func(tx *gorm.DB) (err error) {
		form, err = catalog.Edit(tx, id)
		return err
	})
	if err != nil {
		return err
	}
	return p.showProduct(c, productPage{ProductForm: form}, nil)
}

func (p *Pages) saveProduct(c *gin.Context) error {
	form, err := readProductForm(c)
	if err != nil {
		return err
	}
	if c.PostForm("add_variant") != "" {
		form.Variants = append(form.Variants, catalog.VariantForm{})
		return p.showProduct(c, productPage{ProductForm: form, RowAdded: true}, nil)
	}

	var id int64
	refusal := p.shop.DB.Write(c.Request.Context(), func(tx *gorm.DB) (err error) {
		id, err = catalog.Save(tx, form, p.shop.Now())
		return err
	})
	if refusal == nil {
		return p.Done(c, productsPath+"/"+strconv.FormatInt(id, 10), i18n.M("admin.product.saved"))
	}
	if fault.Is(refusal, fault.Conflict) {
		if form, err = catalog.Refresh(p.read(c), form); err != nil {
			return err
		}
	}
	return p.showProduct(c, productPage{ProductForm: form}, refusal)
}

// showProduct shows the form, with its refusal if it has one.
func (p *Pages) showProduct(c *gin.Context, page productPage, refusal error) (err error) {
	if page.Categories, err = catalog.AllCategories(p.read(c)); err != nil {
		return err
	}
	if page.ID != 0 {
		if page.Saved, err = catalog.ByID(p.read(c), page.ID); err != nil {
			return err
		}
	}
	if refusal != nil {
		return p.Refuse(c, "product", page, refusal)
	}
	return p.Page(c, "product", page)
}

func readProductForm(c *gin.Context) (catalog.ProductForm, error) {
	id, err := pathID(c)
	if err != nil {
		return catalog.ProductForm{}, err
	}
	form := catalog.ProductForm{
		ID: id, Stamp: c.PostForm("stamp"), Name: c.PostForm("name"), Description: c.PostForm("description"),
		Category: c.PostForm("category"), OnSale: c.PostForm("on_sale") != "",
	}
	for row := 0; c.Request.PostForm.Has(fieldID.At(row)); row++ {
		typed := func(field catalog.Field) string { return c.PostForm(field.At(row)) }
		variantID, err := strconv.ParseInt(typed(fieldID), 10, 64)
		if err != nil {
			return form, fault.New(fault.Invalid, "error.bad_form")
		}
		form.Variants = append(form.Variants, catalog.VariantForm{
			ID: variantID, SKU: typed(catalog.FieldSKU), Name: typed(catalog.FieldVariant),
			Price: typed(catalog.FieldPrice), ListPrice: typed(catalog.FieldListPrice),
			Stock: typed(catalog.FieldStock), ShownStock: typed(fieldShownStock), Remove: typed(fieldRemove) != "",
		})
	}
	return form, nil
}
