package app

import (
	"context"
	"errors"
	"fmt"
	"net"

	"xiaopu/internal/books/accounts"
	"xiaopu/internal/books/bills"
	"xiaopu/internal/books/ledger"
	"xiaopu/internal/books/reconcile"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/service/command"
	"xiaopu/internal/service/money"
	"xiaopu/internal/shop/images"
	"xiaopu/internal/shop/orders"
)

// Parts is the shop without its server.
type Parts struct {
	Accounts   *accounts.Registry
	Ledger     *ledger.Ledger
	Reconciler *reconcile.Reconciler
	Bills      *bills.Service
	Money      *money.Service
}

// OpenParts builds the parts on the caller's database, for a command that may
// run beside the server. It binds no port, changes no mode and opens no test
// cashier: in the sandbox, its drivers call the cashier of the running server.
func OpenParts(ctx context.Context, cfg config.Config, d *db.DB, opts Options) (*Parts, error) {
	a := newApp(cfg, opts)
	a.db = d
	if cfg.Payment.Sandbox {
		address, err := net.ResolveTCPAddr("tcp", cfg.Listen)
		if err != nil {
			return nil, fmt.Errorf("listen: %w", err)
		}
		a.address = address
		stored, err := a.loadStored(ctx)
		if err != nil {
			return nil, err
		}
		if anyLive(stored) {
			return a.openParts(ctx)
		}
		if err := refuseLiveOrders(d.Read(ctx)); err != nil {
			return nil, err
		}
	}
	return a.openParts(ctx)
}

func (a *App) openParts(ctx context.Context) (*Parts, error) {
	registry, accountsErr := a.openAccounts(ctx)
	prefix, err := orders.Prefix(ctx, a.db)
	if err := errors.Join(accountsErr, err); err != nil {
		return nil, err
	}
	a.commands = &command.Runner{DB: a.db, Now: a.now}
	a.sweeper = &images.Sweeper{DB: a.db, Now: a.now}
	books := ledger.New(a.db, a.now)
	parts := &Parts{
		Accounts: registry, Ledger: books,
		Reconciler: &reconcile.Reconciler{DB: a.db, Ledger: books, Accounts: registry, NotifyOrigin: a.notifyOrigin(), Now: a.now, Log: a.log},
		Bills:      &bills.Service{DB: a.db, Ledger: books, Accounts: registry, OrderPrefix: prefix, Now: a.now, Log: a.log},
	}
	parts.Money = &money.Service{Commands: a.commands, Ledger: books, Reconciler: parts.Reconciler, Bills: parts.Bills, Accounts: registry}
	return parts, nil
}
