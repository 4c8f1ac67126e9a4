package openapi

import (
	"maps"
	"net/url"
	"slices"
	"strings"
)

// maxMessage bounds everything that is read, bills apart. Real messages are under 2 KiB.
const maxMessage = 64 << 10

// A form is a message's parameters, decoded once and still in their own charset.
type form map[string]string

// parseForm keeps a value with a semicolon or a stray percent sign, and leaves
// the verdict to the signature. It refuses a name with two different values, so
// that what is verified is always what is read.
func parseForm(encoded string) (form, bool) {
	if len(encoded) > maxMessage {
		return nil, false
	}
	f := form{}
	for pair := range strings.SplitSeq(encoded, "&") {
		if pair == "" {
			continue
		}
		name, value, _ := strings.Cut(pair, "=")
		name, value = unescape(name), unescape(value)
		if earlier, seen := f[name]; seen && earlier != value {
			return nil, false
		}
		f[name] = value
	}
	return f, true
}

func unescape(s string) string {
	if decoded, err := url.QueryUnescape(s); err == nil {
		return decoded
	}
	return s
}

func (f form) encode() string {
	values := url.Values{}
	for name, value := range f {
		values.Set(name, value)
	}
	// Not every reader of a URL takes a plus sign for a space.
	return strings.ReplaceAll(values.Encode(), "+", "%20")
}

// signingString joins the sorted raw pairs.
func (f form) signingString() string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(f)) {
		pairs = append(pairs, name+"="+f[name])
	}
	return strings.Join(pairs, "&")
}
