// Package alipay answers Alipay's servers, for a fixed list of accounts. The shop
// itself uses package notify, which serves every gateway.
package alipay

import (
	"github.com/gin-gonic/gin"

	"xiaopu/internal/books/ledger"
	"xiaopu/internal/ops/doctor"
	"xiaopu/payment"
	"xiaopu/web/internal/notify"
)

// Routes adds each account's notification route, which also answers the doctor's probe.
func Routes(router gin.IRoutes, books *ledger.Ledger, accounts []payment.Account, checks *doctor.Doctor) {
	receiver := notify.Receiver{Ledger: books, Doctor: checks}
	for _, account := range accounts {
		router.POST(account.NotifyPath(), func(c *gin.Context) { receiver.Receive(c, account) })
	}
}
