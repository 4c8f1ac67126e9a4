package view

import (
	"strconv"

	"github.com/gin-gonic/gin"
	"gorm.io/gorm"

	"xiaopu/internal/shop/orders"
	"xiaopu/models"
)

// ServeRequestPhoto answers with the order's photo that the path names, or with ?small its
// thumbnail. The caller has checked who asks. No cache may keep it, so that erasing it is final.
func ServeRequestPhoto(c *gin.Context, conn *gorm.DB, order *models.Order) error {
	id, _ := strconv.ParseInt(c.Param("id"), 10, 64) // No photo has the id zero.
	size := orders.FullPhoto
	if _, small := c.GetQuery("small"); small {
		size = orders.PhotoThumbnail
	}
	photo, err := orders.OpenPhoto(conn, order.ID, id, size)
	if err != nil {
		return err
	}
	sendPicture(c, "photo.jpg", "private, no-store", photo)
	return nil
}
