package alerts

import (
	"strconv"
	"strings"
	"unicode"

	"xiaopu/internal/platform/i18n"
	"xiaopu/models"
)

const (
	// robotBytes is WeCom's limit, the smallest. It leaves Bark room for a title and a link.
	robotBytes = 2048
	mailBytes  = 64 << 10
	// tailBytes is kept free for the count of the alerts that did not fit.
	tailBytes  = 256
	goodsRunes = 40
)

// message is a batch in words. Its title holds nothing that anybody typed.
type message struct {
	title, text, link string
}

// compose writes a batch in at most limit bytes. Alerts that do not fit are counted by kind.
func compose(batch []models.Alert, origin string, lang i18n.Language, limit int) message {
	m := message{title: i18n.M("alerts.several", "Number", len(batch)).In(lang), link: origin + "/admin"}
	if len(batch) == 1 {
		m.title, m.link = heading(batch[0], lang), origin+path(batch[0])
	}
	// Robots that filter by keyword are told to look for this one.
	keyword := i18n.M("alerts.keyword").In(lang)
	m.title, m.text = keyword+" "+m.title, keyword
	shown := 0
	for _, alert := range batch {
		entry := "\n" + sentence(alert, lang) + "\n" + origin + path(alert)
		if len(m.text)+len(entry)+tailBytes+len(m.link) > limit {
			break
		}
		m.text += entry
		shown++
	}
	if shown < len(batch) {
		m.text += "\n" + i18n.M("alerts.rest", "Counts", countByKind(batch[shown:], lang)).In(lang) + "\n" + m.link
	}
	return m
}

// summarize writes a batch with no link and nothing that anybody typed, for a robot whose filter refused it whole.
func summarize(batch []models.Alert, lang i18n.Language) message {
	return message{text: i18n.M("alerts.keyword").In(lang) + "\n" + i18n.M("alerts.summary", "Counts", countByKind(batch, lang)).In(lang)}
}

func countByKind(batch []models.Alert, lang i18n.Language) string {
	var headings []string
	counts := map[string]int{}
	for _, alert := range batch {
		name := heading(alert, lang)
		if counts[name]++; counts[name] == 1 {
			headings = append(headings, name)
		}
	}
	for i, name := range headings {
		headings[i] = name + " × " + strconv.Itoa(counts[name])
	}
	return strings.Join(headings, ", ")
}

func heading(alert models.Alert, lang i18n.Language) string {
	name := i18n.M("alerts.kind." + string(alert.Kind))
	if alert.Test && alert.Kind != models.AlertTrial {
		name = i18n.M("alerts.test", "Kind", name)
	}
	return name.In(lang)
}

func sentence(alert models.Alert, lang i18n.Language) string {
	var detail string
	switch alert.Kind {
	case models.AlertPaid, models.AlertRefundRequest, models.AlertReturnSent, models.AlertShipped, models.AlertCancelled, models.AlertRefunded:
		detail = "¥" + alert.Amount.String() + " " + defuseMarkup(alert.Goods) + " " + alert.OrderNumber
		if alert.DeliverOn != "" {
			detail += " " + i18n.M("alerts.deliver_on", "Day", i18n.Day(alert.DeliverOn)).In(lang)
		}
	case models.AlertAttention:
		provider := i18n.M(alert.Provider.MessageID())
		detail = i18n.M("alerts.attention."+string(alert.Attention), "Provider", provider).In(lang) + " " + alert.OrderNumber
	case models.AlertLowStock:
		detail = i18n.M("alerts.left", "Goods", defuseMarkup(alert.Goods), "Stock", alert.Stock).In(lang)
	case models.AlertAccount:
		detail = describeAccountChange(alert).In(lang)
	case models.AlertBackup:
		detail = describeBackupEvent(alert.Goods).In(lang)
	case models.AlertTrial:
		detail = i18n.M("alerts.trial").In(lang)
	}
	return i18n.M("alerts.sentence", "Heading", heading(alert, lang), "Detail", strings.TrimSpace(detail)).In(lang)
}

// path is the admin page on which the owner acts.
func path(alert models.Alert) string {
	switch alert.Kind {
	case models.AlertPaid, models.AlertRefundRequest, models.AlertReturnSent, models.AlertShipped, models.AlertCancelled, models.AlertRefunded:
		return "/admin/orders/" + alert.OrderNumber
	case models.AlertAttention:
		return "/admin/attention"
	case models.AlertLowStock:
		return "/admin/products/" + strconv.FormatInt(alert.ProductID, 10)
	case models.AlertAccount:
		return "/admin/payments"
	case models.AlertBackup:
		return "/admin/backups"
	default:
		return "/admin/alerts"
	}
}

// defuseMarkup makes typed text one short line in which no chat finds a mention or markup.
// The signs that would be one become their full-width twins, and so stay readable.
func defuseMarkup(text string) string {
	const toFullWidth = '＠' - '@'
	runes := []rune(strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune("@<>[]&*_~`#\\", r):
			return r + toFullWidth
		case !unicode.IsPrint(r):
			return ' '
		default:
			return r
		}
	}, text))
	if len(runes) > goodsRunes {
		return string(runes[:goodsRunes]) + "…"
	}
	return string(runes)
}
