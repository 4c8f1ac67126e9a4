package catalog

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"gorm.io/gorm"

	"xiaopu/internal/platform/search"
	"xiaopu/models"
)

const (
	// searchedBytes is how much of the descriptions is searched. Each product has an equal share.
	searchedBytes = 16 << 20
	// indexedAtOnce is how many products one query loads.
	indexedAtOnce = 200
)

// SearchIndex keeps the text of one database's products ready for searching. It follows the
// products' revisions, whichever instance edited them. Sales change no revision. The zero value is ready.
type SearchIndex struct {
	mu    sync.Mutex
	sums  editSums
	texts searchTexts
}

// editSums differs once a product is added, edited or deleted, since ids and revisions only grow.
type editSums struct{ products, ids, revisions int64 }

type indexedText struct {
	revision int
	document *search.Document
}

// current returns the texts as they are now. A nil index reads them all.
func (x *SearchIndex) current(conn *gorm.DB) (searchTexts, error) {
	if x == nil {
		x = new(SearchIndex)
	}
	var sums editSums
	err := conn.Raw("SELECT count(*), coalesce(sum(id), 0), coalesce(sum(revision), 0) FROM products").
		Row().Scan(&sums.products, &sums.ids, &sums.revisions)
	if err != nil {
		return nil, fmt.Errorf("look for edited products: %w", err)
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	if sums != x.sums {
		texts, err := reindex(conn, x.texts)
		if err != nil {
			return nil, fmt.Errorf("index products: %w", err)
		}
		x.sums, x.texts = sums, texts
	}
	return x.texts, nil
}

// reindex returns the texts of all products, and reads only those that are new or edited.
func reindex(conn *gorm.DB, old searchTexts) (searchTexts, error) {
	var products []struct {
		ID       int64
		Revision int
	}
	if err := conn.Raw("SELECT id, revision FROM products").Scan(&products).Error; err != nil {
		return nil, err
	}
	texts := make(searchTexts, len(products))
	var edited []int64
	for _, p := range products {
		if text, known := old[p.ID]; known && text.revision == p.Revision {
			texts[p.ID] = text
		} else {
			edited = append(edited, p.ID)
		}
	}
	for ids := range slices.Chunk(edited, indexedAtOnce) {
		var batch []models.Product
		if err := conn.Preload("Category").Preload("Variants", unarchived).Where("id IN ?", ids).Find(&batch).Error; err != nil {
			return nil, err
		}
		for _, p := range batch {
			texts[p.ID] = indexedText{revision: p.Revision, document: searchText(p, searchedBytes/len(products))}
		}
	}
	return texts, nil
}

// linkTarget matches the address of a description's link or picture, which no reader sees.
var linkTarget = regexp.MustCompile(`\]\([^)]*\)`)

func searchText(p models.Product, descriptionBytes int) *search.Document {
	description := linkTarget.ReplaceAllString(p.Description, "]")
	if len(description) > descriptionBytes {
		description = strings.Clone(strings.ToValidUTF8(description[:descriptionBytes], ""))
	}
	fields := search.Fields{Name: p.Name, Description: description}
	if p.Category != nil {
		fields.Category = p.Category.Name
	}
	for _, v := range p.Variants {
		fields.Variants, fields.Codes = append(fields.Variants, v.Name), append(fields.Codes, v.SKU)
	}
	return search.NewDocument(fields)
}
