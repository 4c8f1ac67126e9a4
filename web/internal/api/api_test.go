package api_test

import (
	"encoding/json"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/shop/apitokens"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/models"
)

var allScopes = []apitokens.Scope{
	apitokens.OrdersRead, apitokens.ParcelsWrite, apitokens.ProductsRead, apitokens.ProductsWrite, apitokens.StockWrite,
}

func post(script *shoptest.Visitor, path, body string) *shoptest.Page {
	return script.Send(http.MethodPost, "/api/v1"+path, "application/json", body)
}

func wantBody(t *testing.T, page *shoptest.Page, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(page.Body, part) {
			t.Errorf("%s answered %d %.600s, want %s in it", page.URL.Path, page.Status, page.Body, part)
		}
	}
}

func wantProblem(t *testing.T, page *shoptest.Page, status int, words string) {
	t.Helper()
	if kind := page.Header.Get("Content-Type"); page.Status != status || kind != "application/problem+json" {
		t.Errorf("%s answered %d as %s, want a problem with %d: %.300s", page.URL.Path, page.Status, kind, status, page.Body)
	}
	wantBody(t, page, words)
}

// feed follows the changes to orders as docs/api.md says, one order to a page.
type feed struct {
	t      *testing.T
	script *shoptest.Visitor
	since  time.Time
}

// read returns the numbers of the orders that changed, and calls between after each page.
func (f *feed) read(between func()) (numbers []string) {
	f.t.Helper()
	address := "/api/v1/orders?limit=1&changed_since=" + f.since.UTC().Format(time.RFC3339Nano)
	for cursor := ""; ; between() {
		var page struct {
			Items []struct {
				Number    string    `json:"number"`
				ChangedAt time.Time `json:"changed_at"`
			} `json:"items"`
			NextCursor string `json:"next_cursor"`
		}
		if err := json.Unmarshal([]byte(f.script.Get(address+cursor).WantStatus(http.StatusOK).Body), &page); err != nil {
			f.t.Fatal(err)
		}
		for _, item := range page.Items {
			numbers, f.since = append(numbers, item.Number), item.ChangedAt
		}
		if page.NextCursor == "" {
			return numbers
		}
		cursor = "&cursor=" + page.NextCursor
	}
}

func TestFollowingChangesMissesNone(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	script := shop.Script("ERP", allScopes...)
	first, second, unpaid := shop.Visitor().Buy(shoptest.Tea, 2), shop.Visitor().Buy(shoptest.Tea, 1), shop.Visitor().Place(shoptest.Tea, 1)
	changes := feed{t: t, script: script, since: shop.Now()}
	want := func(got []string, numbers ...string) {
		t.Helper()
		if !slices.Equal(got, numbers) {
			t.Errorf("the changed orders are %v, want %v", got, numbers)
		}
	}
	// A parcel that leaves the status as it is, between two pages, with the clock standing still.
	want(changes.read(sync.OnceFunc(func() {
		post(script, "/orders/"+first.Number+"/parcels", `{"carrier":"顺丰","tracking_number":"SF1","lines":[{"sku":"TEA","quantity":1}]}`).
			WantStatus(http.StatusCreated)
	})), first.Number, second.Number, unpaid.Number, first.Number)

	shop.Advance(time.Hour)
	want(changes.read(func() {}), first.Number, unpaid.Number) // It has expired.

	// A change that commits after a reader has passed the time at which it was made.
	id := shop.Record(second).ID
	err := orders.Change(t.Context(), shop.DB, id, func(tx *gorm.DB, order *models.Order) error {
		changes.since = shop.Now().Add(time.Microsecond)
		want(changes.read(func() {}))
		return orders.SavePackingNote(tx, order, orders.PackingNoteForm{Text: "轻放"})
	})
	if err != nil {
		t.Fatal(err)
	}
	want(changes.read(func() {}), second.Number)
}

