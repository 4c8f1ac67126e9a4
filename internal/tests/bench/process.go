//go:build linux

package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"strings"
	"time"
)

// usage is what one command took.
type usage struct {
	took time.Duration
	mib  int
}

func freeAddress(ctx context.Context) (string, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	return listener.Addr().String(), listener.Close()
}

// start runs a server, and waits for the line that says it is ready.
func start(server *exec.Cmd, ready string) error {
	output, err := server.StdoutPipe()
	if err != nil {
		return err
	}
	if err := server.Start(); err != nil {
		return err
	}
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if strings.Contains(lines.Text(), ready) {
			return nil
		}
	}
	return errors.Join(errors.New("the server did not start"), server.Wait())
}

func stop(server *exec.Cmd) {
	// Whether it was still running or not, it is gone afterwards.
	_ = server.Process.Kill()
	_ = server.Wait()
}

// runMeasured runs a command to its end.
func runMeasured(cmd *exec.Cmd) (usage, error) {
	var complaint strings.Builder
	cmd.Stderr = &complaint
	began := time.Now()
	if err := cmd.Start(); err != nil {
		return usage{}, err
	}
	ended := make(chan error)
	go func() { ended <- cmd.Wait() }()
	// Sampled, since the figure that the system reports at the end starts from this program's own.
	var used usage
	for sample := time.Tick(5 * time.Millisecond); ; {
		select {
		case <-sample:
			used.mib = max(used.mib, peakMiB(cmd))
		case err := <-ended:
			if used.took = time.Since(began); err != nil {
				err = fmt.Errorf("%s: %w: %s", cmd, err, &complaint)
			}
			return used, err
		}
	}
}

// peakMiB returns the most memory that a running process has held, rounded up, or zero if the system does not say.
func peakMiB(cmd *exec.Cmd) int { return statusMiB(cmd, "VmHWM:") }

func statusMiB(cmd *exec.Cmd, field string) int {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid)) //nolint:gosec // Only a number varies.
	_, rest, _ := strings.Cut(string(status), field)
	var kib int
	_, _ = fmt.Sscan(rest, &kib)
	return (kib + 1023) / 1024
}
