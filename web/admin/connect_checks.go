package admin

import (
	"xiaopu/internal/books/accounts"
	"xiaopu/internal/ops/doctor"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/service/connect"
)

// accountChecks is the doctor's report on a stored account, in the words of its form.
type accountChecks struct {
	Blocked          bool
	Summary          i18n.Message
	Problems, Passes doctor.Report
}

func newAccountChecks(report doctor.Report) *accountChecks {
	return &accountChecks{
		Blocked: connect.Blocks(report), Summary: report.Summary(),
		Problems: append(report.With(doctor.Failure), report.With(doctor.Warning)...), Passes: report.With(doctor.Pass),
	}
}

func fieldMessage(account *accounts.Stored, field accounts.Field) string {
	return "connect." + string(account.Interface) + "." + field.Name
}
