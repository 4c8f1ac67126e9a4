package simulation

import (
	"bytes"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/pem"
	"log/slog"
	"net/http"
	"sync"

	"gorm.io/gorm"

	"xiaopu/internal/books/accounts"
	"xiaopu/internal/books/bills"
	"xiaopu/internal/books/ledger"
	"xiaopu/internal/books/reconcile"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/service/checkout"
	"xiaopu/internal/service/command"
	"xiaopu/internal/service/fulfilment"
	"xiaopu/internal/service/links"
	"xiaopu/internal/service/money"
	"xiaopu/internal/service/setup"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/settings"
	"xiaopu/models"
	"xiaopu/payment"
	"xiaopu/payment/openapi"
	"xiaopu/payment/sandbox"
	"xiaopu/payment/wap"
)

const orderPrefix = "SIMUL"

// shop is the real parts, wired as the app wires them.
type shop struct {
	w  *world
	at db.Location
	db *db.DB
	// accounts are Alipay's two in order of preference, and then WeChat Pay's.
	accounts []payment.Account

	ledger     *ledger.Ledger
	reconciler *reconcile.Reconciler
	bills      *bills.Service
	checkout   *checkout.Service
	fulfilment *fulfilment.Service
	money      *money.Service
	links      *links.Service
	setup      *setup.Service
}

var cashierKeys = sync.OnceValues(sandbox.NewKeys)

// makeKeys returns the shortest keys that hold a SHA-256 signature, since signing is much of a long run's time.
func makeKeys(w *world) sandbox.Keys {
	short := func() string {
		key, err := rsa.GenerateKey(rand.Reader, 512) //nolint:gosec // It guards nothing.
		w.must(err)
		der, err := x509.MarshalPKCS8PrivateKey(key)
		w.must(err)
		return string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: der}))
	}
	made, err := cashierKeys()
	w.must(err)
	made.AppPrivateKey, made.OpenAPIPrivateKey = short(), short()
	return made
}

// parseKey reads a key that the shop's own parser would refuse as too short.
func parseKey(w *world, text string) *rsa.PrivateKey {
	block, _ := pem.Decode([]byte(text))
	parsed, err := x509.ParsePKCS8PrivateKey(block.Bytes)
	w.must(err)
	key, ok := parsed.(*rsa.PrivateKey)
	if !ok {
		w.t.Fatalf("the cashier's key is a %T", parsed)
	}
	return key
}

func openShop(w *world, at db.Location) *shop {
	client := &http.Client{Transport: transport(w.carryCall)}
	appKey, alipayKey := parseKey(w, w.keys.AppPrivateKey), parseKey(w, w.keys.OpenAPIPrivateKey)
	current, err := openapi.New(openapi.Config{
		Gateway: gatewayOrigin + sandbox.OpenAPIGatewayPath, AppID: w.keys.AppID, SellerID: w.keys.Partner,
		PrivateKey: appKey, AlipayPublicKey: &alipayKey.PublicKey, HTTPClient: client, Now: w.clock,
	})
	w.must(err)
	old, err := wap.New(wap.Config{
		Gateway: gatewayOrigin + sandbox.WAPGatewayPath, Partner: w.keys.Partner, SellerAccount: w.keys.SellerAccount,
		SignType: wap.MD5, MD5Key: w.keys.MD5Key, HTTPClient: client, Now: w.clock,
	})
	w.must(err)
	s := &shop{w: w, at: at, accounts: []payment.Account{
		{Driver: current, Interface: models.OpenAPI, Merchant: w.keys.AppID, Seller: w.keys.Partner},
		{Driver: old, Interface: models.WAP, Merchant: w.keys.Partner, Seller: w.keys.Partner},
		newWeChatAccount(w, client),
	}}
	s.restart()
	s.write(func(tx *gorm.DB) error { return settings.Key[string]("order_prefix").Set(tx, orderPrefix) })
	return s
}

// restart keeps nothing but the database's file and the drivers' credentials.
func (s *shop) restart() {
	if s.db != nil {
		s.w.must(s.db.Close())
	}
	var err error
	s.db, err = db.Open(s.w.ctx, s.at)
	s.w.must(err)
	now, log := s.w.clock, slog.New(slog.DiscardHandler)
	commands := &command.Runner{DB: s.db, Now: now}
	registry, err := accounts.Open(s.w.ctx, s.db, s.accounts...)
	s.w.must(err)
	s.accounts = registry.All()
	s.ledger = ledger.New(s.db, now)
	// Concurrent calls would reach the cashier in an order that no seed decides.
	s.reconciler = &reconcile.Reconciler{DB: s.db, Ledger: s.ledger, Accounts: registry, NotifyOrigin: shopOrigin, Now: now, Log: log, CallsAtOnce: 1}
	s.bills = &bills.Service{DB: s.db, Ledger: s.ledger, Accounts: registry, OrderPrefix: orderPrefix, Now: now, Log: log}
	s.checkout = &checkout.Service{
		Commands: commands, Ledger: s.ledger, Reconciler: s.reconciler,
		Accounts: registry, NotifyOrigin: shopOrigin, OrderPrefix: orderPrefix, OrderTimeout: orderTimeout,
	}
	s.fulfilment = &fulfilment.Service{Commands: commands, Reconciler: s.reconciler}
	s.money = &money.Service{Commands: commands, Reconciler: s.reconciler, Bills: s.bills, Accounts: registry}
	s.links = &links.Service{Commands: commands, Reconciler: s.reconciler, Accounts: registry}
	s.setup = &setup.Service{Commands: commands}
}

func (s *shop) switchInterface() {
	s.accounts[0], s.accounts[1] = s.accounts[1], s.accounts[0]
	s.restart()
}

// work is one round of the shop's background workers.
func (s *shop) work() {
	if err := s.reconciler.Pass(s.w.ctx); !isGatewayFailure(err) {
		s.w.must(err)
	}
	fetched, err := s.bills.Fetch(s.w.ctx)
	s.w.must(err)
	for range fetched.Matched {
		s.w.count("bill: fetched")
	}
}

func (s *shop) read() *gorm.DB { return s.db.Read(s.w.ctx) }

func (s *shop) order(of *story) *models.Order {
	order, err := orders.ByNumber(s.read(), of.number)
	s.w.must(err)
	return order
}

func (s *shop) stock(variant int64) (units int) {
	s.w.must(s.read().Raw("SELECT stock FROM variants WHERE id = ?", variant).Scan(&units).Error)
	return units
}

func (s *shop) write(change func(*gorm.DB) error) { s.w.must(s.db.Write(s.w.ctx, change)) }

// uploadBill is the owner uploading every other day's Alipay bill as soon as it is
// ready, as a WAP shop must. The days between are left to be fetched.
func (w *world) uploadBill() {
	file, err := w.cashier.Bill(w.nextUpload)
	if err != nil {
		return // It is not ready, or the sales are over.
	}
	w.nextUpload = w.nextUpload.AddDate(0, 0, 2)
	for range 2 {
		_, err := w.shop.money.UploadBill(w.ctx, owner, money.UploadBillCommand{File: bytes.NewReader(file)})
		w.must(err)
	}
	w.count("bill: uploaded, twice")
}
