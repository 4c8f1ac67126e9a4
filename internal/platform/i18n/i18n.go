// Package i18n holds every sentence that people read, in Chinese and English.
//
// Messages live in messages/<area>.<language>.yaml. A test fails if one is
// missing in either language, or if code or a template names one that is not there.
package i18n

import (
	"embed"
	"fmt"
	"io/fs"
	"strings"
	"sync"

	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/nicksnyder/go-i18n/v2/i18n/template"
	"go.yaml.in/yaml/v3"
	"golang.org/x/text/language"
)

// Language is one that the shop speaks.
type Language string

// The languages. Chinese is the default.
const (
	Chinese Language = "zh"
	English Language = "en"
)

// Languages lists them, the default first.
var Languages = []Language{Chinese, English}

// Tag returns the value for an HTML lang attribute.
func (l Language) Tag() string {
	if l == Chinese {
		return "zh-CN"
	}
	return string(l)
}

// Match returns the first language in an Accept-Language header that the shop speaks.
func Match(acceptLanguage string) Language {
	if acceptLanguage == "" || strings.HasPrefix(acceptLanguage, "zh-CN,") {
		return Chinese // As nearly every request has it, and parsing is much of what a cached page costs.
	}
	tags, _, _ := language.ParseAcceptLanguage(acceptLanguage) // A malformed header asks for nothing.
	for _, tag := range tags {
		if base, _ := tag.Base(); Language(base.String()) == Chinese || Language(base.String()) == English {
			return Language(base.String())
		}
	}
	return Chinese
}

// Message is something to say, in no language yet.
type Message struct {
	ID string
	// Args alternate names and values. One named Count picks between a message's
	// "one" and "other" forms, and a value that is a Message is translated too.
	Args []any
}

// M makes a Message.
func M(id string, args ...any) Message { return Message{ID: id, Args: args} }

// Render returns the message in a language, or an error if it cannot be rendered.
func (m Message) Render(lang Language) (string, error) {
	if len(m.Args) > 0 {
		return m.localize(lang)
	}
	key := fixedKey{id: m.ID, lang: lang}
	kept, _ := fixedTexts.Load(key)
	if text, found := kept.(string); found {
		return text, nil
	}
	text, err := m.localize(lang)
	if err == nil {
		fixedTexts.Store(key, text)
	}
	return text, err
}

// fixedTexts keeps the messages that take no arguments. A page has dozens, and the library is slow to find each.
var fixedTexts sync.Map

type fixedKey struct {
	id   string
	lang Language
}

func (m Message) localize(lang Language) (string, error) {
	if len(m.Args)%2 != 0 {
		return "", fmt.Errorf("message %s: an argument has no value", m.ID)
	}
	data := make(map[string]any, len(m.Args)/2)
	for i := 0; i < len(m.Args); i += 2 {
		value := m.Args[i+1]
		if inner, ok := value.(Message); ok {
			value = inner.In(lang)
		}
		data[fmt.Sprint(m.Args[i])] = value
	}
	return localizers[lang]().Localize(&goi18n.LocalizeConfig{
		MessageID: m.ID, TemplateData: data, PluralCount: data["Count"], TemplateParser: strictParser,
	})
}

// In returns the message in a language, or its ID if it cannot be rendered.
func (m Message) In(lang Language) string {
	text, err := m.Render(lang)
	if err != nil {
		return m.ID
	}
	return text
}

//go:embed messages/*.yaml
var files embed.FS

var strictParser = &template.TextParser{Option: "missingkey=error"}

// localizers read a language's files when it is first spoken. Each takes 2 MB, and many shops use only one.
var localizers = map[Language]func() *goi18n.Localizer{
	Chinese: sync.OnceValue(Chinese.load),
	English: sync.OnceValue(English.load),
}

// load panics on an error, since the files are compiled in.
func (l Language) load() *goi18n.Localizer {
	// A bundle for each, so that a gap is an error and not a sentence in the other language.
	bundle := goi18n.NewBundle(language.Make(string(l)))
	bundle.RegisterUnmarshalFunc("yaml", yaml.Unmarshal)
	names, _ := fs.Glob(files, "messages/*."+string(l)+".yaml") // Only a bad pattern fails.
	for _, name := range names {
		if _, err := bundle.LoadMessageFileFS(files, name); err != nil {
			panic(fmt.Errorf("%s: %w", name, err))
		}
	}
	return goi18n.NewLocalizer(bundle, string(l))
}
