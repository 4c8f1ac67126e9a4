package admin

import (
	"github.com/gin-gonic/gin"

	"xiaopu/internal/ledger"
	"xiaopu/internal/orders"
	"xiaopu/models"
)

// homeRows is the most that the home page shows of each list.
const homeRows = 5

type homePage struct {
	// Failure is the payment whose shopper could not reach Alipay, if that still stands.
	Failure  *models.Payment
	ToDecide []item
	ToShip   orders.Listing
	LowStock []models.Variant
	LowTotal int
}

func (p *Pages) showHome(c *gin.Context) (err error) {
	var page homePage
	if page.Failure, err = ledger.StandingFailure(p.read(c)); err != nil {
		return err
	}
	open, err := ledger.OpenItems(p.read(c), homeRows)
	if err != nil {
		return err
	}
	page.ToDecide = describeAll(open)
	if page.ToShip, err = orders.ToShip(p.read(c), homeRows); err != nil {
		return err
	}
	if page.LowStock, page.LowTotal, err = orders.RunningOut(p.read(c), 2*homeRows); err != nil {
		return err
	}
	return p.Page(c, "home", page)
}
