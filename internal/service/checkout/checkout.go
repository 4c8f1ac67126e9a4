// Package checkout is what a shopper does: fill a cart, place an order and pay for it.
package checkout

import (
	"time"

	"xiaopu/internal/books/accounts"
	"xiaopu/internal/books/ledger"
	"xiaopu/internal/books/reconcile"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/pricing"
	"xiaopu/internal/shop/settings"
	"xiaopu/internal/shop/staff"
)

// Service carries out those use cases.
type Service struct {
	Commands   *command.Runner
	Ledger     *ledger.Ledger
	Reconciler *reconcile.Reconciler
	Accounts   *accounts.Registry
	// NotifyOrigin is where Alipay's servers reach the shop. It never comes from a request.
	NotifyOrigin string
	OrderPrefix  string
	OrderTimeout time.Duration

	Finder *orders.Finder
	Hasher staff.Hasher
	Limits Limits
	// OnPlaced, if set, is called for each new order once it is on disk.
	OnPlaced func()

	// Every checkout reads these while it holds up the other writes.
	shipping settings.Decoded[pricing.Shipping]
	stepped  settings.Decoded[pricing.Stepped]
	shop     settings.Decoded[settings.Shop]
}
