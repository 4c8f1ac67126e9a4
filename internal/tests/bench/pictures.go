//go:build linux

package main

import (
	"bytes"
	"crypto/sha256"
	"database/sql"
	"fmt"
	"image"
	"image/jpeg"

	"gorm.io/gorm"

	"xiaopu/internal/shop/images"
)

// Products share so many pictures, which is enough for none to be on a page twice.
const storedPictures, pictureSide = 47, 1000

// picture returns one of the stored pictures.
func picture(number int) images.Image {
	hash := sha256.Sum256(fmt.Append(nil, number%storedPictures))
	return images.Image{Name: fmt.Sprintf("%x-%[2]dx%[2]d.jpg", hash[:16], pictureSide), Width: pictureSide, Height: pictureSide}
}

// fillPictures stores every size of each picture, and adds three to six to each product.
func fillPictures(tx *gorm.DB) error {
	for number := range storedPictures {
		stored := picture(number)
		for _, side := range []int{200, 400, 800, pictureSide} {
			var content bytes.Buffer
			if err := jpeg.Encode(&content, stripes(number, side), nil); err != nil {
				return err
			}
			if err := tx.Exec("INSERT INTO images (path, content) VALUES (?, ?)", stored.URLFor(side), content.Bytes()).Error; err != nil {
				return err
			}
		}
		err := tx.Exec(`INSERT INTO pictures (product_id, name, position)
			SELECT id, @name, position FROM (SELECT id, 1 + (@number + @stored - id % @stored) % @stored AS position FROM products)
			WHERE position <= 3 + id % 4`, sql.Named("name", stored.Name), sql.Named("number", number), sql.Named("stored", storedPictures)).Error
		if err != nil {
			return err
		}
	}
	return nil
}

func stripes(number, side int) image.Image {
	drawn := image.NewGray(image.Rect(0, 0, side, side))
	for i := range drawn.Pix {
		drawn.Pix[i] = uint8((i/side + i%side) * (number + 2) * 40 / side) //nolint:gosec // Wrapping makes the stripes.
	}
	return drawn
}
