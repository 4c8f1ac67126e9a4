package search

import (
	"errors"
	"flag"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// TestMain sets defaults. For a longer search, pass -rapid.seed=0 -rapid.checks=10000.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	m.Run()
}

func TestTheFiltersChangeNoScore(t *testing.T) {
	t.Parallel()
	bits := strings.Split("西|湖|龙井|茶|长|绿|啊|子|a|x|h|l|j|zh|ch|xi|hu|long|jing|cha|lv|50|g|я|é|-| ", "|")
	text := func(t *rapid.T, label string, most int) string {
		return strings.Join(rapid.SliceOfN(rapid.SampledFrom(bits), 0, most).Draw(t, label), "")
	}
	rapid.Check(t, func(t *rapid.T) {
		filtered := NewDocument(Fields{Name: text(t, "name", 8), Category: text(t, "category", 2), Description: text(t, "description", 6)})
		unfiltered := *filtered
		for i := range unfiltered.pairs {
			unfiltered.pairs[i], unfiltered.openings[i] = ^uint64(0), ^uint64(0)
		}
		for range 30 {
			query := Parse(text(t, "query", 4))
			if got, want := query.Match(filtered), query.Match(&unfiltered); got != want {
				t.Fatalf("Match scores %d, want %d", got, want)
			}
			if got, want := query.Resemble(filtered), query.Resemble(&unfiltered); got != want {
				t.Fatalf("Resemble scores %d, want %d", got, want)
			}
		}
	})
}
