// Package release holds today's shop to the names that releases have offered, and to what 515d379 stored.
package release

import (
	"bytes"
	"compress/gzip"
	"crypto/hmac"
	"crypto/sha256"
	"database/sql"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"xiaopu/internal/cli"
	"xiaopu/internal/platform/config"
	"xiaopu/internal/tests/shoptest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// released returns the lines of a list in testdata.
func released(t *testing.T, name string) []string {
	t.Helper()
	text, err := os.ReadFile(filepath.Clean("testdata/" + name))
	must(t, err)
	return strings.Split(strings.TrimSpace(strings.ReplaceAll(string(text), "\r", "")), "\n")
}

// run returns the output of a command that must succeed.
func run(t *testing.T, dir string, args ...string) string {
	t.Helper()
	var out, problem strings.Builder
	if cli.Run(t.Context(), cli.Process{Args: args, Environ: []string{"XIAOPU_DATA_DIR=" + dir}, Stdout: &out, Stderr: &problem}) != 0 {
		t.Fatalf("xiaopu %v: %s", args, &problem)
	}
	return out.String()
}

// restore restores the release's backup into a new folder.
func restore(t *testing.T) (file, dir string) {
	t.Helper()
	packed, err := os.ReadFile("testdata/backup.db.gz")
	must(t, err)
	unpacking, err := gzip.NewReader(bytes.NewReader(packed))
	must(t, err)
	content, err := io.ReadAll(unpacking)
	must(t, err)
	file, dir = filepath.Join(t.TempDir(), "backup.db"), t.TempDir()
	must(t, os.WriteFile(file, content, 0o600)) //nolint:gosec // The test's own folder.
	run(t, dir, "restore", file)
	return file, dir
}

func start(t *testing.T, dir string) *shoptest.Shop {
	t.Helper()
	return shoptest.Start(t, func(cfg *config.Config) { cfg.DataDir, cfg.Database = dir, "" })
}

func query(t *testing.T, file, statement string) (values []string) {
	t.Helper()
	pool, err := sql.Open("sqlite3", file)
	must(t, err)
	defer pool.Close()
	rows, err := pool.QueryContext(t.Context(), statement)
	must(t, err)
	defer rows.Close()
	for rows.Next() {
		var value string
		must(t, rows.Scan(&value))
		values = append(values, value)
	}
	must(t, rows.Err())
	return values
}

func TestReleasedRoutesAnswer(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t, func(cfg *config.Config) { cfg.MetricsListen = "127.0.0.1:0" })
	visitor, parameter := shop.Visitor().NoFollow(), regexp.MustCompile(`/[:*]\w+`)
	routes := released(t, "routes.txt")
	for _, route := range routes {
		method, path, _ := strings.Cut(route, " ")
		visitor.Send(method, parameter.ReplaceAllString(path, "/1"), "application/x-www-form-urlencoded", "")
	}
	// The metrics name the pattern that took each request.
	counted := parameter.ReplaceAllString(visitor.Get(shop.MetricsURL()).Body, "/:")
	for _, route := range routes {
		method, path, _ := strings.Cut(parameter.ReplaceAllString(route, "/:"), " ")
		if !strings.Contains(counted, fmt.Sprintf("method=%q,route=%q", method, path)) {
			t.Errorf("%s is gone", route)
		}
	}
}

func TestReleasedCommandsAndFlagsRemain(t *testing.T) {
	t.Parallel()
	for _, line := range released(t, "commands.txt") {
		command, flags, _ := strings.Cut(line, ":")
		help := run(t, t.TempDir(), append(strings.Fields(command)[1:], "--help")...)
		for _, word := range append(strings.Fields(flags), command) {
			if !regexp.MustCompile(`(?m)^ +(-\w, )?` + word + `[ ,\n]`).MatchString(help) {
				t.Errorf("the help of %q lacks %q", command, word)
			}
		}
	}
}

