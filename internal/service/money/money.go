// Package money is what the owner decides about money: refunds, payments on the
// owner's word, attention items and bills.
package money

import (
	"xiaopu/internal/books/accounts"
	"xiaopu/internal/books/bills"
	"xiaopu/internal/books/ledger"
	"xiaopu/internal/books/reconcile"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
)

// Service carries out those use cases.
type Service struct {
	Commands   *command.Runner
	Ledger     *ledger.Ledger
	Reconciler *reconcile.Reconciler
	Bills      *bills.Service
	Accounts   *accounts.Registry
}

// lockOrder locks an order, checks that its page is up to date, and names it in the audit row.
func lockOrder(tx *command.Tx, id int64, shown revision.Revision) (*models.Order, []models.Refund, error) {
	order, err := orders.Lock(tx.DB, id)
	if err != nil {
		return nil, nil, err
	}
	refunds, err := ledger.RefundsOf(tx.DB, id)
	if err != nil {
		return nil, nil, err
	}
	tx.AuditOrder(order)
	return order, refunds, shown.Check(orderFacts(order, refunds)...)
}
