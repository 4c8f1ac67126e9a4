package catalog

import (
	"fmt"
	"time"
	"unicode/utf8"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/models"
)

// maxAttempts bounds the tries at a slug that other instances keep taking first.
const maxAttempts = 5

// Save creates or changes a product and returns its id. After any error the caller must roll back.
//
// Mistakes come as one Invalid fault, whose fields are named by Field and Field.At.
// A form whose Stamp is older than the product's last edit is a Conflict: see Merge.
func Save(tx *gorm.DB, form ProductForm, now time.Time) (int64, error) {
	var stored models.Product
	var err error
	if form.ID != 0 {
		if stored, err = Lock(tx, form.ID); err != nil {
			return 0, err
		}
		if form.Stamp != "" && parseStamp(form.Stamp).revision != stored.Revision {
			return 0, errStale()
		}
	}
	if !form.SetsWays {
		form.Ways = stored.Ways
	}
	var check fault.Form
	product, rows := form.readProduct(&check)
	if SameText(form.Description, stored.Description) {
		product.Description = stored.Description // Only what was edited is cleaned.
	}
	product.Prompt, product.AnswerKind = form.readPrompt(&check, stored)
	if err := form.keepPictures(tx, &check, stored); err != nil {
		return 0, err
	}
	category := check.Line(string(FieldCategory), form.Category, maxCategory)
	edit, err := planVariants(tx, &check, stored, rows)
	if err != nil {
		return 0, err
	}
	if err := check.Err(); err != nil {
		return 0, err
	}

	categories, err := categoryIDs(tx, category)
	if err != nil {
		return 0, err
	}
	product.CategoryID = categories[category]
	if form.ID == 0 {
		err = insertProduct(tx, &product, now)
	} else {
		product.Revision = stored.Revision + 1
		err = db.One(tx.Select("name", "description", "status", "category_id", "options", "value_order", "order_limit", "ways", "prompt", "answer_kind", "revision").Updates(&product))
	}
	if err != nil {
		return 0, fmt.Errorf("save product %q: %w", product.Name, err)
	}
	if err := edit.apply(tx, product.ID, now); err != nil {
		return 0, fmt.Errorf("save the variants of product %d: %w", product.ID, err)
	}
	if form.ID == 0 {
		return product.ID, insertPhotos(tx, product.ID, form.Photos)
	}
	return product.ID, keepValuePictures(tx, stored)
}

// readProduct returns the product's own fields and the rows of its variants, and adds the fields' mistakes to check.
func (f ProductForm) readProduct(check *fault.Form) (models.Product, []VariantForm) {
	product := models.Product{
		ID:          f.ID,
		Name:        check.Required(string(FieldName), f.Name, maxName),
		Description: check.Text(string(FieldDescription), f.Description, maxDescription),
		Status:      f.Status,
		OrderLimit:  readOrderLimit(check, f.OrderLimit),
		Ways:        f.Ways,
	}
	if f.Ways == models.NoWays {
		check.Add(string(fieldWays), "catalog.no_way")
	}
	if !knownStatus(f.Status) {
		check.Add(string(FieldStatus), "catalog.status")
	}
	// Text past the limit is not parsed.
	if utf8.RuneCountInString(product.Description) <= maxDescription {
		if address, foreign := findForeignPicture(product.Description); foreign {
			check.Add(string(FieldDescription), "catalog.foreign_picture", "Address", address)
		}
	}
	var rows []VariantForm
	product.Options, product.ValueOrder, rows = f.readOptions(check)
	return product, rows
}

// insertProduct stores a new product after all the others, under a free slug.
func insertProduct(tx *gorm.DB, product *models.Product, now time.Time) (err error) {
	if product.Position, err = nextPosition(tx); err != nil {
		return err
	}
	product.CreatedAt = now.UTC()
	wanted := baseSlug(product.Name)
	for range maxAttempts {
		var taken []string
		if err := tx.Model(&models.Product{}).Where("slug LIKE ?", wanted+"%").Pluck("slug", &taken).Error; err != nil {
			return err
		}
		product.Slug = takenSlugs(taken).claim(wanted)
		insert := tx.Clauses(clause.OnConflict{DoNothing: true}).Create(product)
		if insert.Error != nil {
			return insert.Error
		}
		if insert.RowsAffected == 1 {
			return nil
		}
	}
	return db.ErrChanged
}

// nextPosition puts a new product after all the others.
func nextPosition(tx *gorm.DB) (position int, err error) {
	err = tx.Model(&models.Product{}).Select("coalesce(max(position), 0) + 1").Scan(&position).Error
	return position, err
}

func errStale() error { return fault.New(fault.Conflict, "catalog.stale") }
