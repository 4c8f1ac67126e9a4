// Xiaopu is a mobile shop paid by Alipay.
package main

import (
	"context"
	"os"

	"xiaopu/internal/cli"
)

func main() {
	cli.PaceGC()
	os.Exit(cli.Run(context.Background(), cli.Process{
		Args: os.Args[1:], Environ: os.Environ(),
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr,
	}))
}
