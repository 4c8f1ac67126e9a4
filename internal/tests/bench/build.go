//go:build linux

package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// releaseCommit is the release that search and purchases are compared with.
const releaseCommit = "515d379"

// buildBinary builds the working tree, unless a flag named a binary.
func (b *bench) buildBinary(ctx context.Context) (err error) {
	if b.binary != "" {
		b.binary, err = filepath.Abs(b.binary)
		return err
	}
	b.binary = filepath.Join(b.dir, "xiaopu")
	return runTool(ctx, ".", "go", "build", "-o", b.binary, ".")
}

// buildRelease builds the release from git, unless a flag named a binary.
func (b *bench) buildRelease(ctx context.Context) (err error) {
	if b.release != "" {
		b.release, err = filepath.Abs(b.release)
		return err
	}
	source, archive := filepath.Join(b.dir, "release"), filepath.Join(b.dir, "release.tar")
	if err := os.Mkdir(source, 0o700); err != nil {
		return err
	}
	if err := runTool(ctx, ".", "git", "archive", "--output", archive, releaseCommit); err != nil {
		return err
	}
	if err := runTool(ctx, source, "tar", "-xf", archive); err != nil {
		return err
	}
	b.release = filepath.Join(b.dir, "xiaopu-"+releaseCommit)
	return runTool(ctx, source, "go", "build", "-o", b.release, ".")
}

// startRelease starts the release on the usual shop's goods and orders, as far as its tables hold them.
func (b *bench) startRelease(ctx context.Context) (*shop, error) {
	if err := b.buildRelease(ctx); err != nil {
		return nil, err
	}
	old, err := b.fillShop(ctx, b.release, usualAsReleased)
	if err != nil {
		return nil, err
	}
	return old, old.start(ctx)
}

func runTool(ctx context.Context, dir, name string, args ...string) error {
	cmd := exec.CommandContext(ctx, name, args...) //nolint:gosec // Fixed tools, on folders of our own.
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w: %s", cmd, err, output)
	}
	return nil
}
