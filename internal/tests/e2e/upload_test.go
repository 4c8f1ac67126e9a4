package e2e

import (
	"bytes"
	"image"
	"image/jpeg"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"xiaopu/internal/service/sheets"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/internal/tests/shoptest/browser"
)

// sidewaysPhoto returns a grainy 2400 × 1800 JPEG whose left half is dark, and whose EXIF says that this is its top.
func sidewaysPhoto(t *testing.T) []byte {
	t.Helper()
	const turnRight = "\xff\xe1\x00\x22Exif\x00\x00II*\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00\x06\x00\x00\x00\x00\x00\x00\x00"
	pixels := image.NewGray(image.Rect(0, 0, 2400, 1800))
	_, _ = rand.NewChaCha8([32]byte{}).Read(pixels.Pix) // It never fails.
	for i := range pixels.Pix {
		if pixels.Pix[i] /= 8; i%2400 >= 1200 {
			pixels.Pix[i] += 200
		}
	}
	var file bytes.Buffer
	must(t, jpeg.Encode(&file, pixels, &jpeg.Options{Quality: 98}))
	return slices.Insert(file.Bytes(), 2, []byte(turnRight)...)
}

// watchUpload notes in the tab's storage how many bytes went, and what the screen showed meanwhile.
const watchUpload = `{
	const { send } = XMLHttpRequest.prototype;
	XMLHttpRequest.prototype.send = function (body) {
		this.upload.addEventListener('progress', ({ total }) => {
			const bar = document.querySelector('[role=dialog] progress');
			Object.assign(sessionStorage, { bytes: total, bar: bar.offsetWidth > 0 && bar.value });
		});
		send.call(this, body);
	};
}`

func TestALargePhotoArrivesSmallAndUpright(t *testing.T) {
	t.Parallel()
	shop, phone, photo := shoptest.Start(t), browser.Open(t), sidewaysPhoto(t)
	path := filepath.Join(t.TempDir(), "IMG_0001.JPG")
	must(t, os.WriteFile(path, photo, 0o600))
	phone.Inject(watchUpload)
	phone.Go(shop.URL + "/admin/products/new")
	phone.Type("[name=username]", "admin")
	phone.Type("[name=password]", shoptest.AdminPassword)
	phone.Follow("main form button")

	// With a bad price the form is refused, and comes back filled in.
	phone.ExpectRefusal(shop.URL + "/admin/products/new")
	phone.Type("#name", "桂花乌龙")
	phone.Type(`[name="variants.0.price"]`, "贵")
	phone.Attach("#pictures", path)
	phone.Tap(".bar .primary")
	phone.WaitText(say("editor.photos_kept"))
	want(t, "the name", browser.Eval[string](phone, `document.querySelector("#name").value`), "桂花乌龙")
	want(t, "the field in focus", browser.Eval[string](phone, `document.activeElement.name`), "variants.0.price")
	want(t, "the bar at the end", browser.Eval[string](phone, `sessionStorage.bar`), "1")
	if sent := browser.Eval[int](phone, `Number(sessionStorage.bytes)`); sent > len(photo)/3 {
		t.Errorf("%d bytes were sent for a photo of %d", sent, len(photo))
	}
	stored, err := jpeg.Decode(bytes.NewBufferString(shop.Visitor().Get("/images/" + browser.Eval[string](phone, `document.querySelector("[name=photo]").value`)).Body))
	must(t, err)
	want(t, "the stored size", stored.Bounds().Size(), image.Pt(1280, 1707))
	top, _, _, _ := stored.At(1200, 100).RGBA()
	bottom, _, _, _ := stored.At(100, 1600).RGBA()
	want(t, "the top is dark and the bottom light", top < 0x4000 && bottom > 0xc000, true)

	// The page that came back works too, and its success is told by a flash.
	phone.Retype(`[name="variants.0.price"]`, "45")
	phone.Attach("#pictures", path)
	phone.Follow(".bar .primary")
	phone.WaitText(say("admin.product.saved"))

	// A file above its limit is refused before it is sent.
	must(t, os.Truncate(path, sheets.MaxFileBytes+1))
	phone.Go(shop.URL + "/admin/products/import")
	phone.Attach("#file", path)
	want(t, "the refusal", browser.Eval[string](phone, `document.querySelector("#file").validationMessage`),
		say("sheets.too_large", "Max", sheets.MaxFileBytes>>20))
}
