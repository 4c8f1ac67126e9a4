package sandbox

import (
	"strconv"
	"testing"
	"time"
)

func TestUnusedTokensAreForgotten(t *testing.T) {
	t.Parallel()
	now := time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC)
	tokens, err := openWAPTokens("", "", now)
	if err != nil {
		t.Fatal(err)
	}
	for i := range maxTokens + 10 {
		if _, err := tokens.grant(strconv.Itoa(i), order{}, now); err != nil {
			t.Fatal(err)
		}
	}
	if len(tokens.grants) != maxTokens {
		t.Errorf("%d tokens are kept, want %d", len(tokens.grants), maxTokens)
	}
	if _, err := tokens.grant("next day", order{}, now.Add(tokenLifetime)); err != nil {
		t.Fatal(err)
	}
	if len(tokens.grants) != 1 {
		t.Errorf("%d tokens are kept a day later, want only the new one", len(tokens.grants))
	}
}