func TestAnOrderShowsItsGoodsAndNoSecret(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	shop.Import("sku,name,price,stock\nCARD,点卡,5,0\n")
	shop.SellKeys("CARD", "SECRET-KEY")
	script := shop.Script("ERP", allScopes...)
	order := shop.Visitor().Add("CARD", 1).Buy(shoptest.Tea, 2)
	parcels := "/orders/" + order.Number + "/parcels"

	wantProblem(t, post(script, parcels, `{"carrier":"顺丰","tracking_number":"SF1","lines":[]}`), http.StatusUnprocessableEntity, "body.lines")
	wantProblem(t, post(script, "/stock-changes", `{"sku":"CARD","delta":1}`), http.StatusConflict, "keys")
	keyed := script.With("Idempotency-Key", "one")
	for range 2 {
		post(keyed, parcels, `{"carrier":"顺丰","tracking_number":"SF1","lines":[{"sku":"TEA","quantity":1}]}`).WantStatus(http.StatusCreated)
	}
	wantProblem(t, post(script, parcels, `{"carrier":"顺丰","tracking_number":"SF2","lines":[{"sku":"TEA","quantity":3}]}`),
		http.StatusBadRequest, `at most 1 now.","location":"body.lines[0].quantity"`)
	wantProblem(t, post(keyed, parcels, `{"carrier":"顺丰","tracking_number":"SF2"}`), http.StatusConflict, "Idempotency-Key")
	for _, address := range []string{"/api/v1/orders?status=paid", "/api/v1/orders/" + order.Number} {
		page := script.Get(address)
		wantBody(t, page, `"total":"25.02"`, `"quantity":2,"to_ship":1`, `"tracking_number":"SF1","replacement":false,"lines":[{"sku":"TEA","quantity":1}]`)
		if strings.Contains(page.Body, "SECRET-KEY") || strings.Contains(page.Body, shop.Record(order).Token) {
			t.Errorf("%s shows a secret: %s", address, page.Body)
		}
	}
	wantBody(t, script.Get("/api/v1/orders?status=shipped"), `{"items":[],"next_cursor":""}`)
}

func TestAStockChangeWithAKeyIsDoneOnce(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	script := shop.Script("ERP", allScopes...).With("Idempotency-Key", "one")
	var calls sync.WaitGroup
	for range 4 {
		calls.Go(func() { wantBody(t, post(script, "/stock-changes", `{"sku":"TEA","delta":5}`), `"stock":25`) })
	}
	calls.Wait()
	wantProblem(t, post(script, "/stock-changes", `{"sku":"TEA","delta":6}`), http.StatusConflict, "Idempotency-Key")
	post(shop.Script("till", allScopes...).With("Idempotency-Key", "one"), "/stock-changes", `{"sku":"TEA","delta":-2}`).WantStatus(http.StatusOK)
	wantBody(t, post(script, "/stock-changes", `{"delta":5, "sku":"TEA"}`), `"stock":25`)
	if got := shop.Stock(shoptest.Tea); got != 23 {
		t.Errorf("the stock is %d, want 23", got)
	}
	shop.Owner().Get("/admin/audit").WantText("API: ERP", "TEA +5", "API: till", "TEA -2")
}

func TestEveryErrorIsAProblem(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	shop.Import("sku,name,price,stock\nFREE,散茶,5,\n")
	script := shop.Script("ERP", allScopes...)
	for _, c := range []struct {
		method, path, body string
		status             int
		words              string
	}{
		{http.MethodGet, "/nothing", "", http.StatusNotFound, "no such route"},
		{http.MethodDelete, "/orders", "", http.StatusNotFound, "no such route"},
		{http.MethodGet, "/orders/X1", "", http.StatusNotFound, "order"},
		{http.MethodGet, "/orders?cursor=x", "", http.StatusBadRequest, "cursor"},
		{http.MethodGet, "/orders?changed_since=today", "", http.StatusUnprocessableEntity, "changed_since"},
		{http.MethodGet, "/orders?state=paid", "", http.StatusUnprocessableEntity, "state"},
		{http.MethodPatch, "/products/1", `{"name":""}`, http.StatusBadRequest, "body.name"},
		{http.MethodPost, "/price-changes", `{"sku":"TEA","price":"1.001"}`, http.StatusBadRequest, "body.price"},
		{http.MethodPost, "/price-changes", `{"sku":"TEA","price":1.5}`, http.StatusUnprocessableEntity, "body.price"},
		{http.MethodPost, "/stock-changes", `{"sku":`, http.StatusBadRequest, "JSON"},
		{http.MethodPost, "/stock-changes", `{"sku":"","delta":1}`, http.StatusNotFound, "SKU"},
		{http.MethodPost, "/stock-changes", `{"sku":"TEA","delta":-21}`, http.StatusConflict, "is 20"},
		{http.MethodPost, "/stock-changes", `{"sku":"TEA","delta":999999999}`, http.StatusBadRequest, "body.delta"},
		{http.MethodPost, "/stock-changes", `{"sku":"FREE","delta":1}`, http.StatusConflict, "not counted"},
		{http.MethodPost, "/stock-changes", strings.Repeat(" ", 257<<10), http.StatusRequestEntityTooLarge, "too large"},
	} {
		wantProblem(t, script.Send(c.method, "/api/v1"+c.path, "application/json", c.body), c.status, c.words)
	}
}

