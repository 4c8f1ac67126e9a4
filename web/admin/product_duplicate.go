package admin

import (
	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/products"
	"xiaopu/web/view"
)

func (p *Pages) duplicateProduct(c *gin.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	cmd := products.DuplicateProductCommand{Submission: view.Submission(c), ID: id}
	draft, err := p.use.Products.DuplicateProduct(c.Request.Context(), actor(c), cmd)
	if err != nil {
		return err
	}
	if draft.LacksDigitalGoods {
		return p.DoneWithWarning(c, productPath(draft.ID), i18n.M("editor.duplicated_digital"))
	}
	return p.Done(c, productPath(draft.ID), i18n.M("editor.duplicated"))
}
