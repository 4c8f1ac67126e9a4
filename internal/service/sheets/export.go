package sheets

import (
	"context"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/spreadsheet"
	"xiaopu/internal/shop/audit"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// Export says how an export is written.
type Export struct {
	Format spreadsheet.Format
	// Language is that of the headings and statuses. With none they are the codes that programs read.
	Language i18n.Language
}

// exportColumn is a column of a sheet whose rows are of one type. Its name is the end of a message's ID.
type exportColumn[Row any] struct {
	name string
	kind spreadsheet.Kind
	cell func(Row) string
}

func headingsOf[Row any](export Export, prefix string, columns []exportColumn[Row]) []spreadsheet.Column {
	headings := make([]spreadsheet.Column, len(columns))
	for i, c := range columns {
		headings[i] = spreadsheet.Column{Name: export.translate(prefix, c.name), Kind: c.kind}
	}
	return headings
}

// maxExports bounds the memory and the temporary files that slow readers can hold.
const maxExports = 4

// startExport counts an export until done is called, or refuses it.
func (s *Service) startExport() (done func(), err error) {
	done = func() { s.exports.Add(-1) }
	if s.exports.Add(1) > maxExports {
		done()
		return nil, fault.New(fault.Throttled, "sheets.exports_busy", "Max", maxExports)
	}
	return done, nil
}

// translate returns the message for a code, or the code itself if there is no language.
func (e Export) translate(prefix, code string) string {
	if e.Language == "" || code == "" {
		return code
	}
	return i18n.M(prefix + code).In(e.Language)
}

// auditExport records an export before its first row leaves. It only logs its own
// failure, so that a shop with a full disk can still get its records out.
func (s *Service) auditExport(ctx context.Context, by staff.Actor, name string, format spreadsheet.Format) {
	entry := models.AuditEntry{UserName: by.Name, Address: by.Address, Action: name + format.Extension()}
	if err := audit.Record(ctx, s.Commands.DB, entry, s.Commands.Now()); err != nil {
		s.Log.ErrorContext(ctx, "an export is missing from the audit log", "action", entry.Action, "error", err)
	}
}
