package web

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/db"
	"xiaopu/web/view"
)

func health(d *db.DB) gin.HandlerFunc {
	return func(c *gin.Context) {
		if err := d.Ping(c.Request.Context()); err != nil {
			view.Log(c, err)
			c.String(http.StatusServiceUnavailable, "the database does not answer\n")
			return
		}
		c.String(http.StatusOK, "ok\n")
	}
}
