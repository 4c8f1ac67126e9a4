package memory

import (
	"context"
	"errors"
)

// ErrOverBudget stops metered work that would hold more than was reserved for it.
var ErrOverBudget = errors.New("the work needs more memory than was reserved")

// Meter adds up what a piece of work is about to hold. It is for work whose cost its
// input's size cannot bound, such as a sheet that repeats one long text in every row.
// A nil Meter counts nothing.
type Meter struct {
	reserved, held, peak int64
}

// Metered reserves an estimate and runs work. If work returns ErrOverBudget, it runs
// once more with the whole Budget, so it must change nothing before its last Add.
func Metered(ctx context.Context, estimate int64, work func(*Meter) error) error {
	run := func(bytes int64) error {
		release, err := Reserve(ctx, bytes)
		if err != nil {
			return err
		}
		defer release()
		return work(&Meter{reserved: bytes})
	}
	if estimate < Budget {
		if err := run(estimate); !errors.Is(err, ErrOverBudget) {
			return err
		}
	}
	return run(Budget)
}

// Add counts bytes that the work is about to hold, and returns Err.
func (m *Meter) Add(bytes int) error {
	if m == nil {
		return nil
	}
	m.held += int64(bytes)
	m.peak = max(m.peak, m.held)
	return m.Err()
}

// Drop takes back bytes that were added and are now garbage.
func (m *Meter) Drop(bytes int) {
	if m != nil {
		m.held -= int64(bytes)
	}
}

// Err returns ErrOverBudget if the count has ever passed the reservation.
func (m *Meter) Err() error {
	if m != nil && m.peak > m.reserved {
		return ErrOverBudget
	}
	return nil
}

// Peak returns the highest count so far.
func (m *Meter) Peak() int64 { return m.peak }
