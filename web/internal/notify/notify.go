// Package notify answers the gateways' servers.
package notify

import (
	"io"
	"net/http"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/books/accounts"
	"xiaopu/internal/books/ledger"
	"xiaopu/internal/ops/doctor"
	"xiaopu/models"
	"xiaopu/payment"
	"xiaopu/web/view"
)

const notificationLimit = 64 << 10

// Receiver takes notifications, and answers the doctor's probe.
type Receiver struct {
	Ledger *ledger.Ledger
	Doctor *doctor.Doctor
}

// Routes adds each interface's notification routes. One with no account answers 404.
func (r Receiver) Routes(router gin.IRoutes, registry *accounts.Registry) {
	for _, iface := range []models.Interface{models.WAP, models.OpenAPI, models.WeChat} {
		receive := func(c *gin.Context) {
			if account, ok := registry.ByRoute(iface, c.Param("account")); ok {
				r.Receive(c, account)
			} else if c.Param("account") != "" {
				r.answerOnlyProbe(c)
			} else {
				c.Status(http.StatusNotFound)
			}
		}
		path := payment.Account{Interface: iface}.NotifyPath()
		router.POST(path, receive)
		router.POST(path+"/:account", receive)
	}
}

// answerOnlyProbe lets the doctor check the route of a stored account before it is switched on.
func (r Receiver) answerOnlyProbe(c *gin.Context) {
	body, err := io.ReadAll(http.MaxBytesReader(c.Writer, c.Request.Body, notificationLimit))
	if err != nil {
		c.Status(http.StatusBadRequest)
		return
	}
	if !doctor.IsProbe(body) {
		c.Status(http.StatusNotFound)
		return
	}
	reply, err := r.Doctor.Answer(c.Request.Context(), body)
	if err != nil {
		view.Log(c, err)
		c.Status(http.StatusInternalServerError)
		return
	}
	c.String(http.StatusOK, reply)
}

// Receive records one account's notification, and only then acknowledges it.
func (r Receiver) Receive(c *gin.Context, account payment.Account) {
	refuse := func(err error) {
		view.Log(c, err)
		account.Driver.Acknowledge(c.Writer, false)
	}
	// Read whole: the Content-Type that Alipay sends is one that ParseForm rejects.
	body, err := io.ReadAll(http.MaxBytesReader(c.Writer, c.Request.Body, notificationLimit))
	if err != nil {
		refuse(err)
		return
	}
	if doctor.IsProbe(body) {
		reply, err := r.Doctor.Answer(c.Request.Context(), body)
		if err != nil {
			refuse(err)
			return
		}
		c.String(http.StatusOK, reply)
		return
	}
	if err := r.Ledger.Notify(c.Request.Context(), account, c.Request.Header, body); err != nil {
		refuse(err)
		return
	}
	account.Driver.Acknowledge(c.Writer, true)
}
