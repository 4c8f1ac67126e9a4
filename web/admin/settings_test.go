package admin_test

import (
	"net/http"
	"strings"
	"testing"

	"xiaopu/internal/tests/shoptest"
)

func settingsForm(owner *shoptest.Visitor) *shoptest.Form {
	return owner.Get("/admin/more").Follow(`[href="/admin/settings"]`).Form("#name")
}

func TestSettingsReachTheStorefront(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner, shopper := shop.Owner(), shop.Visitor()
	home := shopper.Get("/").WantText("山间茶铺").WantNo("/licence", "beian")
	refused := settingsForm(owner).Submit("name", "<b>花铺</b>", "notice", "周三发货", "accent", "#ffee00", "phone", "问我", "wechat", "huapu",
		"icp", "浙ICP备00000000号", "police", "浙公网安备 33010000000000号", "licence_link", "example.com", "complete_after_days", "0").
		WantStatus(http.StatusBadRequest).WantText("请填写一个电话号码", "1 到 90", "https://")
	home.Reload().WantNo("花铺")
	refused.Form("#name").Submit("phone", "０５７１ 0000 0000", "licence_link", "https://example.com/l", "complete_after_days", "7").WantText("已保存")

	home = home.Reload().WantText("<b>花铺</b>", "周三发货", "huapu")
	for _, link := range []string{"tel:0571-0000-0000", "https://beian.miit.gov.cn/", "https://beian.mps.gov.cn/#/query/webSearch?code=33010000000000"} {
		if home.Find(`footer a[href="`+link+`"]`).Length() != 1 {
			t.Errorf("the footer has no link to %s", link)
		}
	}
	wantValue(t, owner.Get("/admin/settings"), "#complete_after_days", "7")
	home.Follow(`[href="/licence"]`).WantText("查看营业执照信息")
	styles := home.Follow("[rel=stylesheet]")
	if !strings.Contains(styles.URL.Path, "ffee00") || !strings.Contains(styles.Body, "--accent: #ffee00") || !strings.Contains(styles.Body, ".grid") ||
		!strings.Contains(styles.Header.Get("Cache-Control"), "immutable") {
		t.Errorf("%s is not the cached stylesheet with the accent", styles.URL.Path)
	}
	settingsForm(owner).Submit("swatch", "#1f5c99")
	if path := home.Reload().Follow("[rel=stylesheet]").URL.Path; !strings.Contains(path, "1f5c99") {
		t.Errorf("the swatch gave %s", path)
	}
}

func TestAHolidayStopsOnlyNewOrders(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner, shopper := shop.Owner(), shop.Visitor()
	order := shopper.Place(shoptest.Tea, 1)
	settingsForm(owner).Submit("closed", "on", "closed_message", "初八恢复")
	shopper.Get("/products/sampler").WantText("暂不接单", "初八恢复").Form(".buy").Submit()
	place := func() *shoptest.Page {
		return shopper.NoFollow().Post("/checkout", "name", "林小满", "phone", "13800000001", "address", "浙江省杭州市西湖区示例路8号")
	}
	if placed := place(); placed.Status < http.StatusBadRequest {
		t.Errorf("a closed shop answered an order with %d", placed.Status)
	}
	if cashier := shopper.NoFollow().Post(order.Path + "/pay").Location(); !strings.Contains(cashier, "/sandbox/") {
		t.Errorf("paying an earlier order led to %s", cashier)
	}
	reopen := settingsForm(owner)
	reopen.Values.Del("closed")
	reopen.Submit()
	shopper.Get("/").WantNo("初八恢复")
	place().WantStatus(http.StatusSeeOther)
}

func TestPoliciesHaveDefaultsThatCanBeEdited(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	chinese, english := shop.Visitor(), shop.Visitor().With("Accept-Language", "en")
	chinese.Get("/").Follow(`[href="/returns"]`).WantText("七天内")
	owner := shop.Owner()
	form := owner.Get("/admin/settings/returns").Form("#zh")
	form.Submit("zh", strings.ReplaceAll(form.Values.Get("zh"), "\n", "\r\n"))
	english.Get("/returns").WantText("seven days")
	form.Submit("zh", strings.Repeat("长", 10_001)).WantStatus(http.StatusBadRequest).WantText("最多 10000 个字", "长长长")
	form.Submit("zh", "<i>三十天</i>包退")
	english.Get("/returns").WantText("<i>三十天</i>包退").WantNo("seven days")
	english.Get("/privacy").WantText("Alipay handles the payment")
	owner.Get("/admin/settings/returns").Form("#zh").Submit("zh", "")
	chinese.Get("/returns").WantText("七天内")
}

func TestLogoAndLicence(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner, shopper := shop.Owner(), shop.Visitor()
	page := owner.Get("/admin/settings/pictures")
	page.Form("#logo").Upload("picture", "logo.png", greyPicture(t, 11))
	page.Form("#licence").Upload("picture", "licence.png", greyPicture(t, 12))
	page.Reload().Form("#licence").Upload("picture", "licence.pdf", "%PDF-1.7").WantStatus(http.StatusBadRequest).WantText("不支持 PDF")
	settingsForm(owner).Submit("name", "花铺")
	licence := shopper.Get("/").Follow(`[href="/licence"]`)
	wantPictureWidths(t, licence, "img", "11 12")
	licence.Follow("main a").WantStatus(http.StatusOK)
	page.Reload().Form("#remove-licence").Submit()
	wantPictureWidths(t, licence.Reload().WantStatus(http.StatusNotFound), "img", "11")
}

func TestOnlyAChangeEmptiesThePageCache(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner, stranger := shop.Owner(), shop.Visitor()
	isCached := func() bool {
		before := shop.CacheHits()
		stranger.Get("/")
		return shop.CacheHits() > before
	}
	form := owner.Get("/admin/settings").Form(`[action="/admin/settings"]`)
	stranger.Get("/")
	stranger.Post("/admin/nothing")
	stranger.Post("/admin/settings")
	if !isCached() {
		t.Error("a stranger's form emptied the cache")
	}
	form.Submit("name", strings.Repeat("茶", 1000)).WantStatus(http.StatusBadRequest) // It writes nothing.
	if !isCached() {
		t.Error("a refused form emptied the cache")
	}
	form.Submit("name", "茶")
	if isCached() {
		t.Error("a new name did not empty the cache")
	}
}
