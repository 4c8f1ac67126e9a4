package models_test

import (
	"errors"
	"math"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"xiaopu/models"
)

func TestFenString(t *testing.T) {
	t.Parallel()
	for fen, want := range map[models.Fen]string{
		0: "0.00", 1: "0.01", 10: "0.10", 1250: "12.50", -5: "-0.05", -1250: "-12.50", models.MaxFen: "100000000.00",
		math.MaxInt64: "92233720368547758.07", math.MinInt64: "-92233720368547758.08",
	} {
		if got := fen.String(); got != want {
			t.Errorf("%d fen: got %s, want %s", int64(fen), got, want)
		}
	}
}

func checkAmounts(t *testing.T, parse func(string) (models.Fen, error), good map[string]models.Fen, bad map[error][]string) {
	t.Helper()
	for text, want := range good {
		if got, err := parse(text); err != nil || got != want {
			t.Errorf("%q: got %s, %v, want %s", text, got, err, want)
		}
	}
	for want, texts := range bad {
		for _, text := range texts {
			if got, err := parse(text); !errors.Is(err, want) || got != 0 {
				t.Errorf("%q: got %s, %v, want %v", text, got, err, want)
			}
		}
	}
}

func TestParseYuan(t *testing.T) {
	t.Parallel()
	checkAmounts(t, models.ParseYuan, map[string]models.Fen{
		"0": 0, "0.01": 1, "12": 1200, "12.5": 1250, "007.10": 710, "100000000.00": models.MaxFen,
		"0.29": 29, "1.15": 115, "19.99": 1999, // Each comes out a fen short through a float.
	}, map[error][]string{
		models.ErrAmountSyntax:    {"", ".", ".5", "5.", "-1", "+1", " 1", "1\n", "1e2", "0x10", "1_0", "1,000", "1.2.3", "1.-2", "１", "¥1", "NaN"},
		models.ErrAmountPrecision: {"0.001", "1.000"},
		models.ErrAmountRange:     {"100000000.01", "184467440737095516.17", strings.Repeat("9", 100)},
	})
}

func TestParseTypedYuan(t *testing.T) {
	t.Parallel()
	checkAmounts(t, models.ParseTypedYuan, map[string]models.Fen{
		"12.50": 1250, " ¥ 12.5 ": 1250, "12.5元": 1250, "￥１２．５０": 1250, "12。5": 1250, "\u300012 元": 1200,
		"1,280.00": 128000, "１，２８０": 128000, "100,000,000": models.MaxFen, "12.5000": 1250,
	}, map[error][]string{
		models.ErrAmountSyntax:    {"", "¥", "元", "12,5", "12,50", "0,125", "1,2345", "1.280,00", "1 280", "-1", "$1", "十二", "¥¥1"},
		models.ErrAmountPrecision: {"12.501", "12.5010"},
		models.ErrAmountRange:     {"100,000,000.01"},
	})
}

func FuzzParseYuan(f *testing.F) {
	for _, seed := range []string{"0.01", "12.5", "100000000.00", "100000000.01", "1.005", "-1", "1e2", "￥１，２８０。５０元", "12.5000"} {
		f.Add(seed)
	}
	grammar := regexp.MustCompile(`^\d+(\.\d\d?)?$`)
	f.Fuzz(func(t *testing.T, text string) {
		fen, err := models.ParseYuan(text)
		// Exact fractions are a second opinion on both the verdict and the value.
		want, valid := new(big.Rat), grammar.MatchString(text)
		if valid {
			want.SetString(text)
			valid = want.Cmp(big.NewRat(100_000_000, 1)) <= 0
		}
		if valid != (err == nil) || valid && want.Cmp(big.NewRat(int64(fen), 100)) != 0 {
			t.Fatalf("ParseYuan(%q) = %s, %v", text, fen, err)
		}

		typed, err := models.ParseTypedYuan(text)
		if valid && (err != nil || typed != fen) {
			t.Fatalf("ParseTypedYuan(%q) = %s, %v, want %s", text, typed, err, fen)
		}
		if again, err := models.ParseYuan(typed.String()); err != nil || again != typed {
			t.Fatalf("%s reads back as %s, %v", typed, again, err)
		}
	})
}
