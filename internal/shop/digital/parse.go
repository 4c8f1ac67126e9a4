package digital

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"xiaopu/internal/platform/charset"
	"xiaopu/internal/platform/fault"
)

// The limits of one addition to a pool.
const (
	MaxKeys          = 100_000
	maxKeyLength     = 500 // Characters. PostgreSQL cannot index much more.
	MaxKeysFileBytes = 10 << 20
	// KeysFileCost is the most memory that reading and adding a file of keys takes.
	KeysFileCost = 8 * MaxKeysFileBytes
)

var (
	// headings are first lines that name a column, and must not be sold.
	headings = []string{"key", "keys", "code", "codes", "卡密", "卡号", "激活码", "兑换码", "序列号"}
	// roundedNumber is what Excel makes of a long key of digits.
	roundedNumber = regexp.MustCompile(`^\d\.\d+E\+\d+$`)
	lineEnds      = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u0085", "\n")
	// documentStarts open workbooks, archives and rich text, whose lines are no keys.
	documentStarts = []string{"PK\x03\x04", "\xd0\xcf\x11\xe0", "\x1f\x8b", "%PDF", `{\rtf`}
)

// ParseKeys returns the keys of a text, one a line. Its fault names the field and a line, never a key.
func ParseKeys(field, text string) ([]string, error) {
	var keys []string
	number := 0
	for line := range strings.Lines(lineEnds.Replace(text)) {
		number++
		var check fault.Form
		switch key := check.Text(field, line, maxKeyLength); {
		case utf8.RuneCountInString(key) > maxKeyLength:
			return nil, fieldFault(field, "digital.key_too_long", "Line", number, "Max", maxKeyLength)
		case check.Err() != nil || strings.ContainsRune(key, utf8.RuneError):
			return nil, fieldFault(field, "digital.key_unreadable", "Line", number)
		case roundedNumber.MatchString(key):
			return nil, fieldFault(field, "digital.key_rounded", "Line", number)
		case key == "" || number == 1 && slices.Contains(headings, strings.ToLower(key)):
		case len(keys) == MaxKeys:
			return nil, fieldFault(field, "digital.too_many_keys", "Max", MaxKeys)
		default:
			keys = append(keys, key)
		}
	}
	if len(keys) == 0 {
		return nil, fieldFault(field, "digital.no_keys")
	}
	return keys, nil
}

// ReadKeys is ParseKeys for a text file in UTF-8, UTF-16 or GBK.
func ReadKeys(field string, file io.Reader) ([]string, error) {
	data, err := io.ReadAll(io.LimitReader(file, MaxKeysFileBytes+1))
	if err != nil {
		return nil, fmt.Errorf("read the keys: %w", err)
	}
	if len(data) > MaxKeysFileBytes {
		return nil, fieldFault(field, "digital.file_too_large", "Max", MaxKeysFileBytes>>20)
	}
	if slices.ContainsFunc(documentStarts, func(start string) bool { return bytes.HasPrefix(data, []byte(start)) }) {
		return nil, fieldFault(field, "digital.not_text")
	}
	text, _ := charset.Decode(data) // ParseKeys names the line that did not decode.
	return ParseKeys(field, text)
}

func fieldFault(field, id string, args ...any) error {
	var form fault.Form
	form.Add(field, id, args...)
	return form.Err()
}
