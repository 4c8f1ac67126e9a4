package openapi

import (
	"maps"
	"slices"
	"strings"

	"xiaopu/payment/internal/wire"
)

// A form is a message's parameters, decoded once and still in their own charset.
type form map[string]string

// encode escapes spaces too: not every reader of a URL takes a plus sign for one.
func (f form) encode() string { return strings.ReplaceAll(wire.EncodeForm(f), "+", "%20") }

// signingString joins the sorted raw pairs.
func (f form) signingString() string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(f)) {
		pairs = append(pairs, name+"="+f[name])
	}
	return strings.Join(pairs, "&")
}
