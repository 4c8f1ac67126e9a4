package admin

import (
	"time"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/shop/orders"
)

type pickingPage struct {
	orderFilter
	Picks []orders.Pick
	Held  orders.PackingList
	At    time.Time
}

// Units returns how many units there are to pick.
func (p pickingPage) Units() (sum int) {
	for _, pick := range p.Picks {
		sum += pick.Quantity
	}
	return sum
}

func (p *Pages) showPickingList(c *gin.Context) (err error) {
	page := pickingPage{At: p.now()}
	if page.orderFilter, err = p.orderFilter(c, p.orderQuery(c)); err != nil {
		return err
	}
	if page.Picks, err = orders.PickingList(p.read(c), page.Query); err != nil {
		return err
	}
	if page.Held, err = orders.HeldBack(p.read(c), page.Query, maxSlips); err != nil {
		return err
	}
	return p.Page(c, "picking", page)
}
