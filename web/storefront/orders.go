package storefront

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/orders"
	"xiaopu/models"
)

// withOrder finds the order of the token in the path, which is the only key needed.
func (p *Pages) withOrder(handler func(*gin.Context, *models.Order) error) func(*gin.Context) error {
	return func(c *gin.Context) error {
		order, err := orders.ByToken(p.read(c), c.Param("token"))
		if err != nil {
			return err
		}
		return handler(c, order)
	}
}

func (p *Pages) listOrders(c *gin.Context) error {
	found, err := orders.ByTokens(p.read(c), p.orderTokens(c))
	if err != nil {
		return err
	}
	return p.Page(c, "orders", found)
}

type orderPage struct {
	*models.Order
	Standing  standing
	Timeline  []moment
	Payable   bool
	BlockedBy blockingApp
	Link      string
}

func (p *Pages) showOrder(c *gin.Context, order *models.Order) error {
	events, err := orders.Events(p.read(c), order.ID)
	if err != nil {
		return err
	}
	now := p.shop.Now()
	return p.Page(c, "order", orderPage{
		Order: order, Standing: standingOf(order, now), Timeline: timeline(events),
		Payable: order.Payable(now), BlockedBy: blockedBy(c), Link: p.origin(c) + order.Path(),
	})
}

func showStatus(c *gin.Context, order *models.Order) error {
	c.JSON(http.StatusOK, struct {
		Number   string             `json:"number"`
		Status   models.OrderStatus `json:"status"`
		Total    string             `json:"total"`
		Paid     string             `json:"paid"`
		Refunded string             `json:"refunded"`
	}{order.Number, order.Status, order.Total.String(), order.Received().String(), order.Refunded().String()})
	return nil
}

func (p *Pages) payAgain(c *gin.Context, order *models.Order) error {
	// She may have come from WeChat, to a browser that has none of her cookies.
	if err := p.keepOrder(c, order); err != nil {
		return err
	}
	return p.goToCashier(c, order)
}

func (p *Pages) cancelOrder(c *gin.Context, order *models.Order) error {
	return p.Back(c, order.Path(), p.shop.Cancel(c.Request.Context(), order.ID, models.CancelByShopper))
}
