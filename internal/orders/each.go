package orders

import (
	"iter"
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/fault"
	"xiaopu/models"
)

// eachBatch is how many orders Each holds at a time.
const eachBatch = 500

// Each yields every order that a query matches, newest first, whatever its page.
// It reads in batches by keyset, and holds no connection while the caller works.
func Each(conn *gorm.DB, query Query) (iter.Seq2[*models.Order, error], error) {
	matches, err := matching(conn, query)
	if err != nil {
		return nil, err
	}
	all := whole(matches).Select("orders.*").Order("created_at DESC, id DESC").Limit(eachBatch).Session(&gorm.Session{})
	return func(yield func(*models.Order, error) bool) {
		for rest := all; ; {
			var batch []models.Order
			if err := rest.Find(&batch).Error; err != nil {
				yield(nil, err)
				return
			}
			for i := range batch {
				if !yield(&batch[i], nil) {
					return
				}
			}
			if len(batch) < eachBatch {
				return
			}
			last := batch[len(batch)-1]
			rest = all.Where("(created_at, id) < (?, ?)", last.CreatedAt, last.ID)
		}
	}, nil
}

// matching selects the orders of a query.
func matching(conn *gorm.DB, query Query) (*gorm.DB, error) {
	var form fault.Form
	text := form.Line("q", query.Text, maxSearchLength)
	if query.Status != "" && !slices.Contains(models.OrderStatuses, query.Status) {
		form.Add("status", "orders.search.bad_status")
	}
	if !slices.Contains([]Queue{"", ToShip, ToHandOver, ToAnswer}, query.Queue) {
		form.Add("status", "orders.search.bad_queue")
	}
	from, to := readDay(&form, "from", query.From), readDay(&form, "to", query.To)
	if from != nil && to != nil && to.Before(*from) {
		form.Add("to", "orders.search.backwards")
	}
	if err := form.Err(); err != nil {
		return nil, err
	}

	matches, err := mentioning(conn, text)
	if err != nil {
		return nil, err
	}
	if query.Status != "" {
		matches = matches.Where("status = ?", query.Status)
	}
	if query.Queue != "" {
		matches = query.Queue.narrow(matches, query.Test)
	}
	if from != nil {
		matches = matches.Where("created_at >= ?", *from)
	}
	if to != nil {
		matches = matches.Where("created_at < ?", to.AddDate(0, 0, 1))
	}
	return matches, nil
}
