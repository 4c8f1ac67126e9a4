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

// maxPictures is the most that one product's gallery holds.
const maxPictures = 20

// AddPicture puts a stored picture at the end of a product's gallery, unless it is there already.
func AddPicture(tx *gorm.DB, productID int64, picture images.Image) error {
	product, err := Lock(tx, productID)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(product.Pictures, func(p models.Picture) bool { return p.Name == picture.Name }) {
		return nil
	}
	if len(product.Pictures) >= maxPictures {
		return fault.New(fault.Conflict, "pictures.full", "Max", maxPictures)
	}
	added := models.Picture{ProductID: productID, Name: picture.Name, Position: 1}
	if count := len(product.Pictures); count > 0 {
		added.Position = product.Pictures[count-1].Position + 1
	}
	if err := tx.Create(&added).Error; err != nil {
		return fmt.Errorf("add a picture to product %d: %w", productID, err)
	}
	return nil
}

// MovePicture puts a picture at a place in the gallery. Place 0 is the cover.
func MovePicture(tx *gorm.DB, productID, pictureID int64, place int) error {
	product, err := Lock(tx, productID)
	if err != nil {
		return err
	}
	from := slices.IndexFunc(product.Pictures, func(p models.Picture) bool { return p.ID == pictureID })
	if from < 0 {
		return fault.New(fault.NotFound, "pictures.gone")
	}
	moved := product.Pictures[from]
	others := slices.Delete(product.Pictures, from, from+1)
	for i, picture := range slices.Insert(others, min(max(place, 0), len(others)), moved) {
		if err := tx.Model(&picture).Update("position", i+1).Error; err != nil {
			return fmt.Errorf("move picture %d: %w", picture.ID, err)
		}
	}
	return nil
}

// RemovePicture takes a picture out of the gallery. Orders and descriptions that show it keep it.
func RemovePicture(tx *gorm.DB, productID, pictureID int64) error {
	if err := tx.Where("id = ? AND product_id = ?", pictureID, productID).Delete(&models.Picture{}).Error; err != nil {
		return fmt.Errorf("remove picture %d: %w", pictureID, err)
	}
	return nil
}

// DescribeWithPicture appends a stored picture to the product's description, unless it is there already.
func DescribeWithPicture(tx *gorm.DB, productID int64, picture images.Image) error {
	product, err := Lock(tx, productID)
	if err != nil {
		return err
	}
	if strings.Contains(product.Description, picture.URL()) {
		return nil
	}
	return setDescription(tx, productID, strings.TrimSpace(product.Description+paragraphBreak+pictureSource(picture)))
}

// setDescription stores a description to which a picture has been added.
func setDescription(tx *gorm.DB, productID int64, description string) error {
	if utf8.RuneCountInString(description) > maxDescription {
		return fault.New(fault.Conflict, "pictures.description_full", "Max", maxDescription)
	}
	if err := tx.Exec("UPDATE products SET description = ?, revision = revision + 1 WHERE id = ?", description, productID).Error; err != nil {
		return fmt.Errorf("add a picture to the description of product %d: %w", productID, err)
	}
	return nil
}
