package sandbox

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

var errClosed = errors.New("the test cashier is closed")

// journal is an append-only file with one JSON entry to a line. An entry is on
// disk before append returns, and comes back whole or not at all. Its owner
// does the locking.
type journal[Entry any] struct {
	file   *os.File // Nil when nothing is kept.
	size   int64    // Where the last whole entry ends.
	broken error    // Why nothing more can be appended.
}

// openJournal passes every stored entry to apply, in order. With no dir, the
// journal keeps nothing.
func openJournal[Entry any](dir, name string, apply func(Entry)) (*journal[Entry], error) {
	if dir == "" {
		return &journal[Entry]{}, nil
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	path := filepath.Join(dir, name)
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600) //nolint:gosec // The folder is the caller's choice.
	if err != nil {
		return nil, err
	}
	j := &journal[Entry]{file: file}
	if err := j.replay(apply); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), file.Close())
	}
	syncDir(dir)
	return j, nil
}

// replay cuts off a last line that is torn: a crash came before it was synced,
// so nobody was told of it. Damage anywhere else is an error.
func (j *journal[Entry]) replay(apply func(Entry)) error {
	lines := bufio.NewReader(j.file)
	for number := 1; ; number++ {
		line, err := lines.ReadBytes('\n')
		if errors.Is(err, io.EOF) {
			if len(line) == 0 {
				return nil
			}
			return j.file.Truncate(j.size)
		}
		if err != nil {
			return err
		}
		var entry Entry
		if json.Unmarshal(line, &entry) != nil {
			if _, err := lines.Peek(1); errors.Is(err, io.EOF) {
				return j.file.Truncate(j.size)
			}
			return fmt.Errorf("line %d is damaged; the file holds only test data and may be deleted", number)
		}
		apply(entry)
		j.size += int64(len(line))
	}
}

func (j *journal[Entry]) append(entry Entry) error {
	if j.broken != nil || j.file == nil {
		return j.broken
	}
	line, err := json.Marshal(entry)
	if err != nil {
		return err
	}
	line = append(line, '\n')
	if _, err = j.file.WriteAt(line, j.size); err == nil {
		err = j.file.Sync()
	}
	if err != nil {
		// Otherwise a change that was refused could come back after a restart.
		j.broken = j.file.Truncate(j.size)
		return err
	}
	j.size += int64(len(line))
	return nil
}

func (j *journal[Entry]) close() error {
	file := j.file
	j.file, j.broken = nil, errClosed
	if file == nil {
		return nil
	}
	return file.Close()
}

// syncDir makes a new file's name durable where that is possible. Windows and
// some network file systems refuse, which is no reason not to start.
func syncDir(dir string) {
	if d, err := os.Open(dir); err == nil { //nolint:gosec // The folder is the caller's choice.
		_ = d.Sync()
		_ = d.Close()
	}
}