func TestCallsAndWrongTokensAreLimited(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	busy, other := shop.Script("busy", apitokens.StockWrite), shop.Script("other", apitokens.OrdersRead)
	for range 600 {
		busy.Get("/api/v1/orders").WantStatus(http.StatusForbidden)
	}
	refused := busy.Get("/api/v1/orders")
	wantProblem(t, refused, http.StatusTooManyRequests, "too many calls")
	if got := refused.Header.Get("Retry-After"); got != "1" {
		t.Errorf("Retry-After is %q, want 1", got)
	}
	other.Get("/api/v1/orders").WantStatus(http.StatusOK)

	guesser := shop.Visitor().With("Authorization", "Bearer wrong")
	for range 20 {
		wantProblem(t, guesser.Get("/api/v1/orders"), http.StatusUnauthorized, "wrong")
	}
	wantProblem(t, guesser.Get("/api/v1/orders"), http.StatusTooManyRequests, "wrong tokens")
	shop.Advance(time.Minute)
	other.Get("/api/v1/orders").WantStatus(http.StatusOK)
}

func TestTheManualsExamplesRun(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("curl"); err != nil && os.Getenv("CI") == "" {
		t.Skip("curl is not installed")
	}
	manual, err := os.ReadFile("../../../docs/api.md")
	if err != nil {
		t.Fatal(err)
	}
	shop := shoptest.Start(t)
	order := shop.Visitor().Buy(shoptest.Tea, 1)
	examples := []string{`set -e; curl() { command curl --silent --show-error --fail-with-body --noproxy '*' "$@"; }`}
	for _, block := range regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllSubmatch(manual, -1) {
		examples = append(examples, string(block[1]))
	}
	shell := exec.CommandContext(t.Context(), "sh")
	shell.Stdin = strings.NewReader(strings.Join(examples, "\n"))
	shell.Env = append(os.Environ(), "SHOP="+shop.URL, "TOKEN="+shop.APIToken("manual", allScopes...), "ORDER="+order.Number)
	if output, err := shell.CombinedOutput(); err != nil {
		t.Fatalf("run the examples: %v\n%s", err, output)
	}
	script := shop.Script("reader", allScopes...)
	wantBody(t, script.Get("/api/v1/orders/"+order.Number), `"status":"shipped"`, "SF1234567890")
	wantBody(t, script.Get("/api/v1/products?sku=TEA"), `"price":"12.50"`, `"stock":29`)
	wantBody(t, script.Get("/api/v1/products/1"), "明前龙井")
	shop.Visitor().Get("/products/sampler").WantText("12.5")
}

func TestAnOrderThatItsLinkCancelsCountsAsChanged(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	order := shop.Record(shop.Visitor().Place(shoptest.Tea, 1))
	changes := feed{t: t, script: shop.Script("ERP", apitokens.OrdersRead)}
	changes.read(func() {})
	changes.since = changes.since.Add(time.Microsecond)
	err := shop.DB.Write(t.Context(), func(tx *gorm.DB) error {
		link := models.PaymentLink{Token: "link", Title: "定金", Amount: order.Total, Test: true, CreatedAt: shop.Now(), ExpiresAt: order.ExpiresAt}
		if err := tx.Create(&link).Error; err != nil {
			return err
		}
		if err := tx.Exec("UPDATE orders SET payment_link_id = ?", link.ID).Error; err != nil {
			return err
		}
		return orders.CancelRevoked(tx, link.ID, shop.Now())
	})
	if err != nil {
		t.Fatal(err)
	}
	if got := changes.read(func() {}); !slices.Equal(got, []string{order.Number}) {
		t.Errorf("the changed orders are %v, want %s", got, order.Number)
	}
}

func TestChangesAreDatedThoughNobodyAsks(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	shop.Visitor().Buy(shoptest.Tea, 1)
	shop.Advance(time.Second)
	shop.Advance(time.Minute)
	changes := feed{t: t, script: shop.Script("ERP", apitokens.OrdersRead), since: shop.Now()}
	later := shop.Visitor().Buy(shoptest.Tea, 1)
	if got := changes.read(func() {}); !slices.Equal(got, []string{later.Number}) {
		t.Errorf("the changed orders are %v, want only %s", got, later.Number)
	}
}
