package admin

import (
	"strconv"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/service/sheets"
	"xiaopu/internal/shop/catalog"
)

func (p *Pages) chooseImportColumns(c *gin.Context) error {
	allowForStoredSheet(c)
	preview, err := p.use.Sheets.ChooseProductColumns(c.Request.Context(), actor(c), chosenColumns(c))
	return p.showImportPreview(c, preview, err)
}

func (p *Pages) chooseTrackingColumns(c *gin.Context) error {
	allowForStoredSheet(c)
	preview, err := p.use.Sheets.ChooseTrackingColumns(c.Request.Context(), actor(c), chosenColumns(c))
	return p.showTrackingPreview(c, preview, err)
}

func chosenColumns(c *gin.Context) sheets.ChooseColumnsCommand {
	choice := sheets.ColumnChoice{Fields: map[int]catalog.Field{}, Carrier: c.PostForm("carrier")}
	for i := range sheets.MaxChosenColumns {
		if field, sent := c.GetPostForm("column_" + strconv.Itoa(i)); sent {
			choice.Fields[i] = catalog.Field(field)
		}
	}
	return sheets.ChooseColumnsCommand{ColumnChoice: choice, Token: c.PostForm("sheet")}
}
