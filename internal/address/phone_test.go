package address_test

import (
	"testing"

	"xiaopu/internal/address"
)

func TestPhone(t *testing.T) {
	t.Parallel()
	for typed, want := range map[string]string{
		"13800000001":               "13800000001",
		"+86 138-0000-0001":         "13800000001",
		"１３８００００００01":               "13800000001",
		"\u202d138 0000 0001\u202c": "13800000001",
		"(0571) 8800 0001":          "057188000001",
		"13800000001转1234":          "13800000001转1234",
		"13800000001,1234":          "13800000001转1234",
		"":                          "",
		"1380000000":                "",
		"138000000012":              "",
		"12800000001":               "",
		"138****0001":               "",
	} {
		if got, ok := address.Phone(typed); got != want || ok != (want != "") {
			t.Errorf("Phone(%q) = %q, %v; want %q", typed, got, ok, want)
		}
	}
}
