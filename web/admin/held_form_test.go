package admin_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"xiaopu/internal/shop/staff"
	"xiaopu/internal/tests/shoptest"
)

const heldForm = "[name=held_form]"

func signInFrom(page *shoptest.Page) *shoptest.Page {
	return page.Form("#username").Submit("username", "admin", "password", shoptest.AdminPassword)
}

func TestAFormOutlivesItsSessionAWrongPasswordAndTheCode(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner := shop.Owner()
	key := turnOnTOTP(t, shop, owner, shoptest.AdminPassword)
	form := owner.Get("/admin/staff").Form("#name")
	shop.Advance(staff.SessionLifetime)

	page := form.Submit("name", "mei", "password", clerkPassword).WantStatus(http.StatusForbidden).WantText("登录已过期").WantNo(clerkPassword)
	page = page.Form("#username").Submit("username", "admin", "password", "a wrong guess").WantText("用户名或密码不正确")
	page = signInFrom(page).Form("#code").Submit("code", "1").WantText("验证码不对")
	page = page.Form("#code").Submit("code", codeNow(t, shop, key)).WantText("继续刚才的操作", "员工账号", "mei").WantNo(clerkPassword)
	owner.Get("/admin/staff").WantNo("mei")
	for range 2 {
		page.Form(heldForm).Submit().WantText("已添加 mei")
	}
	shop.Visitor().SignIn("mei", clerkPassword).WantPath("/admin")
}

func TestAHeldFormMeetsEveryCheck(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner := shop.Owner()
	hire(shop, owner, "mei")
	form := owner.Get("/admin/settings").Form("#name")
	shop.Advance(staff.SessionLifetime)
	signInPage := form.Submit("hours", "9-18")

	signInPage.Form("#username").Submit("username", "mei", "password", clerkPassword).Form(heldForm).Submit().WantText(ownerOnly)
	resume := signInFrom(signInPage).Form(heldForm)
	resume.Submit("csrf_token", "").WantStatus(http.StatusForbidden)
	resume.Submit("held_form", strings.ToLower(resume.Values.Get("held_form"))).WantPath("/admin/settings").WantText("请重新提交")
	owner.Send(http.MethodPost, "/admin/settings/returns", "application/x-www-form-urlencoded", resume.Values.Encode()).WantText("请重新提交")

	shop.Owner().Get("/admin/settings").Form("#name").Submit("wechat", "tea")
	wantValue(t, resume.Submit().WantStatus(http.StatusConflict), "#hours", "9-18")
	shop.Advance(12 * time.Hour)
	wantValue(t, resume.Submit().WantText("请重新提交"), "#hours", "")
}

func TestAFormFromAnEarlierSessionAsksOnce(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner := shop.Owner()
	order := shop.Visitor().Buy(shoptest.Tea, 1)
	ship := owner.Get("/admin/orders/" + order.Number).Form("#carrier")
	upload := owner.Get("/admin/products/import").Form("#file")
	owner.Get("/admin/more").Form(`[action="/admin/logout"]`).Submit()
	owner.SignIn("admin", shoptest.AdminPassword)

	ship.Submit("carrier", "顺丰", "tracking_number", "SF1234567890").
		WantStatus(http.StatusForbidden).WantText("上次登录", "给订单发货", order.Number, "SF1234567890").
		Form(heldForm).Submit().WantPath("/admin/orders/" + order.Number).WantText("SF1234567890")
	upload.Upload("file", "a.csv", "sku").WantPath("/admin/products/import").WantText("重新选择文件")
}

func TestWhatCannotBeHeldIsExplained(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner := shop.Owner()
	upload := owner.With("Referer", shop.URL+"/admin/settings/pictures").Get("/admin/settings/pictures").Form("[type=file]")
	policy := owner.Get("/admin/settings/returns").Form("#zh")
	shop.Advance(staff.SessionLifetime)

	policy.Submit("zh", strings.Repeat("x", 900<<10)).WantPath("/admin/login").WantText("请重新提交")
	signInFrom(upload.Upload("picture", "a.png", "x").WantText("文件没有上传")).WantPath("/admin/settings/pictures")
}

func TestAHeldFormByHandIsCalledWhatItIs(t *testing.T) {
	t.Parallel()
	s := newScene(t)
	s.pay("10.01")
	form, parcel := s.form("refund"), s.form("ship")
	s.owner.Get("/admin/more").Form(`[action="/admin/logout"]`).Submit()
	s.owner.SignIn("admin", shoptest.AdminPassword)
	form.Submit().WantText("登记已经退过的款").WantNo("给订单退款")
	parcel.Submit("by_hand", "on").WantText("发货").WantNo("登记已经退过的款")
	form.Submit("by_hand", "").WantText("给订单退款")
}
