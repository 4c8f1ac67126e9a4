package view

import (
	"fmt"
	"html/template"
	"io/fs"
	"path"
	"strings"
	"time"

	"xiaopu/internal/i18n"
	"xiaopu/models"
	"xiaopu/static"
	"xiaopu/templates"
)

// parse gives each page of a folder, with its layout, in one language.
func parse(folder string, lang i18n.Language) (map[string]*template.Template, error) {
	base, err := template.New("layout.html").Funcs(funcs(lang)).
		ParseFS(templates.Files, folder+"/layout.html", folder+"/_*.html", "shared/*.html")
	if err != nil {
		return nil, err
	}
	files, err := fs.Glob(templates.Files, folder+"/[a-z]*.html")
	if err != nil {
		return nil, err
	}
	pages := map[string]*template.Template{}
	for _, file := range files {
		page, err := base.Clone()
		if err != nil {
			return nil, err
		}
		if pages[strings.TrimSuffix(path.Base(file), ".html")], err = page.ParseFS(templates.Files, file); err != nil {
			return nil, err
		}
	}
	return pages, nil
}

func funcs(lang i18n.Language) template.FuncMap {
	return template.FuncMap{
		// A missing message fails the page, and so fails a test.
		"t":        func(id string, args ...any) (string, error) { return i18n.M(id, args...).Render(lang) },
		"say":      func(message i18n.Message) (string, error) { return message.Render(lang) },
		"static":   staticURL,
		"picture":  pictureOf,
		"price":    price,
		"datetime": func(t time.Time) string { return t.In(models.ChinaTime).Format("2006-01-02 15:04") },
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
