package admin

import (
	"net/url"
	"path"
	"strings"

	"xiaopu/internal/platform/i18n"
)

// resumePage says what a held form would do, and offers to send it.
type resumePage struct {
	Address, Held string
	Purpose       i18n.Message
	Details       []resumeDetail
}

type resumeDetail struct {
	Label i18n.Message
	Value string
}

// formPurposes says what forms are for, by the pattern of their path under /admin. The first match counts.
var formPurposes = []struct {
	pattern string
	purpose i18n.Message
}{
	{pattern: "orders/*/refund", purpose: i18n.M("resume.purpose.refund")},
	{pattern: "orders/*/refunds/*/stop", purpose: i18n.M("resume.purpose.stop_refund")},
	{pattern: "orders/*/refunds/*/resend", purpose: i18n.M("resume.purpose.resend_refund")},
	{pattern: "orders/*/refunds/*/take-back", purpose: i18n.M("resume.purpose.take_back_refund")},
	{pattern: "orders/*/payments/*/confirm", purpose: i18n.M("resume.purpose.confirm_payment")},
	{pattern: "orders/*/payments/*/correct", purpose: i18n.M("resume.purpose.correct_payment")},
	{pattern: "orders/*/ship", purpose: i18n.M("resume.purpose.ship")},
	{pattern: "orders/*/ask-for-goods", purpose: i18n.M("admin.returns.ask")},
	{pattern: "orders/*/receive-goods", purpose: i18n.M("admin.returns.receive")},
	{pattern: "orders/*/replace", purpose: i18n.M("admin.returns.replace")},
	{pattern: "orders/*/together", purpose: i18n.M("admin.together")},
	{pattern: "orders/*/cancel", purpose: i18n.M("resume.purpose.cancel")},
	{pattern: "orders/*/price", purpose: i18n.M("admin.price")},
	{pattern: "orders/*/outside", purpose: i18n.M("admin.outside")},
	{pattern: "orders/new", purpose: i18n.M("admin.entry")},
	{pattern: "orders", purpose: i18n.M("resume.purpose.order")},
	{pattern: "attention", purpose: i18n.M("resume.purpose.decision")},
	{pattern: "products/*/delete", purpose: i18n.M("resume.purpose.delete_product")},
	{pattern: "products/*/duplicate", purpose: i18n.M("editor.duplicate")},
	{pattern: "products", purpose: i18n.M("resume.purpose.products")},
	{pattern: "settings", purpose: i18n.M("resume.purpose.settings")},
	{pattern: "showcase", purpose: i18n.M("showcase.title")},
	{pattern: "staff/*/remove", purpose: i18n.M("staff.remove")},
	{pattern: "tokens/*/revoke", purpose: i18n.M("tokens.revoke")},
	{pattern: "tokens", purpose: i18n.M("tokens.title")},
	{pattern: "staff", purpose: i18n.M("staff.title")},
	{pattern: "discounts", purpose: i18n.M("admin.steps")},
	{pattern: "coupons", purpose: i18n.M("admin.coupons")},
	{pattern: "payments", purpose: i18n.M("connect.title")},
	{pattern: "links", purpose: i18n.M("admin.links")},
	{pattern: "shipping", purpose: i18n.M("admin.shipping")},
	{pattern: "alerts", purpose: i18n.M("admin.alerts")},
	{pattern: "erase", purpose: i18n.M("admin.erase")},
	{pattern: "golive", purpose: i18n.M("golive.title")},
	{pattern: "backups", purpose: i18n.M("backups.title")},
	{pattern: "offsite", purpose: i18n.M("offsite.title")},
	{pattern: "password", purpose: i18n.M("admin.password")},
	{pattern: "totp", purpose: i18n.M("totp.title")},
	{pattern: "logout", purpose: i18n.M("admin.sign_out")},
}

// shownFields are the fields by which a person recognises a form. None is ever a secret.
var shownFields = []string{"name", "title", "amount", "carrier", "tracking_number"}

func newResumePage(form heldForm, sealed string) resumePage {
	address, _, _ := strings.Cut(form.Address, "?")
	route := strings.TrimPrefix(address, homePath+"/")
	page := resumePage{Address: form.Address, Held: sealed, Purpose: purposeOf(route, form.Fields)}
	if parts := strings.Split(route, "/"); len(parts) > 2 && parts[0] == "orders" && parts[1] != "tracking" {
		page.Details = append(page.Details, resumeDetail{Label: i18n.M("order.number"), Value: parts[1]})
	}
	for _, name := range shownFields {
		if value := form.Fields.Get(name); value != "" {
			page.Details = append(page.Details, resumeDetail{Label: i18n.M("resume.field." + name), Value: value})
		}
	}
	return page
}

func purposeOf(route string, fields url.Values) i18n.Message {
	section, _, _ := strings.Cut(route, "/")
	refunds := section == "attention" || path.Base(route) == "refund"
	if refunds && fields.Get("by_hand") == "on" { // It shares its address with the form that sends money.
		return i18n.M("resume.purpose.record_refund")
	}
	for _, form := range formPurposes {
		if matched, _ := path.Match(form.pattern, route); matched || form.pattern == section { // The patterns are well formed.
			return form.purpose
		}
	}
	return i18n.M("resume.purpose.other")
}
