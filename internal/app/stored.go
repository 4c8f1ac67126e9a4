package app

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"xiaopu/internal/books/accounts"
	"xiaopu/internal/ops/doctor"
	"xiaopu/internal/platform/config"
	"xiaopu/models"
	"xiaopu/payment"
)

var errNoBaseURL = errors.New("base_url is empty, but a payment account was connected on the admin pages; " +
	"set base_url to the shop's public address")

// storedAccounts builds the drivers of the accounts that the owner set up on the admin pages.
type storedAccounts struct {
	app *App
	// configured are the configuration's accounts, not counting the test cashier's.
	configured []payment.Account

	mu      sync.Mutex
	edition atomic.Int64 // Of the store that the registry holds.
}

// withOnly returns a configuration whose one account has the given credentials.
func withOnly(cfg config.Config, iface models.Interface, credentials accounts.Credentials) config.Config {
	was := cfg.Payment
	cfg.Payment = config.Payment{
		Interface: iface, WAP: config.WAP{Gateway: was.WAP.Gateway}, OpenAPI: config.OpenAPI{Gateway: was.OpenAPI.Gateway},
		WeChat: config.WeChat{Gateway: was.WeChat.Gateway, OAuthGateway: was.WeChat.OAuthGateway},
	}
	credentials.Apply(iface, &cfg.Payment)
	return cfg
}

// buildStored builds the driver of a stored account from one of its two sets of credentials.
func (a *App) buildStored(ctx context.Context, stored accounts.Stored, credentials accounts.Credentials, client *http.Client) (payment.Account, error) {
	builder := &App{cfg: withOnly(a.cfg, stored.Interface, credentials), log: a.log, now: a.now, gatewayClient: client}
	built, err := builder.buildAccounts(ctx)
	if err != nil {
		return payment.Account{}, fmt.Errorf("stored account %d: %w", stored.Number, err)
	}
	account := built[0]
	account.ID, account.Stored, account.Off, account.NotifyOrigin = stored.AccountID, true, stored.Off, a.cfg.BaseURL
	return account, nil
}

// appendStored adds the accounts that the credentials in use make.
func (a *App) appendStored(ctx context.Context, all []payment.Account, connected []accounts.Stored, client *http.Client) ([]payment.Account, error) {
	for _, stored := range connected {
		account, err := a.buildStored(ctx, stored, stored.InUse, client)
		if err != nil {
			return nil, err
		}
		all = append(all, account)
	}
	return all, nil
}

// loadStored returns the connected accounts of the database.
func (a *App) loadStored(ctx context.Context) ([]payment.Account, error) {
	store, err := accounts.LoadStore(a.db.Read(ctx))
	if err != nil {
		return nil, err
	}
	all, err := a.appendStored(ctx, nil, store.Connected(), a.gatewayClient)
	if err != nil {
		return nil, err
	}
	for i, account := range all {
		all[i] = a.metrics.Meter(account)
	}
	if len(all) > 0 && a.cfg.BaseURL == "" {
		return nil, errNoBaseURL
	}
	return all, nil
}

func anyLive(all []payment.Account) bool {
	return slices.ContainsFunc(all, func(account payment.Account) bool { return !account.Test })
}

// Build returns the account that the entered credentials make.
func (s *storedAccounts) Build(ctx context.Context, stored accounts.Stored) (payment.Account, error) {
	return s.app.buildStored(ctx, stored, stored.Entered, nil)
}

// Check runs the doctor on the entered credentials.
func (s *storedAccounts) Check(ctx context.Context, stored accounts.Stored) doctor.Report {
	checks := doctor.Doctor{
		Config: withOnly(s.app.cfg, stored.Interface, stored.Entered), DB: s.app.db, Now: s.app.now, Stored: []accounts.Stored{stored},
		Accounts: func(ctx context.Context, client *http.Client) ([]payment.Account, error) {
			account, err := s.app.buildStored(ctx, stored, stored.Entered, client)
			if err != nil {
				return nil, err
			}
			return []payment.Account{account}, nil
		},
	}
	return checks.Try(ctx)
}

// Follow brings the registry up to date with the database, and takes the shop live with its first live account.
func (s *storedAccounts) Follow(ctx context.Context) error {
	a := s.app
	if a.cfg.BaseURL == "" { // No account can be stored.
		return nil
	}
	edition, err := accounts.Edition(a.db.Read(ctx))
	if err != nil {
		return err
	}
	if edition == s.edition.Load() {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if edition == s.edition.Load() {
		return nil
	}
	stored, err := a.loadStored(ctx)
	if err != nil {
		return err
	}
	a.accounts.SetStored(stored, a.cfg.Payment.Sandbox)
	a.pages.Drop()
	if anyLive(stored) {
		if err := a.goLive(ctx); err != nil {
			return err
		}
	}
	s.edition.Store(edition)
	return nil
}

// followFirst keeps a form or a gateway's message from meeting accounts that
// another instance has changed. Other pages follow within a pass.
func (s *storedAccounts) followFirst(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodPost || strings.HasPrefix(r.URL.Path, "/pay/") {
			if err := s.Follow(r.Context()); err != nil && r.Context().Err() == nil {
				s.app.log.ErrorContext(r.Context(), "could not follow the stored accounts", "error", err)
			}
		}
		next.ServeHTTP(w, r)
	})
}

// cashierOpen reports whether the test cashier still takes the shop's payments.
func (a *App) cashierOpen() bool { return a.cashier != nil && !a.accounts.Default().Stored }

func (a *App) serveCashier(w http.ResponseWriter, r *http.Request) {
	if !a.cashierOpen() {
		http.NotFound(w, r)
		return
	}
	a.cashier.ServeHTTP(w, r)
}

func (a *App) deliverTestNotifications(ctx context.Context) error {
	if !a.cashierOpen() {
		return nil
	}
	return a.cashier.Deliver(ctx)
}
