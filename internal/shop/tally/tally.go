// Package tally keeps sums over many orders in memory, and brings them up to date by
// reading only the orders that have changed. It stores no figure, and adds nothing to a sale.
package tally

import (
	"cmp"
	"iter"
	"slices"

	"gorm.io/gorm"
)

// Summable is a set of amounts. Plus adds another set, or takes it away if sign is -1.
type Summable[Sum any] interface {
	Plus(other Sum, sign int) Sum
}

// Count is the simplest Summable.
type Count int

// Plus implements Summable.
func (c Count) Plus(other Count, sign int) Count { return c + other*Count(sign) }

// Row is what one order adds to the sum of one key.
type Row[Key, Sum any] struct {
	OrderID int64
	Key     Key
	Sum     Sum
}

// Scan yields a query's rows. Columns returns where in a row each column goes.
// The connection serves nothing else meanwhile.
func Scan[Record any](query *gorm.DB, columns func(*Record) []any) iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		var record Record
		rows, err := query.Rows()
		if err != nil {
			yield(record, err)
			return
		}
		defer rows.Close()
		for targets := columns(&record); rows.Next(); {
			err := rows.Scan(targets...)
			if !yield(record, err) {
				return
			}
		}
		if err := rows.Err(); err != nil {
			yield(record, err)
		}
	}
}

// Total is the sum of one key.
type Total[Key, Sum any] struct {
	Key Key
	Sum Sum
	// rows is zero once no order adds to the key.
	rows int
}

// entry remembers a row, so that it can be taken away when its order changes.
type entry[Sum any] struct {
	orderID int64
	total   int
	sum     Sum
}

// Sums is rows added up by their keys. The zero value is empty.
type Sums[Key comparable, Sum Summable[Sum]] struct {
	// entries are sorted by their orders.
	entries []entry[Sum]
	totals  []Total[Key, Sum]
	index   map[Key]int
	overall Sum
	keys    int
}

// Replace puts some orders' present rows in place of those that they had. After an error the sums are as
// they were, unless all orders were selected.
func (s *Sums[Key, Sum]) Replace(orders Orders, rows iter.Seq2[Row[Key, Sum], error]) error {
	if orders.All() {
		*s = Sums[Key, Sum]{index: map[Key]int{}}
	}
	var fresh []entry[Sum]
	for row, err := range rows {
		if err != nil {
			return err
		}
		fresh = append(fresh, entry[Sum]{orderID: row.OrderID, total: s.totalOf(row.Key), sum: row.Sum})
	}
	slices.SortFunc(fresh, func(a, b entry[Sum]) int { return cmp.Compare(a.orderID, b.orderID) })
	s.add(fresh, 1)
	if orders.All() {
		s.entries = fresh
	}
	for _, id := range orders.ids {
		from, until := entriesOf(s.entries, id)
		s.add(s.entries[from:until], -1)
		freshFrom, freshUntil := entriesOf(fresh, id)
		s.entries = slices.Replace(s.entries, from, until, fresh[freshFrom:freshUntil]...)
	}
	return nil
}

func (s *Sums[Key, Sum]) totalOf(key Key) int {
	i, found := s.index[key]
	if !found {
		i = len(s.totals)
		s.index[key], s.totals = i, append(s.totals, Total[Key, Sum]{Key: key})
	}
	return i
}

func (s *Sums[Key, Sum]) add(entries []entry[Sum], sign int) {
	for _, e := range entries {
		total := &s.totals[e.total]
		if total.rows == 0 || total.rows+sign == 0 { // The key comes or goes.
			s.keys += sign
		}
		total.Sum, total.rows = total.Sum.Plus(e.sum, sign), total.rows+sign
		s.overall = s.overall.Plus(e.sum, sign)
	}
}

// entriesOf returns the range of one order's entries, or the empty one where they would go.
func entriesOf[Sum any](entries []entry[Sum], orderID int64) (from, until int) {
	byOrder := func(e entry[Sum], id int64) int { return cmp.Compare(e.orderID, id) }
	from, _ = slices.BinarySearchFunc(entries, orderID, byOrder)
	until, _ = slices.BinarySearchFunc(entries, orderID+1, byOrder)
	return from, until
}

// Len returns how many keys have rows.
func (s *Sums[Key, Sum]) Len() int { return s.keys }

// Overall returns the sum of all keys.
func (s *Sums[Key, Sum]) Overall() Sum { return s.overall }

// All yields each key that has rows with its sum, in no order.
func (s *Sums[Key, Sum]) All() iter.Seq2[Key, Sum] {
	return func(yield func(Key, Sum) bool) {
		for _, total := range s.totals {
			if total.rows > 0 && !yield(total.Key, total.Sum) {
				return
			}
		}
	}
}

// First returns the first totals in an order. It sorts no more of them than it must.
func (s *Sums[Key, Sum]) First(limit int, compare func(a, b *Total[Key, Sum]) int) []Total[Key, Sum] {
	var best []*Total[Key, Sum]
	var worst *Total[Key, Sum] // Of the best, at the last trim.
	trim := func() {
		slices.SortFunc(best, compare)
		best = best[:min(len(best), limit)]
	}
	for i := range s.totals {
		total := &s.totals[i]
		if total.rows == 0 || worst != nil && compare(total, worst) > 0 {
			continue
		}
		if best = append(best, total); len(best) == 2*limit {
			trim()
			worst = best[limit-1]
		}
	}
	trim()
	first := make([]Total[Key, Sum], len(best))
	for i, total := range best {
		first[i] = *total
	}
	return first
}
