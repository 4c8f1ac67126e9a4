// Package charset decodes the text files that people bring to the shop. It
// imports nothing of the shop, so the payment packages use it too.
package charset

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Decode returns a file's text without its byte order mark. The mark names UTF-8
// or UTF-16. A file without one is UTF-8 if it is valid as such, and otherwise
// GB18030, which includes the GBK of Chinese Windows.
//
// Bytes that do not decode become U+FFFD, and intact is then false.
func Decode(data []byte) (text string, intact bool) {
	isUTF8 := utf8.Valid(data)
	var decoded strings.Builder
	if isUTF8 {
		decoded.Grow(len(data))
	} else {
		decoded.Grow(len(data) * 3 / 2) // A Chinese character grows from two bytes to three.
	}
	_, err := io.Copy(&decoded, NewReader(bytes.NewReader(data), isUTF8))
	text = strings.ToValidUTF8(decoded.String(), "\ufffd")
	return text, err == nil && (isUTF8 || !strings.Contains(text, "\ufffd"))
}

// IsUTF8 reads a file to its end, and reports whether it is valid UTF-8.
func IsUTF8(file io.Reader) (bool, error) {
	_, err := io.Copy(io.Discard, transform.NewReader(file, encoding.UTF8Validator))
	if errors.Is(err, encoding.ErrInvalidUTF8) {
		return false, nil
	}
	return err == nil, err
}

// NewReader is Decode for a file that is too large to hold, once IsUTF8 has looked at it.
// Bytes that do not decode are read as utf8.RuneError.
func NewReader(file io.Reader, isUTF8 bool) io.Reader {
	unmarked := encoding.Nop
	if !isUTF8 {
		unmarked = simplifiedchinese.GB18030
	}
	return transform.NewReader(file, unicode.BOMOverride(unmarked.NewDecoder()))
}
