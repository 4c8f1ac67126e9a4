package bill

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

func isZip(file []byte) bool {
	return bytes.HasPrefix(file, []byte("PK\x03\x04")) || bytes.HasPrefix(file, []byte("PK\x05\x06"))
}

// parseZip knows the detail file from the summary by its columns, since a
// zip's names are in no certain encoding or order.
func parseZip(file []byte) (*Bill, error) {
	entries, err := unzip(file)
	if err != nil {
		return nil, err
	}
	var found *Bill
	lack := &Error{Problem: NotABill}
	if len(entries) == 0 {
		lack.Problem = Empty
	}
	for _, entry := range entries {
		b, err := parseTable(entry)
		switch bad, _ := errors.AsType[*Error](err); {
		case bad == nil && found != nil:
			return nil, &Error{Problem: SeveralBills}
		case bad == nil:
			found = b
		case bad.Problem == Empty:
			lack = bad
		case bad.Problem != NotABill:
			return nil, bad
		}
	}
	if found != nil {
		return found, nil
	}
	return nil, lack
}

// unzip counts the bytes that come out, whatever sizes the zip declares.
func unzip(file []byte) ([][]byte, error) {
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return nil, &Error{Problem: BrokenZip}
	}
	if len(archive.File) > maxEntries {
		return nil, &Error{Problem: TooLarge}
	}
	var entries [][]byte
	room := int64(maxUnzipped)
	for _, entry := range archive.File {
		if entry.Name == "[Content_Types].xml" {
			return nil, &Error{Problem: Workbook}
		} else if entry.FileInfo().IsDir() {
			continue
		}
		content, err := readEntry(entry, room+1)
		if err != nil {
			return nil, &Error{Problem: BrokenZip}
		}
		if room -= int64(len(content)); room < 0 {
			return nil, &Error{Problem: TooLarge}
		}
		entries = append(entries, content)
	}
	return entries, nil
}

func readEntry(entry *zip.File, limit int64) ([]byte, error) {
	content, err := entry.Open()
	if err != nil {
		return nil, err
	}
	defer content.Close()
	return io.ReadAll(io.LimitReader(content, limit))
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "", "\x1a", "")

// readLines decodes a file and splits it.
func readLines(file []byte) ([]string, error) {
	if bytes.HasPrefix(file, []byte("\xd0\xcf\x11\xe0")) {
		return nil, &Error{Problem: Workbook}
	}
	decoded, err := encodingOf(file).NewDecoder().Bytes(file)
	if err != nil {
		return nil, &Error{Problem: NotABill}
	}
	text := lineEnds.Replace(string(decoded))
	switch {
	case strings.TrimSpace(text) == "":
		return nil, &Error{Problem: Empty}
	case strings.Count(text, "\n") > maxLines:
		return nil, &Error{Problem: TooLarge}
	}
	return strings.Split(text, "\n"), nil
}

// encodingOf looks for a column that every bill has, so that it needs no byte
// order mark and is not misled by a name that was cut mid-character.
func encodingOf(file []byte) encoding.Encoding {
	for _, candidate := range []encoding.Encoding{
		unicode.UTF8, simplifiedchinese.GB18030,
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		if mark, err := candidate.NewEncoder().Bytes([]byte(outTradeNo)); err == nil && bytes.Contains(file, mark) {
			return candidate
		}
	}
	return unicode.UTF8
}

// shorten cuts a value for a message.
func shorten(value string) string {
	const most = 40
	if utf8.RuneCountInString(value) > most {
		return string([]rune(value)[:most]) + "…"
	}
	return value
}
