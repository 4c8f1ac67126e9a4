package app

import (
	"context"
	"fmt"
	"path/filepath"

	"xiaopu/internal/config"
	"xiaopu/internal/settings"
	"xiaopu/models"
	"xiaopu/payment"
	"xiaopu/payment/keys"
	"xiaopu/payment/sandbox"
	"xiaopu/payment/wap"
)

const sandboxKeysKey settings.Key[sandbox.Keys] = "sandbox_keys"

// openAccount builds the driver. The test cashier only gives it other
// credentials and another address, so the demo runs the code that production runs.
func (a *App) openAccount(ctx context.Context) (payment.Account, error) {
	account := payment.Account{Interface: models.WAP, Test: a.cfg.Payment.Sandbox}
	merchant, driver := a.cfg.Payment.WAP, wap.Config{Now: a.now}
	var err error
	if a.cfg.Payment.Sandbox {
		if merchant, err = a.openCashier(ctx); err != nil {
			return account, fmt.Errorf("test cashier: %w", err)
		}
		driver.Cashier, driver.AllowLocalhost = sandbox.WAPGatewayPath, true
	}

	driver.Gateway, driver.Partner, driver.SignType = merchant.Gateway, merchant.Partner, wap.SignType(merchant.SignType)
	driver.SellerAccount, driver.SellerID, driver.MD5Key = merchant.SellerAccount, merchant.SellerID, string(merchant.MD5Key)
	if driver.SignType == wap.RSA {
		if driver.PrivateKey, err = keys.ParsePrivate(string(merchant.PrivateKey)); err != nil {
			return account, err
		}
		if driver.AlipayPublicKey, err = keys.ParsePublic(string(merchant.AlipayPublicKey)); err != nil {
			return account, err
		}
	}
	account.Gateway, err = wap.New(driver)
	return account, err
}

// openCashier starts the test cashier and gives the credentials that it accepts.
func (a *App) openCashier(ctx context.Context) (config.WAP, error) {
	made, err := sandboxKeysKey.Ensure(ctx, a.db, sandbox.NewKeys)
	if err != nil {
		return config.WAP{}, err
	}
	alipayKey, err := made.AlipayPublicKey()
	if err != nil {
		return config.WAP{}, err
	}
	signType := a.cfg.Payment.WAP.SignType
	a.cashier, err = sandbox.Open(sandbox.Config{
		Keys: made, SignType: signType, Dir: filepath.Join(a.cfg.DataDir, "sandbox"),
		NotifyOrigin: a.notifyOrigin(), Now: a.now, Log: a.log,
	})
	return config.WAP{
		Gateway: a.LocalURL() + sandbox.WAPGatewayPath, Partner: made.Partner, SellerAccount: made.SellerAccount,
		SignType: signType, MD5Key: config.Secret(made.MD5Key),
		PrivateKey: config.Secret(made.MerchantPrivateKey), AlipayPublicKey: config.Secret(alipayKey),
	}, err
}
