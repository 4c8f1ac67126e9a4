package fault

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"xiaopu/internal/platform/i18n"
	"xiaopu/models"
)

// Form cleans typed input and collects what is wrong with it, so that every
// mistake is named at once. The zero value is ready.
type Form struct {
	fields []Field
}

// Add records a mistake. A field keeps only its first.
func (f *Form) Add(field, id string, args ...any) {
	if !slices.ContainsFunc(f.fields, func(have Field) bool { return have.Name == field }) {
		f.fields = append(f.fields, Field{Name: field, Message: i18n.M(id, args...)})
	}
}

// AddAll records the mistakes that another part of the form has.
func (f *Form) AddAll(other Form) {
	for _, field := range other.fields {
		f.Add(field.Name, field.Message.ID, field.Message.Args...)
	}
}

// Err returns the mistakes as one Invalid fault, or nil if there are none.
func (f *Form) Err() error {
	if len(f.fields) == 0 {
		return nil
	}
	return &Error{Kind: Invalid, Message: i18n.M("input.check_fields"), Fields: f.fields}
}

// Text cleans optional text of at most limit characters. It may span lines.
// Text of invisible characters only is empty.
func (f *Form) Text(field, value string, limit int) string {
	value = strings.TrimSpace(strings.ReplaceAll(dropInvisible(value), "\r\n", "\n"))
	switch {
	case utf8.RuneCountInString(value) > limit:
		f.Add(field, "input.too_long", "Max", limit)
	case !utf8.ValidString(value) || strings.ContainsFunc(value, isUnprintable):
		f.Add(field, "input.bad_text")
	}
	return value
}

// Line cleans optional text into one line with single spaces.
func (f *Form) Line(field, value string, limit int) string {
	return f.Text(field, strings.Join(strings.Fields(dropInvisible(value)), " "), limit)
}

// Required is Line for a field that cannot be left empty.
func (f *Form) Required(field, value string, limit int) string {
	if value = f.Line(field, value, limit); value == "" {
		f.Add(field, "input.required")
	}
	return value
}

// Amount reads typed yuan, which must be at least one fen.
func (f *Form) Amount(field, value string) models.Fen {
	amount, err := models.ParseTypedYuan(value)
	switch {
	case errors.Is(err, models.ErrAmountPrecision):
		f.Add(field, "input.amount_precision")
	case errors.Is(err, models.ErrAmountRange):
		f.Add(field, "input.amount_range")
	case err != nil:
		f.Add(field, "input.amount")
	case amount == 0:
		f.Add(field, "input.amount_zero")
	}
	return amount
}

func isUnprintable(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }
