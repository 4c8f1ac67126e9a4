package offsite_test

import (
	"bytes"
	"crypto/rand"
	"image"
	"image/png"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"filippo.io/age"

	"xiaopu/internal/cli"
	"xiaopu/internal/ops/offsite"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/models"
)

const day = 24 * time.Hour

func bucketFields(endpoint string, more ...string) []string {
	return append([]string{"endpoint", endpoint, "bucket", bucketName, "key_id", keyID, "secret", secret, "current", shoptest.AdminPassword}, more...)
}

func bucketForm(owner *shoptest.Visitor) *shoptest.Form {
	return owner.Get("/admin/offsite").Form("#endpoint")
}

func copiesIn(t *testing.T, bucketDir string) []string {
	t.Helper()
	files, err := filepath.Glob(filepath.Join(bucketDir, "xiaopu", "*", "*.age"))
	must(t, err)
	return files
}

func wantOneAlert(t *testing.T, hook *shoptest.Webhook, text string) {
	t.Helper()
	got := slices.DeleteFunc(hook.Alerts(), func(a shoptest.Alert) bool { return a.Kind != models.AlertBackup || !strings.Contains(a.Text, text) })
	if len(got) != 1 {
		t.Errorf("%d alerts say %s, want one: %+v", len(got), text, hook.Alerts())
	}
}

func TestADeletedShopComesBackFromItsBucket(t *testing.T) {
	t.Parallel()
	endpoint, bucketDir := startS3(t)
	var dataDir string
	shop := shoptest.Start(t, shoptest.SQLite, func(cfg *config.Config) { dataDir = cfg.DataDir })
	owner := shop.Owner()
	var picture bytes.Buffer
	must(t, png.Encode(&picture, image.NewGray(image.Rect(0, 0, 40, 40))))
	pictureURL := owner.Get("/admin/products/1/pictures").Form("#pictures").Upload("pictures", "a.png", picture.String()).Find(".photo img").AttrOr("src", "/none")
	served := shop.Visitor().Get(pictureURL).WantStatus(http.StatusOK).Body
	shop.Import("sku,name,price,stock\nBOOK,茶经,5,\n")
	book := make([]byte, 9<<20) // The upload then has two parts.
	_, _ = rand.Read(book)
	shop.SellFile("BOOK", "book.pdf", string(book))
	shopper := shop.Visitor()
	shopper.Buy(shoptest.Tea, 1)
	shopper.Buy(shoptest.Tea, 2)

	form := bucketForm(owner)
	shown := form.Submit(bucketFields(endpoint)...).WantNo(secret)
	if !strings.Contains(strings.Join(shown.Header.Values("Set-Cookie"), "\n"), "form_done=") {
		t.Error("the browser keeps its draft of the form")
	}
	key := shown.Words("#recovery-key")
	if again := form.Submit(bucketFields(endpoint)...).Words("#recovery-key"); again != key {
		t.Errorf("a double tap shows %q after %q", again, key)
	}
	owner.Get("/admin/offsite").WantNo(secret, key)
	shop.Advance(time.Minute)
	owner.Get("/admin/backups").WantText("最近一份异地备份在 1 小时内")
	orders, copies := shop.Orders(), copiesIn(t, bucketDir)
	if len(orders) != 2 || len(copies) != 1 {
		t.Fatalf("there are %d orders and the copies %q:\n%s", len(orders), copies, shop.Log())
	}
	shop.Stop()
	stored, err := os.ReadFile(filepath.Clean(copies[0]))
	must(t, err)
	if bytes.Contains(stored, []byte("SQLite format")) || strings.Contains(shop.Log(), secret) {
		t.Error("the copy is readable, or the log has the secret")
	}
	must(t, os.RemoveAll(dataDir))

	newDir := t.TempDir()
	wantRefusals(t, newDir, stored, key)
	if said, ok := restore(t, newDir, stored, key+"\r\n"); !ok {
		t.Fatal(said)
	}
	shop.Restart(func(cfg *config.Config) { cfg.DataDir = newDir })
	must(t, shop.DB.Close()) // It still holds the deleted file open.
	shop.DB, err = db.Open(t.Context(), db.Location{Dir: newDir})
	must(t, err)
	if got := shop.Orders(); !reflect.DeepEqual(got, orders) {
		t.Errorf("the orders are %+v, want %+v", got, orders)
	}
	if shop.Visitor().Get(pictureURL).WantStatus(http.StatusOK).Body != served {
		t.Error("the picture has changed")
	}
	shop.Visitor().Buy(shoptest.Tea, 1)
	shop.Advance(4 * time.Hour)
	if got := copiesIn(t, bucketDir); len(got) != 2 {
		t.Errorf("the restored shop has not gone on sending: %q", got)
	}
}

func restore(t *testing.T, dataDir string, content []byte, key string) (said string, ok bool) {
	t.Helper()
	dir := t.TempDir()
	file, configFile := filepath.Join(dir, "copy.db.age"), filepath.Join(dir, "config.yaml")
	must(t, os.WriteFile(file, content, 0o600)) //nolint:gosec // A temporary folder.
	must(t, os.WriteFile(configFile, []byte("data_dir: "+dataDir), 0o600))
	var out strings.Builder
	status := cli.Run(t.Context(), cli.Process{Args: []string{"restore", file, "--config", configFile}, Stdin: strings.NewReader(key), Stdout: &out, Stderr: &out})
	return out.String(), status == 0
}

