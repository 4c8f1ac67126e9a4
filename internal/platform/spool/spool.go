// Package spool keeps files that are passing through out of memory.
package spool

import (
	"bytes"
	"io"
	"os"
)

// maxInMemory is how many bytes of a spool's files need no temporary file.
const maxInMemory = 64 << 10

// Spool holds the files of one request or download. Its temporary file is removed as soon as
// it is open, so the system frees it however the process ends. The zero value is ready.
type Spool struct {
	inMemory int64
	file     *os.File
	inFile   int64
	// stillNamed is set on Windows, which removes no open file.
	stillNamed bool
}

// Add stores all that r holds. An error of the temporary folder is an *fs.PathError.
func (s *Spool) Add(r io.Reader) (*io.SectionReader, error) {
	room := maxInMemory - s.inMemory
	start, err := io.ReadAll(io.LimitReader(r, room+1))
	if err != nil {
		return nil, err
	}
	if size := int64(len(start)); size <= room {
		s.inMemory += size
		return io.NewSectionReader(bytes.NewReader(start), 0, size), nil
	}
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "xiaopu-upload-"); err != nil {
			return nil, err
		}
		s.stillNamed = os.Remove(s.file.Name()) != nil
	}
	offset := s.inFile
	size, err := io.Copy(io.NewOffsetWriter(s.file, offset), io.MultiReader(bytes.NewReader(start), r))
	if err != nil {
		return nil, err
	}
	s.inFile += size
	return io.NewSectionReader(s.file, offset, size), nil
}

// Close frees the temporary file. Nothing in it is needed any more, so errors do not matter.
func (s *Spool) Close() {
	if s.file == nil {
		return
	}
	_ = s.file.Close()
	if s.stillNamed {
		_ = os.Remove(s.file.Name())
	}
}
