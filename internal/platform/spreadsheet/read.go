package spreadsheet

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"xiaopu/internal/platform/archive"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/memory"
)

const (
	// maxRowBytes is more than any product needs. Splitting a longer row could take gigabytes.
	maxRowBytes = 1 << 20
	// maxColumns is Excel's.
	maxColumns = 16384

	zipMark = "PK\x03\x04"
	// compoundMark starts an .xls file, and an encrypted workbook, which is its stream "EncryptedPackage".
	compoundMark  = "\xd0\xcf\x11\xe0"
	encryptedMark = "E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00"
)

var errLongRow = fault.New(fault.TooLarge, "sheets.long_line")

// Sheet is the part of a file that is read.
type Sheet struct {
	Rows Rows
	// Name is that of a workbook's sheet, and Others are those that were wanted too.
	Name   string
	Others []string
}

// UnpackedSize returns how many bytes there are to read in a file, without reading them.
func UnpackedSize(file *io.SectionReader) (int64, error) {
	if !startsWith(file, zipMark) {
		return file.Size(), nil
	}
	parts, err := openParts(file)
	if err != nil {
		return 0, err
	}
	return archive.UnpackedSize(parts), nil
}

// Read calls read with the first sheet, or the first way to split CSV, whose rows
// are wanted. If none is, the sheet has no rows or is split at commas. It tells
// a file's format by its content, since names are often wrong.
//
// Rows are read one at a time. What else must be held meanwhile is counted on the meter.
func Read(file *io.SectionReader, meter *memory.Meter, wanted func(Rows) bool, read func(Sheet) error) error {
	switch {
	case startsWith(file, zipMark):
		return readWorkbook(file, meter, wanted, read)
	case startsWith(file, compoundMark):
		return refuseCompound(file)
	default:
		return readCSV(file, meter, wanted, read)
	}
}

// startsWith leaves an error for the reading proper to report.
func startsWith(file io.ReaderAt, mark string) bool {
	start := make([]byte, len(mark))
	n, _ := file.ReadAt(start, 0)
	return string(start[:n]) == mark
}

// fromStart returns a reader of the whole file, which moves no other.
func fromStart(file *io.SectionReader) io.Reader { return io.NewSectionReader(file, 0, file.Size()) }

// refuseCompound says whether a file is an old workbook or an encrypted one.
func refuseCompound(file *io.SectionReader) error {
	// Each stream's name starts an entry of this size, so none straddles two.
	entry := make([]byte, 128)
	for content := bufio.NewReader(fromStart(file)); ; {
		_, err := io.ReadFull(content, entry)
		switch {
		case bytes.Contains(entry, []byte(encryptedMark)):
			return fault.New(fault.Invalid, "sheets.encrypted")
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			return fault.New(fault.Invalid, "sheets.old_workbook")
		case err != nil:
			return fmt.Errorf("read the sheet: %w", err)
		}
	}
}