func wantRefusals(t *testing.T, dataDir string, stored []byte, key string) {
	t.Helper()
	other, err := age.GenerateX25519Identity()
	must(t, err)
	for _, bad := range []struct {
		content   []byte
		key, want string
	}{
		{stored, "", "is encrypted"},
		{stored, key[:60], "not a whole recovery key"},
		{stored, other.String(), "not the one for this copy"},
		{stored[:60], key, "cut short"},
		{stored[:len(stored)-1], key, "cut short"},
	} {
		if said, ok := restore(t, dataDir, bad.content, bad.key); ok || !strings.Contains(said, bad.want) || strings.Contains(said, key[16:60]) {
			t.Errorf("restore says %q, want %q", said, bad.want)
		}
	}
	if left, err := os.ReadDir(dataDir); err != nil || len(left) > 0 {
		t.Errorf("the refusals left %v, %v", left, err)
	}
}

// corrupting passes requests on to a server, and while broken is set answers each read of a copy with other bytes.
func corrupting(t *testing.T, endpoint string, broken *atomic.Bool) string {
	t.Helper()
	target, err := url.Parse(endpoint)
	must(t, err)
	proxy := httputil.NewSingleHostReverseProxy(target)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if broken.Load() && r.Method == http.MethodGet && strings.HasSuffix(r.URL.Path, ".age") {
			http.ServeContent(w, r, "", time.Now(), strings.NewReader("other bytes"))
			return
		}
		proxy.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL
}

func TestOldCopiesGoOnlyAfterANewOneIsVerified(t *testing.T) {
	t.Parallel()
	endpoint, bucketDir := startS3(t)
	var broken atomic.Bool
	shop := shoptest.Start(t)
	hook := shop.Webhook()
	bucketForm(shop.Owner()).Submit(bucketFields(corrupting(t, endpoint, &broken))...).WantStatus(http.StatusOK)
	shop.Advance(time.Minute)
	state, err := offsite.Load(shop.DB.Read(t.Context()))
	must(t, err)
	folder := filepath.Join(bucketDir, state.Folder)
	oldest, foreign := filepath.Join(folder, "daily-20200101-000000.db.age"), filepath.Join(bucketDir, "xiaopu", "other", "daily-20190101-000000.db.age")
	must(t, os.Mkdir(filepath.Dir(foreign), 0o700))
	seeded := []string{foreign, filepath.Join(folder, "a-file-of-the-owner.age")}
	for i := range 13 {
		seeded = append(seeded, filepath.Join(folder, time.Date(2020, 1, 1+i, 0, 0, 0, 0, time.UTC).Format("daily-20060102-150405.db.age")))
	}
	for _, file := range seeded {
		must(t, os.WriteFile(file, []byte("old"), 0o600))
	}
	before := copiesIn(t, bucketDir)

	broken.Store(true)
	shop.Advance(day)
	shop.Advance(time.Hour)
	wantOneAlert(t, hook, "异地备份出错")
	shop.Owner().Get("/admin/backups").WantText("25 小时前", "和上传的不一样")
	shop.Owner().Get("/admin/doctor").Form("[action='/admin/doctor']").Submit().WantText("25 小时前", "和上传的不一样")
	if got := copiesIn(t, bucketDir); !slices.Equal(got, before) {
		t.Errorf("a failed upload left %q of %q", got, before)
	}

	broken.Store(false)
	shop.Advance(time.Hour)
	shop.Owner().Get("/admin/backups").WantText("2 小时前").WantNo("和上传的不一样")
	got := copiesIn(t, bucketDir)
	if len(got) != len(before) || slices.Contains(got, oldest) || !slices.Contains(got, seeded[0]) || !slices.Contains(got, seeded[1]) {
		t.Errorf("rotation left %q of %q", got, before)
	}
}

func TestTheBucketIsGuardedAsAnAccountIs(t *testing.T) {
	t.Parallel()
	endpoint, _ := startS3(t)
	shop := shoptest.Start(t)
	hook, owner := shop.Webhook(), shop.Owner()
	for want, wrong := range map[string][]string{"密码": {"current", "a guess"}, "拒绝了这对密钥": {"secret", "mistyped"}, "找不到这个存储桶": {"bucket", "absent"}} {
		refused := bucketForm(owner).Submit(bucketFields(endpoint, wrong...)...).WantText(want).WantNo(secret)
		if refused.Find("#endpoint").AttrOr("value", "") != endpoint {
			t.Errorf("with %q, the form does not come back filled in", wrong)
		}
	}
	oldTab := bucketForm(owner)
	bucketForm(owner).Submit(bucketFields(endpoint)...).WantText("AGE-SECRET-KEY-1")
	oldTab.Submit(bucketFields(endpoint)...).WantStatus(http.StatusConflict)

	off := owner.Get("/admin/offsite?step=off").Form("#current")
	off.Submit("current", "a guess").WantPath("/admin/offsite/off")
	off.Submit("current", shoptest.AdminPassword).WantText("异地备份已关闭", "设置异地备份")
	off.Submit("current", shoptest.AdminPassword).WantText("异地备份已关闭")
	owner.Get("/admin/audit").WantText("关闭异地备份", bucketName).WantNo(secret)
	shop.Advance(time.Minute)
	wantOneAlert(t, hook, "新设置的存储桶")
	wantOneAlert(t, hook, "已关闭")
}

func TestAFailingDailyBackupAlertsOnceADay(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	hook := shop.Webhook()
	must(t, os.WriteFile(string(shop.DB.Backups()), nil, 0o600)) // The folder cannot be made.
	for range 2 {
		if err := shop.TryAdvance(time.Hour); err == nil {
			t.Error("the backup did not fail")
		}
	}
	wantOneAlert(t, hook, "自动备份没有成功")
}
