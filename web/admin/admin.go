// Package admin is the owner's pages.
package admin

import (
	"github.com/gin-gonic/gin"

	"xiaopu/internal/auth"
	"xiaopu/internal/checkout"
	"xiaopu/web/view"
)

// Pages holds the admin handlers.
type Pages struct {
	*view.Area
}

// New makes the admin pages.
func New(site view.Site, _ *checkout.Service, _ *auth.Service) (*Pages, error) {
	area, err := view.NewArea(site, "storefront", "/admin", func(*gin.Context) any { return nil })
	return &Pages{Area: area}, err
}

// Routes adds the pages to the /admin group.
func (p *Pages) Routes(*gin.RouterGroup) {}
