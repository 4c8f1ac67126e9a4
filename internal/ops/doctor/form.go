package doctor

import (
	"slices"
	"strings"

	"xiaopu/internal/books/accounts"
	"xiaopu/internal/platform/i18n"
	"xiaopu/models"
)

// FormField is where the owner entered something on the admin pages.
type FormField struct {
	// Account is the number of a stored account.
	Account int64
	// Anchor is the field's place on that account's form, or empty for the account as a whole.
	Anchor string
	Label  i18n.Message
}

// withFormFields names the field, for each result about one of the stored accounts.
func (d *Doctor) withFormFields(report Report) Report {
	for _, account := range d.Stored {
		for i, result := range report {
			if name, ours := strings.CutPrefix(result.Key, "payment."+string(account.Interface)); ours {
				report[i].Field = formField(account, strings.TrimPrefix(name, "."))
			}
		}
	}
	return report
}

func formField(account accounts.Stored, name string) *FormField {
	form := "connect." + string(account.Interface)
	switch {
	case name == accounts.PrivateKey && account.Interface != models.WeChat: // The owner has usually seen only its public half.
		return &FormField{Account: account.Number, Anchor: "own-key", Label: i18n.M("connect.own_key")}
	case slices.ContainsFunc(accounts.Fields(account.Interface), func(field accounts.Field) bool { return field.Name == name }):
		return &FormField{Account: account.Number, Anchor: name, Label: i18n.M(form + "." + name)}
	default:
		return &FormField{Account: account.Number, Label: i18n.M(form)}
	}
}

// PageRemedy returns the remedy for an owner who uses the admin pages, and not the config file.
func (r Result) PageRemedy() i18n.Message {
	reworded := i18n.M("connect."+r.Finding.ID+".remedy", r.Finding.Args...)
	if _, err := reworded.Render(i18n.Chinese); err == nil {
		return reworded
	}
	return r.configRemedy()
}

func (r Result) configRemedy() i18n.Message { return i18n.M(r.Finding.ID+".remedy", r.Finding.Args...) }
