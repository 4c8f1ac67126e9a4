package sandbox

import (
	"strings"

	"golang.org/x/text/encoding/simplifiedchinese"
)

// charset is how a merchant asked for text to travel.
type charset string

const (
	charsetUTF8 charset = "utf-8"
	charsetGBK  charset = "GBK"
)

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
