//go:build linux

// Bench builds the shop, fills it, loads it on loopback, and prints each figure
// beside its baseline from the same run. Run it on Linux, from the repository's root:
//
//	go run ./internal/bench
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// size is how much a shop holds.
type size struct {
	name             string
	products, orders int
}

var usual, large = size{"usual", 2_000, 50_000}, size{"large", 20_000, 500_000}

// bench is one run.
type bench struct {
	dir, binary string
	each        time.Duration
	gateway     *gateway
	missed      bool
}

func main() {
	only := flag.String("only", "scale,pages,money,memory,rush,hang", "the parts to run")
	each := flag.Duration("each", time.Second, "how long each round of a load lasts")
	bare := flag.String("serve-bare", "", "internal: be the baseline server, on this address")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	var err error
	if *bare != "" {
		err = serveBare(ctx, *bare)
	} else {
		err = (&bench{each: *each}).run(ctx, strings.Split(*only, ","))
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(ctx context.Context, only []string) (err error) {
	if b.dir, err = os.MkdirTemp("", "xiaopu-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	b.binary = filepath.Join(b.dir, "xiaopu")
	if output, err := exec.CommandContext(ctx, "go", "build", "-o", b.binary, ".").CombinedOutput(); err != nil { //nolint:gosec // A folder of our own.
		return fmt.Errorf("build the shop: %w: %s", err, output)
	}
	b.gateway = newGateway()
	defer b.gateway.Close()
	s, err := b.openShop(ctx, usual)
	if err != nil {
		return err
	}
	defer s.stop()

	fmt.Printf("%d cores, %s, %d connections\n\n| Work | Measured | Baseline | Ratio | Aim |\n|---|---|---|---|---|\n", runtime.NumCPU(), runtime.Version(), connections)
	// Scale comes first, while the usual shop still holds only what it was filled with.
	for _, part := range []struct {
		name string
		run  func(context.Context, *shop) error
	}{{"scale", b.scale}, {"pages", b.pages}, {"money", b.money}, {"memory", b.serving}, {"rush", b.rush}, {"hang", b.hang}} {
		if slices.Contains(only, part.name) {
			if err := part.run(ctx, s); err != nil {
				return fmt.Errorf("%s: %w", part.name, err)
			}
		}
	}
	b.memory("Peak memory of the usual shop, after the rush and the hang too", s, noAim)
	if _, err := s.command(ctx, "check"); err != nil {
		return err
	}
	if b.missed {
		return errors.New("a figure missed its aim")
	}
	return nil
}

// serving reports the memory that the parts so far have taken.
func (b *bench) serving(_ context.Context, s *shop) error {
	b.memory("Peak memory of the usual shop", s, mostMiB)
	return nil
}
