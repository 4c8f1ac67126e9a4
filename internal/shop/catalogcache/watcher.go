// Package catalogcache keeps what was made from the catalog for as long as it is true.
//
// An edit of the catalog or the settings starts a new edition, as does the start or end of a
// sale, and nothing of an older edition is used again. An order changes only stock, of which
// shoppers see only the last few units. So it outdates only what showed those units.
package catalogcache

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/catalog"
)

const (
	// A change shows within pollInterval. If a poll fails or stalls, nothing that was kept is used past maxStaleness.
	pollInterval = 250 * time.Millisecond
	maxStaleness = 900 * time.Millisecond
)

// State is the catalog as one look at the database found it. Under a nil State nothing is kept.
type State struct {
	// look counts the looks that found a change, and edition those that found an edit.
	look, edition int64
	low           lowStock
	freshUntil    time.Time
}

// Watcher follows the catalog, whichever instance or command writes to it. The zero value is ready.
type Watcher struct {
	// Now is the shop's clock, by which sales start and end. Nil means the real one.
	Now func() time.Time
	// BeforeEdition, if set, empties whatever else pages are made from.
	BeforeEdition func()

	state atomic.Pointer[State]

	mu sync.Mutex
	// stamp and edition are the database's, at the last look.
	stamp, edition string
	// expires is when the catalog next changes by the clock alone.
	expires time.Time
}

// State returns the catalog's state, or nil without a recent look.
func (w *Watcher) State() *State {
	if w == nil {
		return nil
	}
	if s := w.state.Load(); s != nil && time.Now().Before(s.freshUntil) {
		return s
	}
	return nil
}

// Watch looks at the database again and again until ctx ends.
func (w *Watcher) Watch(ctx context.Context, d *db.DB) {
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for {
		w.Look(ctx, d, time.Now())
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

// Look brings the state up to date, as of began by the real clock. If it fails, the state
// expires, and the pages that are then made afresh report the same error.
func (w *Watcher) Look(ctx context.Context, d *db.DB, began time.Time) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if next, err := w.read(ctx, d); err == nil {
		next.freshUntil = began.Add(maxStaleness)
		w.state.Store(&next)
	}
}

// Drop outdates everything at once.
func (w *Watcher) Drop() {
	w.mu.Lock()
	defer w.mu.Unlock()
	next := w.last()
	w.startEdition(&next)
	w.state.Store(&next)
}

func (w *Watcher) last() State {
	if s := w.state.Load(); s != nil {
		return *s
	}
	return State{}
}

func (w *Watcher) read(ctx context.Context, d *db.DB) (State, error) {
	next, now := w.last(), time.Now()
	if w.Now != nil {
		now = w.Now()
	}
	stamp, err := d.Stamp(ctx)
	if err != nil {
		return State{}, err
	}
	expired := !now.Before(w.expires)
	if stamp == w.stamp && !expired {
		return next, nil
	}
	edition, err := d.Edition(ctx)
	if err != nil {
		return State{}, err
	}
	if next.low, err = catalog.LowStockByVariant(d.Read(ctx)); err != nil {
		return State{}, err
	}
	next.look++
	if edition != w.edition || expired {
		expires, err := catalog.NextChange(d.Read(ctx), now)
		if err != nil {
			return State{}, err
		}
		w.expires = expires
		w.startEdition(&next)
	}
	w.stamp, w.edition = stamp, edition
	return next, nil
}

func (w *Watcher) startEdition(s *State) {
	if w.BeforeEdition != nil {
		w.BeforeEdition()
	}
	s.look++
	s.edition++
}
