// Package doctor checks that a shop is fit to take real money, and says how to mend it.
package doctor

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"sync"
	"time"

	"xiaopu/internal/books/accounts"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/i18n"
	"xiaopu/models"
	"xiaopu/payment"
)

// callsTimeout bounds all the network checks together, since they run side by side.
const callsTimeout = 12 * time.Second

// Doctor checks one shop.
type Doctor struct {
	Config config.Config
	// DB is nil before the first start, and if the database does not open.
	DB *db.DB
	// Accounts builds a live shop's drivers on a client whose replies the doctor can see. The default account is first.
	Accounts func(context.Context, *http.Client) ([]payment.Account, error)
	// Stored are those of the accounts that were connected on the admin pages.
	Stored []accounts.Stored
	// Current, if set, returns the doctor to use in this one's place, which also knows the accounts that are stored now.
	Current func(context.Context) (*Doctor, error)
	// Transport carries every call. Nil is the default one.
	Transport http.RoundTripper
	Now       func() time.Time
}

// Local runs the checks that need no network.
func (d *Doctor) Local(ctx context.Context) Report {
	current, err := d.current(ctx)
	if err != nil {
		return Report{BadDatabase(err)}
	}
	return current.withFormFields(slices.Concat(current.checkSetUp(ctx), current.checkData(ctx)))
}

func (d *Doctor) current(ctx context.Context) (*Doctor, error) {
	if d.Current == nil {
		return d, nil
	}
	return d.Current(ctx)
}

// Run runs every check, and notes the time for [LastPassed] if none fails.
func (d *Doctor) Run(ctx context.Context) (Report, error) {
	current, err := d.current(ctx)
	if err != nil {
		return Report{BadDatabase(err)}, nil
	}
	if current.Config.Payment.Sandbox {
		return current.Local(ctx), nil
	}
	built, report := current.checkAccounts(ctx)
	report = current.withFormFields(append(report, current.checkData(ctx)...))
	if len(built) == 0 {
		return report, nil
	}
	return report, current.recordPass(ctx, built, report)
}

// Try runs the checks that concern the accounts, for ones that are not in use yet. It notes nothing.
func (d *Doctor) Try(ctx context.Context) Report {
	_, report := d.checkAccounts(ctx)
	return d.withFormFields(report)
}

// checkAccounts returns no accounts if they cannot be built.
func (d *Doctor) checkAccounts(ctx context.Context) ([]payment.Account, Report) {
	clock := &driftMeter{next: d.transport(), now: d.Now}
	built, err := d.Accounts(ctx, &http.Client{Transport: clock})
	if err != nil { // checkSetUp reports it as a failure.
		return nil, d.checkSetUp(ctx)
	}

	calls, cancel := context.WithTimeout(ctx, callsTimeout)
	defer cancel()
	gateways, routes := make(Report, len(built)), make([]Report, len(built))
	var group sync.WaitGroup
	for i, account := range built {
		group.Go(func() { gateways[i] = d.checkGateway(calls, account) })
		group.Go(func() { routes[i] = d.checkRoute(calls, account) })
	}
	group.Wait()

	// Every route shows the same TLS certificate.
	reached := withoutRepeats(slices.Concat(routes...))
	return built, slices.Concat(d.checkSetUp(ctx), gateways, reached, Report{clock.check(d.nameProviders())})
}

// providers returns the interface that new payments use at each provider that the shop has.
func (d *Doctor) providers() []models.Interface {
	switch merchant := d.Config.Payment; {
	case !merchant.WeChat.Configured():
		return []models.Interface{merchant.Interface}
	case merchant.WAP.Configured(), merchant.OpenAPI.Configured():
		return []models.Interface{merchant.Interface, models.WeChat}
	}
	return []models.Interface{models.WeChat}
}

// nameProviders returns the name to use in a finding that concerns every account.
func (d *Doctor) nameProviders() i18n.Message {
	if providers := d.providers(); len(providers) == 1 {
		return providerName(providers[0])
	}
	return i18n.M("doctor.provider")
}

func providerName(iface models.Interface) i18n.Message { return i18n.M(iface.Provider().MessageID()) }

func (d *Doctor) transport() http.RoundTripper { return cmp.Or(d.Transport, http.DefaultTransport) }

func withoutRepeats(all Report) (kept Report) {
	seen := map[string]bool{}
	for _, result := range all {
		if finding := result.Finding.In(i18n.English); !seen[finding] {
			seen[finding], kept = true, append(kept, result)
		}
	}
	return kept
}
