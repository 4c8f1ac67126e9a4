//go:build linux

package main

import (
	"context"
	"math"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
)

const (
	connections = 32
	// unbounded is more work than a timed load gets through.
	unbounded = math.MaxInt32
)

// speed is what a load measured.
type speed struct {
	perSecond float64
	p99       time.Duration
}

// load does numbered pieces of work over several connections, until there have been
// most of them or the context ends. The connections take the addresses in turn.
func load(ctx context.Context, addresses []string, width, most int, work func(c *conn, i int) error) (speed, error) {
	var next atomic.Int64
	times := make([][]time.Duration, width)
	group, running := errgroup.WithContext(ctx)
	began := time.Now()
	for lane := range width {
		group.Go(func() error {
			c, err := dial(context.WithoutCancel(ctx), addresses[lane%len(addresses)])
			if err != nil {
				return err
			}
			defer c.Close()
			c.lane = lane
			var took []time.Duration
			last := time.Since(began)
			for i := int(next.Add(1) - 1); i < most && running.Err() == nil; i = int(next.Add(1) - 1) {
				if err := work(c, i); err != nil {
					return err
				}
				now := time.Since(began)
				took, last = append(took, now-last), now
			}
			times[lane] = took
			return nil
		})
	}
	err := group.Wait()
	lasted, all := time.Since(began), slices.Concat(times...)
	return speed{perSecond: float64(len(all)) / lasted.Seconds(), p99: percentile(all, 99)}, err
}

// percentile returns the least time that so many in a hundred do not exceed.
func percentile(times []time.Duration, percent int) time.Duration {
	if len(times) == 0 {
		return 0
	}
	slices.Sort(times)
	return times[(len(times)*percent+99)/100-1]
}

// withConn does one piece of work on a connection of its own.
func withConn(ctx context.Context, address string, work func(*conn) error) error {
	c, err := dial(ctx, address)
	if err != nil {
		return err
	}
	defer c.Close()
	return work(c)
}

// round measures something once.
type round func(context.Context) (speed, error)

// lasting returns the round with an end after some time.
func (r round) lasting(limit time.Duration) round {
	return func(ctx context.Context) (speed, error) {
		ctx, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		return r(ctx)
	}
}

// byTurns returns the medians of each measurement. Taking turns keeps a slow
// moment of the machine from deciding either a figure or its baseline.
func byTurns(ctx context.Context, rounds int, measurements ...round) ([]speed, error) {
	rates, p99s := make([][]float64, len(measurements)), make([][]time.Duration, len(measurements))
	for range rounds {
		for i, measure := range measurements {
			result, err := measure(ctx)
			if err != nil {
				return nil, err
			}
			rates[i], p99s[i] = append(rates[i], result.perSecond), append(p99s[i], result.p99)
		}
	}
	medians := make([]speed, len(measurements))
	for i := range medians {
		slices.Sort(rates[i])
		medians[i] = speed{perSecond: rates[i][(rounds-1)/2], p99: percentile(p99s[i], 50)}
	}
	return medians, ctx.Err()
}
