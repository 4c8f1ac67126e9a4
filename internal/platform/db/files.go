package db

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const scratchPrefix = ".xiaopu-partial-"

// withScratchDir calls fn with a private folder inside dir, for an unfinished file.
// The folder is locked meanwhile, which tells it from one that a killed process left.
func withScratchDir(dir string, fn func(scratchDir string) error) error {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	RemoveLeftovers(dir)
	scratchDir, err := os.MkdirTemp(dir, scratchPrefix)
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratchDir)
	lock, err := lockFolder(scratchDir, exclusive)
	if err != nil {
		return err
	}
	defer lock.Close()
	return fn(scratchDir)
}

// RemoveLeftovers clears a folder of what killed backups and restores left in it.
// What it cannot remove waits for the next time.
func RemoveLeftovers(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if !entry.IsDir() || !strings.HasPrefix(entry.Name(), scratchPrefix) {
			continue
		}
		scratchDir := filepath.Join(dir, entry.Name())
		if files, _ := os.ReadDir(scratchDir); len(files) == 0 {
			continue // Another process may have just made it, and be about to lock it.
		}
		if lock, err := lockFolder(scratchDir, exclusive); err == nil {
			_ = errors.Join(os.RemoveAll(scratchDir), lock.Close())
		}
	}
}

// renameDurably moves a finished file to path, so that a power cut leaves it whole or absent.
func renameDurably(finished, path string) error {
	file, err := os.OpenFile(finished, os.O_RDWR, 0) //nolint:gosec // The owner names the path.
	if err != nil {
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return err
	}
	if err := os.Rename(finished, path); err != nil {
		return err
	}
	syncFolder(filepath.Dir(path))
	return nil
}

func syncFolder(dir string) {
	if folder, err := os.Open(filepath.Clean(dir)); err == nil {
		_ = errors.Join(folder.Sync(), folder.Close()) // Not every file system can.
	}
}

// withLog copies or links a SQLite file as it is, with the log that may hold its last transactions.
func withLog(duplicate func(from, to string) error, from, to string) error {
	if err := duplicate(from, to); err != nil {
		return err
	}
	if err := duplicate(from+"-wal", to+"-wal"); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// logBytes returns the size of a SQLite file's log, or zero if it has none.
func logBytes(path string) int64 {
	info, err := os.Stat(path + "-wal")
	if err != nil {
		return 0
	}
	return info.Size()
}

func copyFile(from, to string) error {
	source, err := os.Open(from) //nolint:gosec // The owner names the path.
	if err != nil {
		return err
	}
	defer source.Close()
	return writeNewFile(to, source)
}

func writeNewFile(path string, content io.Reader) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600) //nolint:gosec // The owner names the path.
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	return errors.Join(err, file.Sync(), file.Close())
}

// restrictPermissions takes other users' rights to the shop's files away, as far as this
// user may. A folder that holds anything else, or is the current one, keeps its mode.
func (at Location) restrictPermissions() {
	entries, err := os.ReadDir(at.Dir)
	folder, _ := os.Stat(at.Dir)
	current, _ := os.Stat(".")
	ours := err == nil && folder != nil && folder.Mode()&fs.ModeSticky == 0 && !os.SameFile(folder, current)
	for _, entry := range entries {
		name := entry.Name()
		if strings.HasPrefix(name, FileName) {
			makePrivate(filepath.Join(at.Dir, name))
		} else if !strings.HasPrefix(name, scratchPrefix) && !slices.Contains(ownFolders, name) {
			ours = false
		}
	}
	backups, _ := os.ReadDir(at.BackupDir())
	if ours {
		makePrivate(at.Dir)
		makePrivate(at.BackupDir())
		for _, entry := range backups {
			makePrivate(filepath.Join(at.BackupDir(), entry.Name()))
		}
	}
}

// ownFolders are those that the shop, or the file system, makes in a data folder.
var ownFolders = []string{"backups", "sandbox", "lost+found"}

func makePrivate(path string) {
	if info, err := os.Stat(path); err == nil && info.Mode().Perm()&0o077 != 0 {
		_ = os.Chmod(path, info.Mode()&^0o077) // A mounted folder may belong to somebody else.
	}
}
