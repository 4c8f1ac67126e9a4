//go:build linux

package main

import (
	"bytes"
	"context"
	"fmt"
	"hash/maphash"
	"net/http"
	"sync/atomic"
)

// walk is an endless series of requests for pages. Each answer is checked, but after
// its round: unzipping a page costs more than serving it, and would flatter every ratio.
type walk struct {
	// request returns the numbered visit's.
	request func(visit int) request
	// check returns an error unless a page is the one that the visit asked for.
	check func(visit int, page string) error
	// period, if set, is how many visits apart those are that want the same page.
	period int

	// visits are counted across rounds, or a short round would see only the first pages.
	visits  atomic.Int64
	checked map[checkedPage]bool
}

// checkedPage is a body that was right for a visit of the period.
type checkedPage struct {
	visit int
	hash  uint64
}

// recording is the bodies that one connection has read in a round, end to end.
type recording struct {
	bodies bytes.Buffer
	pages  []recordedPage
}

type recordedPage struct{ visit, size int }

var (
	// recordings keep their room between rounds, so that a round allocates none. One walk runs at a time.
	recordings [connections]recording
	hashSeed   = maphash.MakeSeed()
)

// on returns a round of the walk, which lasts until its context ends.
func (w *walk) on(addresses ...string) round {
	return func(ctx context.Context) (speed, error) { return w.run(ctx, addresses, connections, unbounded) }
}

// run makes at most so many visits, and then checks their pages.
func (w *walk) run(ctx context.Context, addresses []string, width, most int) (speed, error) {
	for i := range recordings {
		recordings[i].bodies.Reset()
		recordings[i].pages = recordings[i].pages[:0]
	}
	measured, err := load(ctx, addresses, width, most, func(c *conn, _ int) error {
		visit, kept := int(w.visits.Add(1)-1), &recordings[c.lane]
		before := kept.bodies.Len()
		_, err := c.exchange(w.request(visit), &kept.bodies, http.StatusOK)
		kept.pages = append(kept.pages, recordedPage{visit: visit, size: kept.bodies.Len() - before})
		return err
	})
	if err != nil {
		return speed{}, err
	}
	return measured, w.checkRecordings()
}

func (w *walk) checkRecordings() error {
	if w.checked == nil {
		w.checked = map[checkedPage]bool{}
	}
	var unpack unpacker
	for i := range recordings {
		for _, page := range recordings[i].pages {
			body := recordings[i].bodies.Next(page.size)
			key := checkedPage{visit: page.visit, hash: maphash.Bytes(hashSeed, body)}
			if w.period > 0 {
				key.visit %= w.period
			}
			if w.checked[key] {
				continue
			}
			text, err := unpack.text(body)
			if err == nil {
				err = w.check(page.visit, text)
			}
			if err != nil {
				return fmt.Errorf("%s: %w", w.request(page.visit).path, err)
			}
			w.checked[key] = true
		}
	}
	return nil
}
