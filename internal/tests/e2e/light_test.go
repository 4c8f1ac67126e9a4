package e2e

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"image"
	"image/png"
	"io"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"gorm.io/gorm"

	"xiaopu/internal/shop/images"
	"xiaopu/internal/shop/settings"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/models"
)

// storePhoto stores a picture that differs from those of any other height.
func storePhoto(t *testing.T, shop *shoptest.Shop, height int) images.Image {
	t.Helper()
	var file bytes.Buffer
	must(t, png.Encode(&file, image.NewGray(image.Rect(0, 0, 900, height))))
	photo, err := images.Store(t.Context(), shop.DB, bytes.NewReader(file.Bytes()))
	must(t, err)
	return photo
}

// photographAll gives every product a photo of its own as its cover.
func photographAll(t *testing.T, shop *shoptest.Shop) {
	t.Helper()
	var ids []int64
	must(t, shop.DB.Read(t.Context()).Model(&models.Product{}).Pluck("id", &ids).Error)
	for i, id := range ids {
		cover := models.Picture{ProductID: id, Name: storePhoto(t, shop, i+1).Name, Position: -1}
		must(t, shop.DB.Write(t.Context(), func(tx *gorm.DB) error { return tx.Create(&cover).Error }))
	}
}

func restartWith(t *testing.T, shop *shoptest.Shop, chosen settings.Shop) {
	t.Helper()
	must(t, shop.DB.Write(t.Context(), func(tx *gorm.DB) error { return settings.ShopKey.Set(tx, chosen) }))
	shop.Restart()
}

// formKey matches what differs between two showings of a form.
var formKey = regexp.MustCompile(`name="form_key" value="\w+"`)

// onTheWire fetches an address as a browser does, and requires gzip.
func onTheWire(t *testing.T, visitor *shoptest.Visitor, address string) *shoptest.Page {
	t.Helper()
	packed := visitor.With("Accept-Encoding", "gzip, deflate, br, zstd").Get(address).WantStatus(http.StatusOK)
	want(t, "the encoding of "+address, packed.Header.Get("Content-Encoding"), "gzip")
	want(t, "what "+address+" varies by", packed.Header.Get("Vary"), "Accept-Encoding")
	unpacking, err := gzip.NewReader(strings.NewReader(packed.Body))
	must(t, err)
	text, err := io.ReadAll(unpacking)
	must(t, err)
	plain := visitor.With("Accept-Encoding", "identity").Get(address).Body
	want(t, address+" unpacks to its plain self", formKey.ReplaceAllString(string(text), "") == formKey.ReplaceAllString(plain, ""), true)
	return packed
}

func TestPagesKeepToTheirBudget(t *testing.T) {
	t.Parallel()
	const maxRequests, maxBytes, maxScriptBytes = 3, 20_000, 8_000
	shop := shoptest.Start(t)
	rows := []string{"sku,name,price,stock"}
	for i, place := range strings.Fields("君山银针 六安瓜片 信阳毛尖 祁门红茶 正山小种 白毫银针 蒙顶甘露 都匀毛尖 庐山云雾 冻顶乌龙 恩施玉露 安化黑茶") {
		rows = append(rows, fmt.Sprintf("MORE-%d,%s 春茶礼盒 %d 克,%d.80,9", i, place, 50+i*25, 61+i*37))
	}
	shop.Import(strings.Join(rows, "\n"))
	photographAll(t, shop)
	shopper := shop.Visitor().Add("LJ-50", 1).Add(tea, 2)
	want(t, "products on a full page", shopper.Get("/").Find(".grid img[srcset][sizes][width][height]").Length(), 24)
	want(t, "pictures that load late", shopper.Get("/").Find(".grid img[loading=lazy]").Length(), 20)

	for _, accent := range []string{"", "#aa3311"} {
		restartWith(t, shop, settings.Shop{Accent: accent})
		for _, path := range []string{"/", "/products/xihu-longjing", "/checkout"} {
			page, html := shopper.Get(path), len(onTheWire(t, shopper, path).Body)
			requests, styles, scripts := 1, 0, 0
			for _, part := range page.Find("script[src], iframe, link:not([rel$=icon], [rel=canonical])").EachIter() {
				address := part.AttrOr("src", part.AttrOr("href", ""))
				file := onTheWire(t, shopper, address)
				wantIn(t, "the caching of "+address, file.Header.Get("Cache-Control"), "immutable")
				if requests++; part.Is("script") {
					scripts += len(file.Body)
					want(t, address+" is deferred", part.Is("[defer]"), true)
				} else {
					styles += len(file.Body)
					want(t, address+" loads more", strings.Contains(shopper.Get(address).Body, "@import"), false)
				}
			}
			report := t.Logf
			if requests > maxRequests || html+styles+scripts > maxBytes || scripts > maxScriptBytes {
				report = t.Errorf
			}
			report("%s: %d requests, %d bytes: %d of HTML, %d of CSS, %d of JavaScript", path, requests, html+styles+scripts, html, styles, scripts)
		}
	}
}

func TestTheTableOfRegionsIsCompressed(t *testing.T) {
	t.Parallel()
	t.Logf("%d bytes", len(onTheWire(t, shoptest.Start(t).Visitor(), "/regions/any").Body))
}

func TestWhatIsNotCompressed(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner := shop.Owner().With("Accept-Encoding", "gzip")
	sentByAnotherSite := owner.With("Sec-Fetch-Site", "cross-site")
	onTheWire(t, sentByAnotherSite, shoptest.TeaPath)
	onTheWire(t, owner, "/admin/orders")
	for what, answer := range map[string]*shoptest.Page{
		"a private page that another site asked for": sentByAnotherSite.Get("/admin/orders").WantStatus(http.StatusOK),
		"a photo":                    owner.Get(storePhoto(t, shop, 200).URL()).WantStatus(http.StatusOK),
		"the icon":                   owner.Get("/static/icon.png").WantStatus(http.StatusOK),
		"a file, if gzip is refused": owner.With("Accept-Encoding", "gzip; q=0").Get("/static/shop.css").WantStatus(http.StatusOK),
		"a notification's answer":    owner.Post("/pay/wap/notify").WantText("fail"),
	} {
		want(t, "the encoding of "+what, answer.Header.Get("Content-Encoding"), "")
	}
}
