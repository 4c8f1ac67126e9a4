package sheets

import (
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/shop/images"
)

// nameCost is the memory that a picture's name takes in a set, in bytes.
const nameCost = 120

// noteMissingPictures notes the rows whose description names a picture that the shop does not have.
// An export holds only the name, so it can outlive the picture, or come from another shop.
func (f *productFile) noteMissingPictures(conn *gorm.DB) (err error) {
	var stored map[string]bool
	for _, l := range f.out {
		names := images.NamesIn(l.cells[description])
		if len(names) > 0 && stored == nil {
			if stored, err = images.StoredNames(conn); err != nil {
				return err
			}
			f.hold(nameCost * len(stored))
		}
		if slices.ContainsFunc(names, func(name string) bool { return !stored[name] }) {
			f.noteRow("sheets.note.missing_pictures", l)
		}
	}
	return nil
}