func TestReleasedConfigKeysAreKnown(t *testing.T) {
	t.Parallel()
	for _, key := range released(t, "config.txt") {
		text := `""`
		for _, name := range slices.Backward(strings.Split(key, ".")) {
			text = "{" + name + ": " + text + "}"
		}
		file := filepath.Join(t.TempDir(), "config.yaml")
		must(t, os.WriteFile(file, []byte(text), 0o600))
		if _, err := config.Load(file, nil); err != nil {
			t.Errorf("%s: %v", key, err)
		}
	}
}

func TestReleasedColumnsKeepTheirPlaces(t *testing.T) {
	t.Parallel()
	_, dir := restore(t)
	owner := start(t, dir).Owner()
	for _, line := range released(t, "columns.txt") {
		source, columns, _ := strings.Cut(line, ": ")
		var sheet string
		if lang, path, download := strings.Cut(source, " GET "); download {
			sheet = owner.With("Accept-Language", lang).Get(path).Body
		} else {
			sheet = run(t, dir, strings.Fields(source)[1:]...)
		}
		header, _, _ := strings.Cut(strings.TrimPrefix(sheet, "\ufeff"), "\n")
		if !strings.HasPrefix(strings.TrimSpace(header)+",", columns+",") {
			t.Errorf("%s: the columns are %s, want first %s", source, header, columns)
		}
	}
}

func TestAReleasedBackupRestoresWhole(t *testing.T) {
	t.Parallel()
	file, dir := restore(t)
	// A restore signs everybody out, and moves counters on.
	for _, table := range query(t, file, `SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT IN ('sessions', 'sqlite_sequence')`) {
		columns := query(t, file, `SELECT 'quote("' || name || '")' FROM pragma_table_info('`+table+`')`)
		rows := "SELECT concat_ws(', ', " + strings.Join(columns, ", ") + ") FROM " + table
		restored := query(t, filepath.Join(dir, "xiaopu.db"), rows)
		for _, row := range query(t, file, rows) {
			if !slices.Contains(restored, row) {
				t.Errorf("%s lost the row %.300s", table, row)
			}
		}
	}
}

// resignCookie signs a cookie again as the release would have 364 days ago, so that the fixture never expires.
func resignCookie(t *testing.T, secret []byte, name, cookie string) string {
	t.Helper()
	sign := func(date, value string) string {
		mac := hmac.New(sha256.New, secret)
		mac.Write([]byte(name + "|" + date + "|" + value))
		return base64.URLEncoding.EncodeToString(mac.Sum([]byte(date + "|" + value + "|")))
	}
	raw, err := base64.URLEncoding.DecodeString(cookie)
	must(t, err)
	parts := strings.SplitN(string(raw), "|", 3)
	if sign(parts[0], parts[1]) != cookie {
		t.Fatalf("the release signed %s in another way", name)
	}
	return sign(fmt.Sprint(time.Now().AddDate(0, 0, -364).Unix()), parts[1])
}

func TestReleasedCookiesAreHonoured(t *testing.T) {
	t.Parallel()
	file, dir := restore(t)
	var secret []byte
	must(t, json.Unmarshal([]byte(query(t, file, "SELECT value FROM settings WHERE key = 'cookie_secret'")[0]), &secret))
	var cookies []string
	for _, line := range released(t, "cookies.txt") {
		name, value, _ := strings.Cut(line, "=")
		if name != "lang" {
			value = resignCookie(t, secret, name, value)
		}
		cookies = append(cookies, name+"="+value)
	}
	shopper := start(t, dir).Visitor().With("Cookie", strings.Join(cookies, "; "))
	shopper.Get("/orders").WantText(query(t, file, "SELECT number FROM orders")[0])
	shopper.Get("/checkout?buy=1").WantText("50.05")
	checkout := shopper.Get("/checkout").WantText("30.03")
	if form := checkout.Form(`[action="/checkout"]`).Values; form.Get("name") != shoptest.Name || form.Get("phone") != shoptest.Phone || !strings.Contains(form.Get("address"), "文三路") {
		t.Errorf("the recipient is forgotten: %v", form)
	}
	if lang := checkout.Find("html").AttrOr("lang", ""); !strings.HasPrefix(lang, "en") {
		t.Errorf("the language is %q, want English", lang)
	}
}
