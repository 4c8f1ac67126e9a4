package view

import (
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"regexp"
	"slices"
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
	own, ownErr := fs.Glob(templates.Files, k.folder+"/_*.html")
	shared, sharedErr := fs.Glob(templates.Files, "shared/*.html")
	if err := errors.Join(ownErr, sharedErr); err != nil {
		return nil, err
	}
	layout := k.folder + "/layout.html"
	all := template.New("").Funcs(funcs(k.lang))
	for _, name := range slices.Concat([]string{layout}, own, shared, []string{k.folder + "/" + k.name + ".html"}) {
		source, err := templates.Files.ReadFile(name)
		if err != nil {
			return nil, err
		}
		if _, err := all.New(name).Parse(writeConstants(string(source), k.lang)); err != nil {
			return nil, err
		}
	}
	return all.Lookup(layout), nil
}

var constantAction = regexp.MustCompile(`\{\{(t|static|template "icon") "([\w.-]+)"\}\}`)

// writeConstants replaces the actions whose result never changes with that result. They are a third
// of a page's, and each costs several calls by reflection. One that fails stays, to fail the page.
func writeConstants(source string, lang i18n.Language) string {
	return constantAction.ReplaceAllStringFunc(source, func(action string) string {
		match := constantAction.FindStringSubmatch(action)
		var text string
		var err error
		switch function, name := match[1], match[2]; function {
		case "t":
			text, err = i18n.M(name).Render(lang)
		case "static":
			text, err = staticURL(name)
		default:
			return string(icon(name))
		}
		if err != nil || text != strings.TrimSpace(text) { // A neighbour's {{- would trim it.
			return action
		}
		return template.HTMLEscapeString(text)
	})
}

func funcs(lang i18n.Language) template.FuncMap {
	return template.FuncMap{
		// A missing message fails the page, and so fails a test.
		"t":        func(id string, args ...any) (string, error) { return i18n.M(id, args...).Render(lang) },
		"say":      func(message i18n.Message) (string, error) { return message.Render(lang) },
		"static":   staticURL,
		"picture":  pictureOf,
		"icon":     icon,
		"source":   pictureSource,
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
