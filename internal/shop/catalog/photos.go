package catalog

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/images"
	"xiaopu/models"
)

// FieldPhotos is the field in which a new product's photos are chosen.
const FieldPhotos Field = "pictures"

// AddPhoto adds a stored picture to the gallery of a new product's form, unless it is there already.
func (f *ProductForm) AddPhoto(name string) {
	if !slices.Contains(f.Photos, name) {
		f.Photos = append(f.Photos, name)
	}
}

// keepPictures keeps the form's pictures from being swept, and adds to check what is wrong with them.
// The description is not blamed for a picture that it lacked before.
func (f ProductForm) keepPictures(tx *gorm.DB, check *fault.Form, stored models.Product) error {
	if len(f.Photos) > maxPictures {
		check.Add(string(FieldPhotos), "pictures.full", "Max", maxPictures)
		return nil
	}
	if utf8.RuneCountInString(unixLines(f.Description)) > maxDescription {
		f.Description = "" // It is refused anyway.
	}
	described := slices.DeleteFunc(images.NamesIn(f.Description), func(name string) bool { return strings.Contains(stored.Description, name) })
	if err := images.Keep(tx, slices.Concat(f.Photos, described)); err != nil {
		return err
	}
	if err := checkStored(tx, check, FieldPhotos, f.Photos); err != nil {
		return err
	}
	return checkStored(tx, check, FieldDescription, described)
}

// keepPictures keeps the pictures in an import's descriptions from being swept.
func (p *plan) keepPictures(tx *gorm.DB) error {
	var names []string
	for _, g := range p.groups {
		if g.changed {
			names = append(names, images.NamesIn(g.product.Description)...)
		}
	}
	return images.Keep(tx, names)
}

func checkStored(conn *gorm.DB, check *fault.Form, field Field, names []string) error {
	for _, name := range names {
		stored, err := images.IsStored(conn, name)
		if err != nil {
			return err
		}
		if !stored {
			check.Add(string(field), "pictures.expired")
			return nil
		}
	}
	return nil
}

// insertPhotos makes the gallery of a new product.
func insertPhotos(tx *gorm.DB, productID int64, names []string) error {
	for i, name := range names {
		if err := tx.Create(&models.Picture{ProductID: productID, Name: name, Position: i + 1}).Error; err != nil {
			return fmt.Errorf("add a picture to product %d: %w", productID, err)
		}
	}
	return nil
}
