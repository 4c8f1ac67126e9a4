// Xiaopu is a mobile shop paid by Alipay or WeChat Pay.
package main

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"

	"xiaopu/internal/cli"
	"xiaopu/internal/platform/memory"
)

const (
	// gcPercent keeps the heap small for a small server.
	gcPercent = 50
	// memoryLimit keeps the garbage of the largest work from growing by that percentage too.
	// An ordinary day is far below it, so it never has the collector run without pause for a crowd.
	memoryLimit = memory.Budget + 64<<20
)

func main() {
	runtime.MemProfileRate = 0 // Nothing reads the heap profile, whose tables take 2 MB.
	if os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(gcPercent)
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(memoryLimit)
	}
	os.Exit(cli.Run(context.Background(), cli.Process{
		Args: os.Args[1:], Environ: os.Environ(), Setenv: os.Setenv,
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr,
	}))
}
