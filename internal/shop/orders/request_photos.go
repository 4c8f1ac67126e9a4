package orders

import (
	"fmt"
	"io"

	"gorm.io/gorm"

	"xiaopu/internal/shop/images"
)

// requestPhoto is a JPEG that came with an order's latest request. Only the shopper and the staff may see it.
type requestPhoto struct {
	ID        int64
	OrderID   int64
	Thumbnail []byte
	Content   []byte
}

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
	if err := conn.Model(&requestPhoto{}).Where("order_id = ?", orderID).Order("id").Pluck("id", &ids).Error; err != nil {
		return nil, fmt.Errorf("list the photos of order %d: %w", orderID, err)
	}
	return ids, nil
}

// replacePhotos makes these the order's only photos.
func replacePhotos(tx *gorm.DB, orderID int64, photos []images.Photo) error {
	if err := tx.Where("order_id = ?", orderID).Delete(&requestPhoto{}).Error; err != nil {
		return fmt.Errorf("delete the photos of order %d: %w", orderID, err)
	}
	for _, photo := range photos {
		if err := tx.Create(&requestPhoto{OrderID: orderID, Thumbnail: photo.Thumbnail, Content: photo.Content}).Error; err != nil {
			return fmt.Errorf("store a photo of order %d: %w", orderID, err)
		}
	}
	return nil
}
