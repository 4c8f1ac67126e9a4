package digital

import (
	"gorm.io/gorm"

	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/models"
)

// Setup is all that a variant has to deliver, whichever kind it is now.
type Setup struct {
	Variant models.Variant
	Keys    Counts
	Text    string
	File    *StoredFile
}

// SetupOf loads a variant's set-up.
func SetupOf(conn *gorm.DB, variant models.Variant) (setup Setup, err error) {
	setup.Variant = variant
	if setup.Keys, err = CountKeys(conn, variant.ID); err != nil {
		return Setup{}, err
	}
	if setup.Text, err = textOf(conn, variant.ID); err != nil {
		return Setup{}, err
	}
	if setup.File, err = fileOf(conn, variant.ID); err != nil {
		return Setup{}, err
	}
	return setup, nil
}

// Facts is the parts of a Setup that a form can rest on. No sale changes one.
type Facts struct {
	Kind, Text, File, Pool revision.Fact
}

// Facts returns the set-up's facts.
func (s Setup) Facts() Facts {
	var fileID int64
	if s.File != nil {
		fileID = s.File.ID
	}
	return Facts{
		Kind: revision.NewFact(i18n.M("digital.changed.kind"), s.Variant.Digital),
		Text: revision.NewFact(i18n.M("digital.changed.text"), s.Text),
		File: revision.NewFact(i18n.M("digital.changed.file"), fileID),
		Pool: revision.NewFact(i18n.M("digital.changed.pool"), s.Keys.LastID),
	}
}

// Revision returns the revision of a page that shows the set-up.
func (s Setup) Revision() revision.Revision {
	f := s.Facts()
	return revision.Of(f.Kind, f.Text, f.File, f.Pool)
}
