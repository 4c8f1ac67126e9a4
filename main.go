// Xiaopu is a mobile shop paid by Alipay.
package main

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"

	"xiaopu/internal/cli"
)

// gcPercent keeps the heap small for a small server. A memory limit would
// instead have the collector run without pause just when a crowd needs more.
const gcPercent = 50

func main() {
	runtime.MemProfileRate = 0 // Nothing reads the heap profile, whose tables take 2 MB.
	if os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(gcPercent)
	}
	os.Exit(cli.Run(context.Background(), cli.Process{
		Args: os.Args[1:], Environ: os.Environ(), Setenv: os.Setenv,
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr,
	}))
}
