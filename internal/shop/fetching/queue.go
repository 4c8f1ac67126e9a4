// Package fetching brings in the pictures that a sheet names by their address.
// Each is a row with a due time, so that the work outlives a restart.
package fetching

import (
	"encoding/json"
	"fmt"
	"time"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/shop/images"
	"xiaopu/models"
)

const (
	batchSize = 200
	// maxListed is how many failures a report spells out.
	maxListed = 200
)

// Wanted is one picture to fetch for the product that has a SKU.
type Wanted struct {
	SKU, URL  string
	Place     Place
	Paragraph int
}

// Queue adds the pictures that their products have not been given before. If nothing
// is waiting, it starts the progress afresh and forgets the earlier failures.
func Queue(tx *gorm.DB, wanted []Wanted, now time.Time) error {
	if err := db.TakeTurn(tx, "picture fetches"); err != nil {
		return err
	}
	if err := closeFinishedRun(tx); err != nil {
		return fmt.Errorf("put away the finished picture fetches: %w", err)
	}
	var variants []models.Variant
	if err := tx.Select("sku", "product_id").Where("NOT archived").Find(&variants).Error; err != nil {
		return fmt.Errorf("list the SKUs in use: %w", err)
	}
	products := map[string]int64{}
	for _, v := range variants {
		products[v.SKU] = v.ProductID
	}
	var rows []pictureFetch
	for _, w := range wanted {
		if id, found := products[w.SKU]; found { // The owner may have chosen not to bring a removed SKU back.
			rows = append(rows, pictureFetch{
				ProductID: id, Place: w.Place, URL: w.URL, Paragraph: w.Paragraph, State: fetchWaiting, DueAt: now.UTC(),
			})
		}
	}
	if len(rows) == 0 {
		return nil
	}
	if err := tx.Clauses(clause.OnConflict{DoNothing: true}).CreateInBatches(rows, batchSize).Error; err != nil {
		return fmt.Errorf("queue the pictures: %w", err)
	}
	return nil
}

func closeFinishedRun(tx *gorm.DB) error {
	const idle = "NOT EXISTS (SELECT 1 FROM picture_fetches WHERE state = 'waiting')"
	if err := tx.Exec("DELETE FROM picture_fetches WHERE state = ? AND "+idle, fetchFailed).Error; err != nil {
		return err
	}
	return tx.Exec("UPDATE picture_fetches SET state = ? WHERE state = ? AND "+idle, fetchEarlier, fetchDone).Error
}

// Retry makes every failed picture due again, and returns their number.
func Retry(tx *gorm.DB, now time.Time) (int, error) {
	result := tx.Exec("UPDATE picture_fetches SET state = ?, attempts = 0, failure = '', due_at = ? WHERE state = ?",
		fetchWaiting, now.UTC(), fetchFailed)
	if result.Error != nil {
		return 0, fmt.Errorf("queue the failed pictures again: %w", result.Error)
	}
	return int(result.RowsAffected), nil
}

// Described returns the pictures that were fetched for descriptions and are still stored, by their address.
func Described(conn *gorm.DB) (map[string]images.Image, error) {
	var rows []pictureFetch
	err := conn.Select("url", "picture").Where("place = ? AND EXISTS (SELECT 1 FROM images WHERE path = ? || picture)", InDescription, images.Prefix).
		Order("id").Find(&rows).Error
	if err != nil {
		return nil, fmt.Errorf("list the fetched pictures: %w", err)
	}
	stored := map[string]images.Image{}
	for _, row := range rows {
		if image, ok := images.Parse(row.Picture); ok {
			stored[row.URL] = image
		}
	}
	return stored, nil
}

// Progress is how far the pictures that were last asked for have come.
type Progress struct {
	Waiting, Done, Failed int
	// Failures are the first of those that Failed counts.
	Failures []Failure `gorm:"-"`
}

// Failure is a picture that did not arrive.
type Failure struct {
	ProductID    int64
	Product, URL string
	Cause        i18n.Message
}

// Finished returns how many pictures no longer wait.
func (p Progress) Finished() int { return p.Done + p.Failed }

// Total returns how many pictures were asked for.
func (p Progress) Total() int { return p.Finished() + p.Waiting }

// ReadProgress counts the pictures, and lists the first failures.
func ReadProgress(conn *gorm.DB) (p Progress, err error) {
	err = conn.Raw(`SELECT count(*) FILTER (WHERE state = 'waiting') AS waiting, count(*) FILTER (WHERE state = 'done') AS done,
		count(*) FILTER (WHERE state = 'failed') AS failed FROM picture_fetches`).Scan(&p).Error
	if err != nil {
		return Progress{}, fmt.Errorf("count the picture fetches: %w", err)
	}
	var rows []struct {
		ProductID          int64
		Name, URL, Failure string
	}
	err = conn.Raw(`SELECT f.product_id, p.name, f.url, f.failure FROM picture_fetches f JOIN products p ON p.id = f.product_id
		WHERE f.state = 'failed' ORDER BY f.id LIMIT ?`, maxListed).Scan(&rows).Error
	if err != nil {
		return Progress{}, fmt.Errorf("list the failed picture fetches: %w", err)
	}
	for _, row := range rows {
		failure := Failure{ProductID: row.ProductID, Product: row.Name, URL: row.URL}
		if err := json.Unmarshal([]byte(row.Failure), &failure.Cause); err != nil {
			return Progress{}, fmt.Errorf("decode why a picture failed: %w", err)
		}
		p.Failures = append(p.Failures, failure)
	}
	return p, nil
}
