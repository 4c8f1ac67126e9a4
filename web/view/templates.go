package view

import (
	"fmt"
	"html/template"
	"strings"
	"sync"
	"time"

	"xiaopu/internal/platform/i18n"
	"xiaopu/models"
	"xiaopu/static"
	"xiaopu/templates"
)

type pageKey struct {
	folder, name string
	lang         i18n.Language
}

// parsed holds the pages that have been shown. Each has its own copy of the
// layout and the parts, and all of them at once would take most of the heap.
var parsed sync.Map // Of func() (*template.Template, error).

func (k pageKey) template() (*template.Template, error) {
	entry, found := parsed.Load(k)
	if !found {
		entry, _ = parsed.LoadOrStore(k, sync.OnceValues(k.parse))
	}
	once, _ := entry.(func() (*template.Template, error))
	return once()
}

func (k pageKey) parse() (*template.Template, error) {
	return template.New("layout.html").Funcs(funcs(k.lang)).
		ParseFS(templates.Files, k.folder+"/layout.html", k.folder+"/_*.html", "shared/*.html", k.folder+"/"+k.name+".html")
}

func funcs(lang i18n.Language) template.FuncMap {
	return template.FuncMap{
		// A missing message fails the page, and so fails a test.
		"t":        func(id string, args ...any) (string, error) { return i18n.M(id, args...).Render(lang) },
		"say":      func(message i18n.Message) (string, error) { return message.Render(lang) },
		"static":   staticURL,
		"picture":  pictureOf,
		"icon":     icon,
		"price":    price,
		"datetime": func(t time.Time) string { return t.In(models.ChinaTime).Format("2006-01-02 15:04") },
		"day":      i18n.Day,
		"moment":   func(t time.Time) i18n.Message { return i18n.Moment(t.In(models.ChinaTime)) },
		"add":      func(a, b int) int { return a + b },
	}
}

func staticURL(name string) (string, error) {
	if url := static.URL(name); url != "" {
		return url, nil
	}
	return "", fmt.Errorf("no static file is named %q", name)
}

// price marks up an amount with a small ¥ and large yuan.
func price(amount models.Fen) template.HTML {
	yuan, fen, _ := strings.Cut(amount.String(), ".")
	return template.HTML(`<span class="price">¥<b>` + yuan + `</b>.` + fen + `</span>`) //nolint:gosec // Only digits.
}
