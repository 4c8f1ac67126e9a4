package orders

import (
	"fmt"
	"iter"

	"gorm.io/gorm"

	"xiaopu/models"
)

// eachBatch is how many orders Each holds at a time.
const eachBatch = 500

// Each yields every order that a query matches, newest first, whatever its page.
// It reads in batches by keyset, and holds no connection while the caller works.
func Each(conn *gorm.DB, query Query) (iter.Seq2[Packing, error], error) {
	matches, err := selectByQuery(conn, query)
	if err != nil {
		return nil, err
	}
	return each(conn, matches), nil
}

// EachPaid is Each for the orders, test or live as the query says, whose goods have yet to leave.
func EachPaid(conn *gorm.DB, query Query) (iter.Seq2[Packing, error], error) {
	matches, err := selectPaid(conn, query)
	if err != nil {
		return nil, err
	}
	return each(conn, matches), nil
}

func each(conn, matches *gorm.DB) iter.Seq2[Packing, error] {
	all := withLinesAndPayments(matches).Select("orders.*").Order(newestFirst).Limit(eachBatch).Session(&gorm.Session{})
	return func(yield func(Packing, error) bool) {
		for rest := all; ; {
			var batch []models.Order
			if err := rest.Find(&batch).Error; err != nil {
				yield(Packing{}, fmt.Errorf("read a batch of orders: %w", err))
				return
			}
			packings, err := packingsOf(conn, batch)
			if err != nil {
				yield(Packing{}, err)
				return
			}
			for _, packing := range packings {
				if !yield(packing, nil) {
					return
				}
			}
			if len(batch) < eachBatch {
				return
			}
			last := batch[len(batch)-1]
			rest = all.Where("(created_at, id) < (?, ?)", last.CreatedAt, last.ID)
		}
	}
}
