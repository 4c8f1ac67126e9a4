// Package archive opens the zip files that people bring.
package archive

import (
	"archive/zip"
	"errors"
	"io"
	"math"
)

// maxDirectoryBytes bounds the list of files, which archive/zip reads whole into memory.
const maxDirectoryBytes = 2 << 20

// ErrTooManyFiles is returned for a zip whose list of files is too long to read.
var ErrTooManyFiles = errors.New("the zip lists too many files")

// Open lists a zip's files. Their names must never be used as paths.
func Open(file *io.SectionReader) (*zip.Reader, error) {
	source := &budgetReader{source: file, left: maxDirectoryBytes}
	listed, err := zip.NewReader(source, file.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, err
	}
	source.left = math.MaxInt64
	return listed, nil
}

// UnpackedSize adds up the sizes that a zip declares. No file can be read past its own.
func UnpackedSize(listed *zip.Reader) (size int64) {
	for _, file := range listed.File {
		size += int64(min(file.UncompressedSize64, math.MaxUint32)) //nolint:gosec // Just bounded.
	}
	return size
}

// budgetReader fails once it has been asked for more bytes than are left.
type budgetReader struct {
	source io.ReaderAt
	left   int64
}

func (r *budgetReader) ReadAt(p []byte, offset int64) (int, error) {
	if r.left -= int64(len(p)); r.left < 0 {
		return 0, ErrTooManyFiles
	}
	return r.source.ReadAt(p, offset)
}
