package coupons

import (
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// validCode reports whether a shopper can type a code on any phone. Chinese counts as letters.
func validCode(code string) bool {
	odd := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) && r != '_' && r != '-' }
	length := utf8.RuneCountInString(code)
	return length >= 2 && length <= 20 && !strings.ContainsFunc(code, odd)
}

const mostUses = 1_000_000

// Form is a coupon's form, as it was typed. An empty date or limit is none.
type Form struct {
	ID        int64  // Zero for a new coupon.
	Code      string `label:"admin.coupon.code"`
	ByPercent bool   `label:"admin.coupon.kind"`
	Amount    string `label:"admin.coupon.amount"`
	Percent   string `label:"admin.coupon.percent"`
	MinSpend  string `label:"admin.coupon.min_spend"`
	// FirstDay and LastDay are days in China, and both count.
	FirstDay   string `label:"admin.coupon.first_day"`
	LastDay    string `label:"admin.coupon.last_day"`
	TotalLimit string `label:"admin.coupon.total_limit"`
	PhoneLimit string `label:"admin.coupon.phone_limit"`
	Disabled   bool   `label:"admin.coupon.enabled"`

	Scope models.Scope `label:"admin.scope"`
	// SKUs adds products to the scope, with line ends or commas between them.
	SKUs string
	// KeepScope is set for a form that has no fields for the scope, so that it widens nothing.
	KeepScope bool
}

// FormOf returns the form that would save a coupon as it is.
func FormOf(c models.Coupon) Form {
	yuan := func(amount models.Fen) string { return unlessZero(amount, models.Fen.String) }
	count := func(n int) string { return unlessZero(n, strconv.Itoa) }
	return Form{
		ID: c.ID, Code: c.Code, ByPercent: c.Percent > 0, Amount: yuan(c.Amount), Percent: count(c.Percent), MinSpend: yuan(c.MinSpend),
		FirstDay: dayOf(c.StartsAt, 0), LastDay: dayOf(c.EndsAt, -1),
		TotalLimit: count(c.TotalLimit), PhoneLimit: count(c.PhoneLimit), Disabled: c.Disabled, Scope: c.Scope,
	}
}

func unlessZero[T models.Fen | int](value T, format func(T) string) string {
	if value == 0 {
		return ""
	}
	return format(value)
}

func dayOf(moment *time.Time, daysLater int) string {
	if moment == nil {
		return ""
	}
	return moment.In(models.ChinaTime).AddDate(0, 0, daysLater).Format(time.DateOnly)
}

func (f Form) read(check *fault.Form) models.Coupon {
	c := models.Coupon{ID: f.ID, Code: Normalize(f.Code), Disabled: f.Disabled}
	if !validCode(c.Code) {
		check.Add("code", "coupons.bad_code")
	}
	if f.ByPercent {
		c.Percent = check.Between("percent", strings.TrimRight(f.Percent, "%％ "), 1, 100)
	} else {
		c.Amount = check.Amount("amount", f.Amount)
	}
	c.MinSpend = check.AmountOrZero("min_spend", f.MinSpend)
	c.StartsAt, c.EndsAt = readDay(check, "first_day", f.FirstDay, 0), readDay(check, "last_day", f.LastDay, 1)
	if c.StartsAt != nil && c.EndsAt != nil && !c.EndsAt.After(*c.StartsAt) {
		check.Add("last_day", "coupons.ends_first")
	}
	c.TotalLimit, c.PhoneLimit = readLimit(check, "total_limit", f.TotalLimit), readLimit(check, "phone_limit", f.PhoneLimit)
	return c
}

func readDay(check *fault.Form, field, typed string, daysLater int) *time.Time {
	if typed = strings.TrimSpace(typed); typed == "" {
		return nil
	}
	day, err := time.ParseInLocation("2006-1-2", typed, models.ChinaTime)
	if err != nil {
		check.Add(field, "coupons.bad_day")
		return nil
	}
	if day.Year() < 2000 {
		check.Add(field, "coupons.bad_day")
		return nil
	}
	return new(day.AddDate(0, 0, daysLater).UTC())
}

// readLimit refuses a typed 0, which could mean either none or no end.
func readLimit(check *fault.Form, field, typed string) int {
	if strings.TrimSpace(typed) == "" {
		return 0
	}
	return check.Between(field, typed, 1, mostUses)
}
