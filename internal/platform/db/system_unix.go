//go:build unix

package db

import (
	"errors"
	"io"
	"os"
	"syscall"
)

// lockFolder locks the folder itself, so there is no file to leave behind: the
// kernel lets go when the process ends. It returns errLocked instead of waiting.
func lockFolder(dir string, mode access) (io.Closer, error) {
	folder, err := os.Open(dir) //nolint:gosec // The owner names the path.
	if err != nil {
		return nil, err
	}
	how := syscall.LOCK_SH
	if mode == exclusive {
		how = syscall.LOCK_EX
	}
	if err = syscall.Flock(int(folder.Fd()), how|syscall.LOCK_NB); err == nil {
		return folder, nil
	}
	_ = folder.Close()
	if errors.Is(err, syscall.EWOULDBLOCK) {
		return nil, errLocked
	}
	return nil, err
}

// diskFreeBytes returns the room left on the disk that holds a folder.
func diskFreeBytes(dir string) (int64, error) {
	var disk syscall.Statfs_t
	err := syscall.Statfs(dir, &disk)
	return int64(disk.Bavail) * int64(disk.Bsize), err //nolint:gosec,unconvert // The types differ by system, and no disk is that large.
}
