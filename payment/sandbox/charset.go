package sandbox

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/simplifiedchinese"
)

// charset is how a merchant asked for text to travel.
type charset string

const (
	charsetUTF8 charset = "utf-8"
	charsetGBK  charset = "GBK"
)

func parseCharset(name string) (charset, bool) {
	switch strings.ToLower(name) {
	case "utf-8":
		return charsetUTF8, true
	case "gbk", "gb2312":
		return charsetGBK, true
	}
	return charsetUTF8, false
}

// decode fails on bytes that are not in the charset.
func (c charset) decode(raw string) (string, bool) {
	if c != charsetGBK {
		return raw, utf8.ValidString(raw)
	}
	text, err := simplifiedchinese.GBK.NewDecoder().String(raw)
	return text, err == nil && !strings.ContainsRune(text, utf8.RuneError)
}

// encode writes a question mark for a character that the charset lacks.
func (c charset) encode(text string) string {
	if c != charsetGBK {
		return text
	}
	encoder := simplifiedchinese.GBK.NewEncoder()
	if encoded, err := encoder.String(text); err == nil {
		return encoded
	}
	var b strings.Builder
	for _, r := range text {
		encoded, err := encoder.String(string(r))
		if err != nil {
			encoded = "?"
		}
		b.WriteString(encoded)
	}
	return b.String()
}
