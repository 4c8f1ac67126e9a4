package cli

import (
	"errors"
	"os"
)

// keepTempFilesIn makes dir the process's temporary folder, unless TMPDIR names
// another. Uploads and exports wait there, and on many servers /tmp is memory.
func (p *program) keepTempFilesIn(dir string) error {
	if p.Setenv == nil || p.getenv("TMPDIR") != "" {
		return nil
	}
	// A shop on PostgreSQL may have no data folder yet, or one that it cannot write to.
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	trial, err := os.CreateTemp(dir, "xiaopu-")
	if err != nil {
		return err
	}
	if err := errors.Join(trial.Close(), os.Remove(trial.Name())); err != nil {
		return err
	}
	return p.Setenv("TMPDIR", dir)
}
