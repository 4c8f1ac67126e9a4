package view

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"xiaopu/static"
)

var property = regexp.MustCompile(`--([\w-]+): #([0-9a-f]+);`)

// themes reads the colours that some CSS sets before and after its dark media query.
func themes(css string) (result [2]map[string]colour) {
	for i, part := range strings.SplitN(css, "prefers-color-scheme: dark", 2) {
		result[i] = map[string]colour{}
		for _, match := range property.FindAllStringSubmatch(part, -1) {
			result[i][match[1]], _ = parseColour(strings.Repeat(match[2], 6/len(match[2])))
		}
	}
	return result
}

func TestEveryAccentCanBeRead(t *testing.T) {
	t.Parallel()
	if got := contrast(colour{0x76, 0x76, 0x76}, white); math.Abs(got-4.54) > 0.01 {
		t.Fatalf("#767676 on white has a contrast of 4.54, not %.2f", got)
	}
	sheet := themes(static.Text(shopStyles))
	for n := range 6 * 6 * 6 {
		accent := colour{byte(n % 6 * 51), byte(n / 6 % 6 * 51), byte(n / 36 * 51)}
		for i, own := range themes(accent.tokens()) {
			for name, pair := range map[string][2]colour{
				"the ground": {own["accent"], sheet[i]["ground"]}, "a card": {own["accent"], sheet[i]["card"]},
				"its tint": {own["accent"], own["tint"]}, "a button": {own["on-accent"], own["accent"]},
				"quiet text on its tint": {sheet[i]["quiet"], own["tint"]},
			} {
				if got := contrast(pair[0], pair[1]); got < 4.5 {
					t.Errorf("#%s in theme %d has %.2f for %s", accent.hex(), i, got, name)
				}
			}
		}
	}
}
