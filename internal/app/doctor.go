package app

import (
	"context"
	"net/http"

	"xiaopu/internal/books/accounts"
	"xiaopu/internal/ops/doctor"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/models"
	"xiaopu/payment"
)

// NewDoctor makes the doctor of a shop, which need not be running. The database may be nil.
func NewDoctor(cfg config.Config, d *db.DB, opts Options) *doctor.Doctor {
	checks := &doctor.Doctor{
		Config: cfg, DB: d, Now: newApp(cfg, opts).now,
		Accounts: func(ctx context.Context, client *http.Client) ([]payment.Account, error) {
			a := newApp(cfg, opts)
			a.gatewayClient = client
			return a.buildAccounts(ctx)
		},
	}
	if d != nil && cfg.BaseURL != "" {
		checks.Current = func(ctx context.Context) (*doctor.Doctor, error) { return newApp(cfg, opts).addStored(ctx, *checks) }
	}
	return checks
}

// addStored returns a doctor that also checks the first stored account of each interface that the configuration lacks.
func (a *App) addStored(ctx context.Context, checks doctor.Doctor) (*doctor.Doctor, error) {
	store, err := accounts.LoadStore(checks.DB.Read(ctx))
	if err != nil {
		return nil, err
	}
	merchant := &checks.Config.Payment
	var added []accounts.Stored
	for _, stored := range store.Connected() {
		has := map[models.Interface]bool{
			models.WAP: merchant.WAP.Configured(), models.OpenAPI: merchant.OpenAPI.Configured(), models.WeChat: merchant.WeChat.Configured(),
		}
		if has[stored.Interface] || stored.Off && len(added) > 0 {
			continue
		}
		if stored.Interface != models.WeChat && !has[models.WAP] && !has[models.OpenAPI] {
			merchant.Interface = stored.Interface
		}
		stored.InUse.Apply(stored.Interface, merchant)
		merchant.Sandbox, added = false, append(added, stored)
	}
	buildConfigured := checks.Accounts
	checks.Current, checks.Stored = nil, added
	checks.Accounts = func(ctx context.Context, client *http.Client) (all []payment.Account, err error) {
		if !a.cfg.Payment.Sandbox {
			if all, err = buildConfigured(ctx, client); err != nil {
				return nil, err
			}
		}
		return a.appendStored(ctx, all, added, client)
	}
	return &checks, nil
}
