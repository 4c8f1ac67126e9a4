package db

import (
	"io"
	"os"

	"golang.org/x/sys/windows"
)

// lockFolder needs no lock here: Windows refuses to replace or remove a file that is open.
func lockFolder(dir string, _ access) (io.Closer, error) {
	_, err := os.Stat(dir)
	return io.NopCloser(nil), err
}

// diskFreeBytes returns the room left on the disk that holds a folder.
func diskFreeBytes(dir string) (int64, error) {
	name, err := windows.UTF16PtrFromString(dir)
	if err != nil {
		return 0, err
	}
	var free uint64
	err = windows.GetDiskFreeSpaceEx(name, &free, nil, nil)
	return int64(free), err
}
