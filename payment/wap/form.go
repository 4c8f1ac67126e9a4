package wap

import (
	"maps"
	"net/url"
	"slices"
	"strings"
)

// maxMessage bounds everything that is read. Real messages are under 2 KiB.
const maxMessage = 64 << 10

// A form is a message's parameters, decoded once.
type form map[string]string

// parseForm decodes a body or a query. Unlike url.ParseQuery it keeps a value
// with a semicolon or a stray percent sign, and leaves the verdict to the
// signature. It refuses a name with two different values, so that what is
// verified is always what is read.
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
	return values.Encode()
}

// signingString is what is signed in every message but the notification.
func (f form) signingString() string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(f)) {
		if name != "sign" && f[name] != "" {
			pairs = append(pairs, name+"="+f[name])
		}
	}
	return strings.Join(pairs, "&")
}

// unambiguous reports whether no other form has the same signing string. Its
// separators are not escaped, so whoever holds a signed message could
// otherwise fold one parameter into another.
func (f form) unambiguous() bool {
	for name, value := range f {
		if strings.ContainsAny(name, "&=") || strings.Contains(value, "&") {
			return false
		}
	}
	return true
}
