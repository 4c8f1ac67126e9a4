package admin_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/auth"
	"xiaopu/internal/shoptest"
	"xiaopu/models"
	"xiaopu/web/admin"
	"xiaopu/web/view"
)

func english(v *shoptest.Visitor) *shoptest.Visitor { return v.With("Accept-Language", "en") }

func wantValue(t *testing.T, page *shoptest.Page, selector, want string) {
	t.Helper()
	if got, found := page.Find(selector).Attr("value"); !found || got != want {
		t.Errorf("%s holds %q, want %q", selector, got, want)
	}
}

func TestSignInLeadsBackAndSignOutEndsTheSession(t *testing.T) {
	t.Parallel()
	owner := shoptest.Start(t).Visitor()
	door := owner.Get("/admin/orders?status=paid").WantPath("/admin/login").WantText("测试模式")
	refused := door.Form("[name=password]").Submit("username", "admin", "password", "a wrong guess").
		WantStatus(http.StatusForbidden).WantText("用户名或密码不正确").WantNo("a wrong guess")
	wantValue(t, refused, "#username", "admin")
	if got := refused.Form("[name=password]").Submit("password", shoptest.AdminPassword).URL.RequestURI(); got != "/admin/orders?status=paid" {
		t.Errorf("the sign-in led to %s", got)
	}
	for _, next := range []string{"//127.0.0.1:1", "http://127.0.0.1:1", `/\127.0.0.1:1`} {
		if got := owner.NoFollow().Get("/admin/login?next=" + url.QueryEscape(next)).Location(); got != "/admin" {
			t.Errorf("next=%s leads to %s", next, got)
		}
	}
	owner.Get("/admin/more").Form(`[action="/admin/logout"]`).Submit().WantText("已退出登录")
	owner.Get("/admin").WantPath("/admin/login")
}

func TestSignInIsThrottledAndExpires(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner := shop.Visitor()
	for range 8 {
		owner.SignIn("admin", "a wrong guess").WantStatus(http.StatusForbidden)
	}
	owner.SignIn("admin", shoptest.AdminPassword).WantStatus(http.StatusTooManyRequests).WantText("60 秒")
	shop.Advance(time.Minute)
	owner.SignIn("admin", shoptest.AdminPassword).WantPath("/admin")
	shop.Advance(auth.SessionLifetime)
	owner.Get("/admin").WantPath("/admin/login")
}

func TestChangePassword(t *testing.T) {
	t.Parallel()
	const next = "four cups of puer"
	shop := shoptest.Start(t)
	owner, otherPhone := shop.Owner(), shop.Owner()
	form := owner.Get("/admin/password").Form("#current")
	form.Submit("current", "a wrong guess", "password", next, "repeat", "x").
		WantStatus(http.StatusBadRequest).WantText("当前密码不正确", "不一样").WantNo(next)
	form.Submit("current", shoptest.AdminPassword, "password", next, "repeat", next).WantText("密码已修改")
	otherPhone.Get("/admin").WantPath("/admin/login")
	otherPhone.SignIn("admin", next).WantPath("/admin")
}

// TestEveryRouteIsGuarded asks the router for the routes, so that a new one is covered too.
func TestEveryRouteIsGuarded(t *testing.T) {
	t.Parallel()
	pages, err := admin.New(view.Site{}, nil, nil, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	router := gin.New()
	pages.Routes(router.Group("/admin"))

	shop := shoptest.Start(t)
	shopper, owner := shop.Visitor(), shop.Owner()
	order := shopper.Place(shoptest.Tea, 1)
	shop.Webhook()
	othersToken := shop.Owner().Get("/admin/more").Form("[name=csrf_token]").Values.Get("csrf_token")
	for _, route := range router.Routes() {
		path := strings.NewReplacer(":number", order.Number, ":id", "1").Replace(route.Path)
		if path == "/admin/login" {
			continue
		}
		if to := shopper.NoFollow().Send(route.Method, path, "", "").Location(); !strings.HasPrefix(to, "/admin/login?next=%2Fadmin") {
			t.Errorf("%s %s sends a stranger to %s", route.Method, path, to)
		}
		if route.Method == http.MethodGet {
			page := owner.Get(path).WantPath(path)
			if page.Status >= http.StatusInternalServerError || page.Status == http.StatusForbidden {
				t.Errorf("GET %s answers the owner %d", path, page.Status)
			} else if strings.HasPrefix(page.Header.Get("Content-Type"), "text/html") {
				page.WantText("测试模式").WantNo("<script>", "style=")
				english(owner).Get(path).WantStatus(page.Status).WantText("Test mode")
			}
			continue
		}
		owner.Post(path).WantStatus(http.StatusForbidden)
		owner.Post(path, "csrf_token", othersToken).WantStatus(http.StatusForbidden).WantText("没有执行")
	}
	shopper.WantOrder(order, models.OrderPending, "0.00")
}
