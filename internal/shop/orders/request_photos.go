package orders

import (
	"fmt"
	"io"

	"gorm.io/gorm"

	"xiaopu/internal/shop/images"
	"xiaopu/models"
)

// MaxPhotos is how many photos a request can have.
const MaxPhotos = 5

// PhotoSize is one of the two files of a request's photo. Its value is the column.
type PhotoSize string

// The sizes of a photo.
const (
	FullPhoto      PhotoSize = "content"
	PhotoThumbnail PhotoSize = "thumbnail"
)

// OpenPhoto returns a photo's file, if it belongs to the order.
func OpenPhoto(conn *gorm.DB, orderID, id int64, size PhotoSize) (*io.SectionReader, error) {
	length := conn.Raw("SELECT length("+string(size)+") FROM request_photos WHERE id = ? AND order_id = ?", id, orderID)
	return images.OpenBlob(length, func(offset, length int64) *gorm.DB {
		return conn.Raw("SELECT substr("+string(size)+", ?, ?) FROM request_photos WHERE id = ?", offset+1, length, id)
	})
}

func requestPhotoIDs(conn *gorm.DB, orderID int64) (ids []int64, err error) {
	if err := conn.Model(&models.RequestPhoto{}).Where("order_id = ?", orderID).Order("id").Pluck("id", &ids).Error; err != nil {
		return nil, fmt.Errorf("list the photos of order %d: %w", orderID, err)
	}
	return ids, nil
}

// replacePhotos makes these the order's only photos.
func replacePhotos(tx *gorm.DB, orderID int64, photos []images.Photo) error {
	if err := tx.Where("order_id = ?", orderID).Delete(&models.RequestPhoto{}).Error; err != nil {
		return fmt.Errorf("delete the photos of order %d: %w", orderID, err)
	}
	for _, photo := range photos {
		if err := tx.Create(&models.RequestPhoto{OrderID: orderID, Thumbnail: photo.Thumbnail, Content: photo.Content}).Error; err != nil {
			return fmt.Errorf("store a photo of order %d: %w", orderID, err)
		}
	}
	return nil
}
