package catalog

import (
	"cmp"
	"fmt"
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/platform/search"
)

// searchProducts returns a page of the candidates that match, the best first and equals in the given order.
func searchProducts(candidates *gorm.DB, query Query, typed search.Query, order string) (Listing, error) {
	conn := candidates.Session(&gorm.Session{NewDB: true})
	texts, err := query.Index.current(conn)
	if err != nil {
		return Listing{}, err
	}
	var ids []int64
	if err := candidates.Order(order).Pluck("id", &ids).Error; err != nil {
		return Listing{}, fmt.Errorf("list the products to search: %w", err)
	}
	ids, similar := texts.find(ids, typed)
	paging, ids := pageOf(ids, query.Page, similar)
	products, err := loadInOrder(conn, ids)
	return Listing{Products: products, Paging: paging}, err
}

// searchTexts holds each product's text by its id. It never changes.
type searchTexts map[int64]indexedText

type scored struct {
	id    int64
	score search.Score
}

// find returns the candidates that match, the best first. If none does, it returns those that are similar.
func (t searchTexts) find(candidates []int64, typed search.Query) (ids []int64, similar bool) {
	found := t.rank(candidates, typed.Match)
	if len(found) == 0 {
		found = t.rank(candidates, typed.Resemble)
		similar = len(found) > 0
	}
	for _, f := range found {
		if !similar || f.score >= found[0].score/2 {
			ids = append(ids, f.id)
		}
	}
	return ids, similar
}

func (t searchTexts) rank(candidates []int64, score func(*search.Document) search.Score) (found []scored) {
	for _, id := range candidates {
		text, indexed := t[id] // A product may be newer than the index.
		if !indexed {
			continue
		}
		if s := score(text.document); s > 0 {
			found = append(found, scored{id: id, score: s})
		}
	}
	slices.SortStableFunc(found, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
	return found
}
