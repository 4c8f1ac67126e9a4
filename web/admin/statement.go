package admin

import (
	"io"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/books/statement"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/spreadsheet"
	"xiaopu/internal/service/sheets"
	"xiaopu/web/view"
)

const (
	statementPath = "/admin/statement"
	// statementRows is the most products, and the most invoices, on the page. The workbook has them all.
	statementRows = 20
)

func (p *Pages) statementRoutes(owner gin.IRoutes) {
	owner.GET("/statement", p.Handle(p.showStatement))
	for format := range downloadFormats {
		owner.GET("/statement/export"+format.Extension(), p.Handle(p.exportStatement(format)))
	}
}

type statementPage struct {
	statement.Overview
	// Over is set once the month has ended.
	Over bool
}

// Name returns the month as people write it.
func (p statementPage) Name() i18n.Message {
	start := p.Month.Start()
	return i18n.M("statement.month", "Year", start.Year(), "Month", i18n.M("statement.month."+start.Format("01")))
}

// statementScope reads the month that is asked for, which is by default the present one.
func (p *Pages) statementScope(c *gin.Context) (scope statement.Scope, err error) {
	scope = statement.Scope{Month: statement.MonthOf(p.now()), Test: p.test()}
	if text := c.Query("month"); text != "" {
		scope.Month, err = statement.ParseMonth(text)
	}
	return scope, err
}

func (p *Pages) showStatement(c *gin.Context) error {
	scope, err := p.statementScope(c)
	if err != nil {
		return err
	}
	overview, err := p.months.Overview(c.Request.Context(), p.reader.DB, scope, statementRows)
	if err != nil {
		return err
	}
	return p.Page(c, "statement", statementPage{Overview: overview, Over: !p.now().Before(scope.Month.Next().Start())})
}

func (p *Pages) exportStatement(format spreadsheet.Format) func(*gin.Context) error {
	return func(c *gin.Context) error {
		scope, err := p.statementScope(c)
		if err != nil {
			return err
		}
		if format == spreadsheet.Workbook {
			p.months.Forget() // A workbook holds all the month's products too, and a small server has no room for both.
		}
		return p.sendSheet(c, "statement-"+scope.Month.String(), format, func(w io.Writer) error {
			return p.use.Sheets.ExportStatement(c.Request.Context(), actor(c), w, sheets.Export{Format: format, Language: view.Language(c)}, scope)
		})
	}
}
