//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// releaseCommit is the release that search and purchases are compared with.
const releaseCommit = "515d379"

// buildTags are those of packaging/build.
const buildTags = "netgo,osusergo,nomsgpack"

// buildBinary installs the binary that a flag named, or else a build of the working tree.
func (b *bench) buildBinary(ctx context.Context) (err error) {
	if b.binary == "" {
		if b.binary, err = b.build(ctx, "."); err != nil {
			return err
		}
	}
	b.binary, err = b.install(b.binary, "xiaopu")
	return err
}

// buildRelease installs the binary that a flag named, or else a build of the release from git.
func (b *bench) buildRelease(ctx context.Context) (err error) {
	if b.release == "" {
		source, archive := filepath.Join(b.dir, "source"), filepath.Join(b.dir, "source.tar")
		if err := os.Mkdir(source, 0o700); err != nil {
			return err
		}
		if err := runTool(ctx, ".", "git", "archive", "--output", archive, releaseCommit); err != nil {
			return err
		}
		if err := runTool(ctx, source, "tar", "-xf", archive); err != nil {
			return err
		}
		if b.release, err = b.build(ctx, source); err != nil {
			return err
		}
	}
	b.release, err = b.install(b.release, "xiaopu-"+releaseCommit)
	return err
}

func (b *bench) build(ctx context.Context, source string) (string, error) {
	built := filepath.Join(b.dir, "built")
	return built, runTool(ctx, source, "go", "build", "-trimpath", "-tags", buildTags, "-o", built, ".")
}

// install copies a binary in small writes, as unpacking a package does. Linux may hold a file that the
// linker has just written in huge pages, and then counts all of it as resident, however little is used.
func (b *bench) install(binary, name string) (string, error) {
	content, err := os.ReadFile(binary) //nolint:gosec // Whoever runs the benchmark names it.
	if err != nil {
		return "", err
	}
	file, err := os.OpenFile(filepath.Join(b.dir, name), os.O_CREATE|os.O_WRONLY, 0o700) //nolint:gosec // It is a program.
	if err != nil {
		return "", err
	}
	for part := range slices.Chunk(content, 32<<10) {
		if _, err = file.Write(part); err != nil {
			break
		}
	}
	return file.Name(), errors.Join(err, file.Close())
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
