package e2e

import (
	"bytes"
	"encoding/base64"
	"image"
	_ "image/jpeg" // A poster is one.
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/makiuchi-d/gozxing"
	"github.com/makiuchi-d/gozxing/qrcode"
	"gorm.io/gorm"

	"xiaopu/internal/tests/shoptest"
	"xiaopu/internal/tests/shoptest/browser"
	"xiaopu/models"
)

// scanPicture finds and reads the QR code in a picture, with a library that shares no code with the shop's.
func scanPicture(t *testing.T, file []byte) string {
	t.Helper()
	picture, _, err := image.Decode(bytes.NewReader(file))
	must(t, err)
	bitmap, err := gozxing.NewBinaryBitmapFromImage(picture)
	must(t, err)
	code, err := qrcode.NewQRCodeReader().Decode(bitmap, map[gozxing.DecodeHintType]any{gozxing.DecodeHintType_TRY_HARDER: true})
	must(t, err)
	return code.GetText()
}

func scanPoster(t *testing.T, phone *browser.Phone) string {
	t.Helper()
	phone.WaitText(say("share.download")) // It shows once the poster is drawn.
	encoded, drawn := strings.CutPrefix(browser.Eval[string](phone, `document.querySelector("#poster img").src`), "data:image/jpeg;base64,")
	want(t, "the poster is a data: address, which WeChat can save", drawn, true)
	file, err := base64.StdEncoding.DecodeString(encoded)
	must(t, err)
	return scanPicture(t, file)
}

func TestAPurchaseThroughAPosterInChromium(t *testing.T) {
	t.Parallel()
	shop, phone := shoptest.Start(t), browser.Open(t)
	phone.Go(shop.URL)
	phone.Follow("a.share")
	want(t, "the shop's poster", scanPoster(t, phone), shop.URL+"/")

	phone.Go(shop.URL + "/products/xihu-longjing")
	phone.Follow("a.share")
	link := scanPoster(t, phone)
	want(t, "the product's poster", link, shop.URL+"/products/xihu-longjing")
	phone.Tap("[data-copy]")
	phone.WaitText(say("share.copied"))
	wantIn(t, "what was copied", browser.Eval[string](phone, "String(getSelection())"), "龙井", link)

	phone.Go(link)
	phone.Tap(`label:has([value="LJ-100"]) .chip`)
	phone.Follow("button[name=buy]")
	fillInAndOrder(phone)
	phone.Follow("button[value=pay]")
	phone.WaitText(say("standing.paid.title"))
	order := shop.Orders()[0]
	want(t, "status", order.Status, models.OrderPaid)
	want(t, "what was bought", order.Lines[0].SKU, "LJ-100")
}

func TestWhatIsSharedWithoutScript(t *testing.T) {
	t.Parallel()
	const name = `"><b>茶 & 'tea'`
	shop, _ := startLive(t)
	shop.Import("sku,name,price,stock,list_price\nTEA,\"" + strings.ReplaceAll(name, `"`, `""`) + "\",12.5,3,20\n")
	shopper := shop.Visitor().With("Host", "other.example")
	for _, path := range []string{"/", shoptest.TeaPath} {
		from := shopper.Get(path).WantNo("poster.")
		want(t, "data: images on "+path, strings.Contains(from.Header.Get("Content-Security-Policy"), "data:"), false)
		page := shopper.Get(from.Find("a.share").AttrOr("href", "/none")).WantStatus(http.StatusOK).WantNo("other.example")
		wantIn(t, "the message", page.Words("#message"), shoptest.LiveURL+path)
		code := shopper.Get(page.Find("#poster img").AttrOr("src", ""))
		want(t, "the QR code", scanPicture(t, []byte(code.Body)), shoptest.LiveURL+path)
	}
	page := shopper.Get("/share" + shoptest.TeaPath)
	want(t, "the poster's title", page.Find("#poster").AttrOr("data-title", ""), name)
	wantIn(t, "the message", page.Words("#message"), name, "¥12.50", "¥20.00")

	shop.Import("sku,name,price,stock,status\nTEA,tea,12.5,3,draft\n")
	shopper.Get("/share" + shoptest.TeaPath).WantStatus(http.StatusNotFound)
	shopper.Get("/share" + shoptest.TeaPath + "/qr.png").WantStatus(http.StatusNotFound)
}

func TestASharedPriceIsThePresentOneAndSaysWhenItEnds(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	ends := shop.Now().Add(time.Hour)
	must(t, shop.DB.Write(t.Context(), func(tx *gorm.DB) error {
		return tx.Model(&models.Variant{}).Where("sku = ?", tea).Updates(models.Variant{Sale: models.Sale{Price: 800, Ends: &ends}}).Error
	}))
	offer := func() string {
		poster := shop.Visitor().Get("/share" + shoptest.TeaPath).Find("#poster")
		return poster.AttrOr("data-price", "") + " " + poster.AttrOr("data-was", "") + " " + poster.AttrOr("data-notes", "")
	}
	wantIn(t, "during the sale", offer(), "8.00 10.01 特价至", ends.In(models.ChinaTime).Format("1月2日"), ends.In(models.ChinaTime).Format("15:04"))
	shop.Advance(time.Hour)
	want(t, "after it", strings.TrimSpace(offer()), "10.01")
}
