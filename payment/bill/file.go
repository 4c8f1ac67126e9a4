package bill

import (
	"archive/zip"
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"xiaopu/internal/platform/charset"
)

func isZip(file []byte) bool {
	return bytes.HasPrefix(file, []byte("PK\x03\x04")) || bytes.HasPrefix(file, []byte("PK\x05\x06"))
}

// parseZip tells the detail file from the summary by its columns, since a
// zip's names are in no certain encoding or order.
func parseZip(file []byte) (*Bill, error) {
	entries, err := listZip(file)
	if err != nil {
		return nil, err
	}
	var found *Bill
	whyNone := &Error{Problem: NotABill}
	if len(entries) == 0 {
		whyNone.Problem = Empty
	}
	for _, entry := range entries {
		b, err := parseEntry(entry)
		switch bad, _ := errors.AsType[*Error](err); {
		case bad == nil && found != nil:
			return nil, &Error{Problem: SeveralBills}
		case bad == nil:
			found = b
		case bad.Problem == Empty:
			whyNone = bad
		case bad.Problem != NotABill:
			return nil, bad
		}
	}
	if found != nil {
		return found, nil
	}
	return nil, whyNone
}

// listZip returns a zip's files. None can be read past the size that it declares.
func listZip(file []byte) ([]*zip.File, error) {
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return nil, &Error{Problem: BrokenZip}
	}
	if len(archive.File) > maxEntries {
		return nil, &Error{Problem: TooLarge}
	}
	var entries []*zip.File
	room := uint64(maxUnzipped)
	for _, entry := range archive.File {
		switch {
		case entry.Name == "[Content_Types].xml":
			return nil, &Error{Problem: Workbook}
		case entry.UncompressedSize64 > room:
			return nil, &Error{Problem: TooLarge}
		case !entry.FileInfo().IsDir():
			entries, room = append(entries, entry), room-entry.UncompressedSize64
		}
	}
	return entries, nil
}

func parseEntry(entry *zip.File) (*Bill, error) {
	content, err := entry.Open()
	if err != nil {
		return nil, &Error{Problem: BrokenZip}
	}
	defer content.Close()
	unpacked := bytes.NewBuffer(make([]byte, 0, entry.UncompressedSize64+bytes.MinRead))
	if _, err := unpacked.ReadFrom(content); err != nil {
		return nil, &Error{Problem: BrokenZip}
	}
	return parseTable(unpacked.Bytes())
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "", "\x1a", "")

// readLines decodes a file and splits it.
func readLines(file []byte) ([]string, error) {
	if bytes.HasPrefix(file, []byte("\xd0\xcf\x11\xe0")) {
		return nil, &Error{Problem: Workbook}
	}
	text, _ := charset.Decode(file) // A name that was cut mid-character does not bear on the money.
	var replaced strings.Builder    // Replace would copy the text twice.
	replaced.Grow(len(text))
	_, _ = lineEnds.WriteString(&replaced, text) // A builder takes every write.
	text = replaced.String()
	switch {
	case strings.TrimSpace(text) == "":
		return nil, &Error{Problem: Empty}
	case strings.Count(text, "\n") > maxLines:
		return nil, &Error{Problem: TooLarge}
	}
	return strings.Split(text, "\n"), nil
}

// truncate cuts a value for a message.
func truncate(value string) string {
	const most = 40
	if utf8.RuneCountInString(value) > most {
		return string([]rune(value)[:most]) + "…"
	}
	return value
}
