//go:build linux

// Bench builds the shop, fills it, loads it on loopback, and prints each figure
// beside its baseline from the same run. Run it on Linux, from the repository's root:
//
//	go run ./internal/tests/bench
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"time"
)

const allParts = "pages,search,purchases,crowd,scale,postgres"

// bench is one run.
type bench struct {
	report
	dir string
	// binary is the shop under test, and release the one that it is compared with.
	binary, release string
	only            []string
	// A timed load has so many rounds, each of this length.
	rounds int
	each   time.Duration

	gateway *gateway
	// usual is filled once, and copied for each use.
	usual *shop
}

func main() {
	var b bench
	only := flag.String("only", allParts, "the parts to run")
	flag.DurationVar(&b.each, "each", 750*time.Millisecond, "how long each round of a load lasts")
	flag.IntVar(&b.rounds, "rounds", 7, "how many rounds a figure is the median of")
	flag.StringVar(&b.binary, "binary", "", "measure this `file`, instead of building the shop")
	flag.StringVar(&b.release, "release", "", "compare with this `file`, instead of building release "+releaseCommit)
	fill := flag.String("fill", "", "only fill this new `folder` with a shop, and say how to start it")
	fillLarge := flag.Bool("large", false, "with -fill: the large shop, instead of the usual one")
	gateway := flag.String("serve-gateway", "", "only be the mock gateway, on this `address`")
	bare := flag.String("serve-bare", "", "internal: be the baseline server, on this `address`")
	flag.Parse()
	b.only = strings.Split(*only, ",")

	var err error
	switch {
	case *bare != "":
		err = serveBare(*bare)
	case *gateway != "":
		err = serveGateway(*gateway)
	case *fill != "" && *fillLarge:
		err = b.run(func(ctx context.Context) error { return b.fillFolder(ctx, *fill, large) })
	case *fill != "":
		err = b.run(func(ctx context.Context) error { return b.fillFolder(ctx, *fill, usual) })
	default:
		err = b.run(b.measure)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// run does some work with the shop's binary, a mock gateway and a folder that is removed afterwards.
func (b *bench) run(work func(context.Context) error) (err error) {
	for _, part := range b.only {
		if !slices.Contains(strings.Split(allParts, ","), part) {
			return fmt.Errorf("-only has %q, and the parts are %s", part, allParts)
		}
	}
	if b.rounds < 1 || b.each <= 0 {
		return errors.New("-rounds and -each must be above zero")
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if b.dir, err = os.MkdirTemp("", "xiaopu-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	if err := b.buildBinary(ctx); err != nil {
		return err
	}
	b.gateway = startGateway()
	defer b.gateway.server.Close()
	return work(ctx)
}

func (b *bench) runs(part string) bool { return slices.Contains(b.only, part) }

// part is some rows of the table.
type part struct {
	name string
	run  func(context.Context) error
}

// runParts runs those that were asked for.
func (b *bench) runParts(ctx context.Context, parts ...part) error {
	for _, p := range parts {
		if !b.runs(p.name) {
			continue
		}
		if err := p.run(ctx); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
	}
	return nil
}

func (b *bench) measure(ctx context.Context) (err error) {
	if b.usual, err = b.fillShop(ctx, b.binary, usual); err != nil {
		return err
	}
	b.begin(fmt.Sprintf("%d cores, %s, %d connections", runtime.NumCPU(), runtime.Version(), connections))
	if slices.ContainsFunc([]string{"pages", "search", "purchases", "crowd"}, b.runs) {
		if err := b.inUsualShop(ctx, b.trading); err != nil {
			return err
		}
	}
	// Scale comes last: a disk that its writes have slowed would lower the other figures.
	if err := b.runParts(ctx, part{"postgres", b.postgres}, part{"scale", b.scale}); err != nil {
		return err
	}
	if b.missed {
		return errors.New("a figure missed its aim")
	}
	return nil
}

// trading runs its parts against one process, whose peak memory therefore covers them all.
func (b *bench) trading(ctx context.Context, s *shop) (err error) {
	var old *shop
	if b.runs("search") || b.runs("purchases") {
		if old, err = b.startRelease(ctx); err != nil {
			return err
		}
		defer old.stop()
	}
	err = b.runParts(ctx,
		part{"pages", func(ctx context.Context) error { return b.pages(ctx, s) }},
		part{"search", func(ctx context.Context) error { return b.search(ctx, s, old) }},
		part{"purchases", func(ctx context.Context) error { return b.purchases(ctx, s, old) }},
		part{"crowd", func(ctx context.Context) error { return b.rush(ctx, s) }})
	if err != nil {
		return err
	}
	b.memory("Peak memory through all of these", s, mostMiB)
	return b.runParts(ctx, part{"crowd", func(ctx context.Context) error { return b.hang(ctx, s) }})
}

// inUsualShop does some work in a running copy of the usual shop, whose books must be sound afterwards.
func (b *bench) inUsualShop(ctx context.Context, work func(context.Context, *shop) error) error {
	s, err := b.copyShop(b.usual)
	if err != nil {
		return err
	}
	defer os.RemoveAll(s.dir)
	if err := s.start(ctx); err != nil {
		return err
	}
	defer s.stop()
	if err := work(ctx, s); err != nil {
		return err
	}
	_, err = s.command(ctx, "check")
	return err
}
