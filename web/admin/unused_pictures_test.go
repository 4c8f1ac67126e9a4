package admin_test

import (
	"fmt"
	"image"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"xiaopu/internal/shop/images"
	"xiaopu/internal/tests/shoptest"
)

const pictureGrace = 7 * 24 * time.Hour

// wantStoredWidths checks which pictures the database has.
func wantStoredWidths(t *testing.T, shop *shoptest.Shop, want ...int) {
	t.Helper()
	var paths []string
	if err := shop.DB.Read(t.Context()).Raw("SELECT path FROM images UNION SELECT path FROM image_chunks").Scan(&paths).Error; err != nil {
		t.Fatal(err)
	}
	var widths []int
	for _, name := range images.NamesIn(strings.Join(paths, " ")) {
		picture, _ := images.Parse(name)
		widths = append(widths, picture.Width)
	}
	if slices.Sort(widths); !slices.Equal(slices.Compact(widths), want) {
		t.Fatalf("the stored pictures have the widths %v, want %v", widths, want)
	}
}

func TestOnlyPicturesThatNothingUsesAreDeleted(t *testing.T) {
	t.Parallel()
	const ordered, gallery, described, logo, licence, banner, linked, savedLate, sentAgain = 1, 2, 3, 4, 5, 6, 7, 8, 9
	const removed, replaced, ofDeleted, neverSaved = 21, 22, 23, 24
	shop := shoptest.Start(t)
	owner := shop.Owner()
	addToTea := func(to string, width int) *shoptest.Page {
		form := teaPictures(owner).Form("#pictures")
		form.Values.Set("to", to)
		return form.Upload("pictures", "a.png", greyPicture(t, width)).WantStatus(http.StatusOK)
	}
	stage := func(field string, width int) *shoptest.Form {
		return cakeForm(owner).Upload(field, "a.png", greyPicture(t, width), "bad.png", "x").WantStatus(http.StatusBadRequest).Form("#name")
	}
	sold := addToTea("", ordered)
	shop.Visitor().Buy(shoptest.Tea, 1)
	sold.Form(".photo img").Press("action", "remove")
	addToTea("", removed).Form(".photo img").Press("action", "remove")
	addToTea("", gallery)
	addToTea("description", described)
	for _, width := range []int{replaced, logo} {
		owner.Get("/admin/settings/pictures").Form("#logo").Upload("picture", "a.png", greyPicture(t, width))
	}
	owner.Get("/admin/settings/pictures").Form("#licence").Upload("picture", "a.png", greyPicture(t, licence))
	showcase := owner.Get("/admin/showcase")
	form := showcase.Form("#text")
	form.Values.Set("text", "尝鲜")
	form.Values.Set("target", optionValue(showcase, "#target", "试饮装"))
	form.Upload("picture", "a.png", greyPicture(t, banner)).WantStatus(http.StatusOK)
	shop.SellText(shoptest.Tea, "https://shop.example/images/"+stage("pictures", linked).Values.Get("photo"))
	cakeForm(owner).Upload("pictures", "a.png", greyPicture(t, ofDeleted)).Form("#delete").Submit().WantPath("/admin/products")
	lateTab := stage("pictures", savedLate)
	stage("pictures", sentAgain)
	oldTabs := []*shoptest.Form{stage("pictures", neverSaved), stage("description_pictures", neverSaved)}

	shop.Advance(24 * time.Hour) // The sweep notices them.
	shop.Advance(pictureGrace - 24*time.Hour)
	kept := []int{ordered, gallery, described, logo, licence, banner, linked, savedLate, sentAgain}
	wantStoredWidths(t, shop, append(kept, removed, replaced, ofDeleted, neverSaved)...)
	lateTab.Submit().WantStatus(http.StatusOK)
	stage("pictures", sentAgain)
	shop.Advance(24 * time.Hour)
	wantStoredWidths(t, shop, kept...)
	for _, tab := range oldTabs {
		tab.Submit().WantStatus(http.StatusBadRequest).WantText("重新上传")
	}
}

func TestAPendingImportKeepsItsPicturesAndDeletedOnesMakeRoom(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	store := func(width int) images.Image {
		picture, err := images.Store(t.Context(), shop.DB, strings.NewReader(shoptest.NoisePNG(image.Pt(width, 200))))
		if err != nil {
			t.Fatal(err)
		}
		return picture
	}
	named := store(1)
	store(201)
	shop.Advance(24 * time.Hour)
	shop.Advance(pictureGrace - 24*time.Hour)
	shop.Advance(24*time.Hour - time.Minute)
	preview := shop.Owner().Get(importPath).Form("#file").Upload("file", "a.csv", fmt.Sprintf("sku,description\n%s,![](%s)", shoptest.Tea, named.URL()))
	shop.Advance(time.Minute)
	preview.Form("[name=upload]").Submit().WantStatus(http.StatusOK)
	wantStoredWidths(t, shop, 1, 201)
	shop.Advance(24 * time.Hour)
	wantStoredWidths(t, shop, 1)

	if shop.DB.IsPostgres() {
		return // Its autovacuum reuses the room in its own time.
	}
	var before, after int
	pages := func(count *int) {
		if err := shop.DB.Read(t.Context()).Raw("PRAGMA page_count").Scan(count).Error; err != nil {
			t.Fatal(err)
		}
	}
	pages(&before)
	store(200)
	if pages(&after); after != before {
		t.Errorf("the database grew from %d to %d pages", before, after)
	}
}
