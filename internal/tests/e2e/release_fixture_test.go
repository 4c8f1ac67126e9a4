package e2e

import (
	"compress/gzip"
	"flag"
	"image"
	"image/png"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"xiaopu/internal/shop/images"
	"xiaopu/internal/tests/shoptest"
)

var writeFixture = flag.Bool("write-fixture", false, "keep a database of the newest format in testdata, if there is none")

// It runs without the flag too, so that a new table cannot be left without a row.
func TestABusyShopMakesAFixture(t *testing.T) {
	t.Parallel()
	shop := startBusyShop(t)
	shop.fillEveryTable(t)
	file := filepath.Join(t.TempDir(), "fixture.db")
	must(t, shop.DB.CopyTo(t.Context(), file))
	written := openRaw(t, file)
	wantEveryValue(t, written, written)
	if !*writeFixture || t.Failed() {
		return
	}

	content, err := os.ReadFile(filepath.Clean(file))
	must(t, err)
	fixture, err := os.OpenFile(fixtureOf(len(migrationFiles(t))), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	must(t, err)
	defer fixture.Close()
	packing := gzip.NewWriter(fixture)
	_, err = packing.Write(content)
	must(t, err)
	must(t, packing.Close())
}

// fillEveryTable adds the records that no page of the busy shop needs.
func (s *busyShop) fillEveryTable(t *testing.T) {
	t.Helper()
	_, err := images.Store(t.Context(), s.DB, strings.NewReader(shoptest.NoisePNG(image.Pt(96, 96)))) // It has two chunks, and no use.
	must(t, err)
	s.Advance(24 * time.Hour) // For the day's bill.
	s.shopper.Place(tea, 1, "delivery", "pickup")
	s.Visitor().Buy(tea, 1, "delivery", "pickup") // Its alert has not been sent yet.
	s.askedForCode("lan")
	s.owner.Get("/admin/tokens").Form("#name").Submit("name", "ERP").WantStatus(http.StatusOK)
	s.returnScreens()
	s.save(inAdmin(s.completed), refundAction, "quantity["+dearTea+"]", "1", "amount", "")

	digital := s.owner.Get("/admin/products/variants/1")
	digital.Form("#text").Submit("text", "提取码 1234").Form("#file").Upload("file", "guide.txt", "先温杯").WantStatus(http.StatusOK)

	s.owner.Get("/admin/products/import").Form("#file").Upload("file", "sheet.csv", "sku,picture_urls\n"+shoptest.Tea+",tea.jpg").
		Form("[name=fetch_pictures]").Submit("fetch_pictures", "on").WantStatus(http.StatusOK)

	var picture strings.Builder
	_ = png.Encode(&picture, image.NewGray(image.Rect(0, 0, 40, 30))) // A builder takes every write.
	s.owner.Get(s.product+"/pictures").Form("#pictures").Upload("pictures", "grey.png", picture.String()).WantStatus(http.StatusOK)
	s.owner.Get("/admin/products/import").Form("#file").Upload("file", "sheet.csv", "sku,price,每人最多\n"+shoptest.Tea+",9,99").
		Form("[name=sheet]").Submit("column_1", "", "column_2", "order_limit").WantStatus(http.StatusOK).Form("[name=upload]").Submit()
	s.owner.Get("/admin/products/import").Form("#file").Upload("file", "sheet.csv", "sku,name,price,stock\n"+shoptest.Tea+",试饮装,9,1").WantStatus(http.StatusOK)
}
