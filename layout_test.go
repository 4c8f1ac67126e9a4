package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// layers is the architecture, top down. A package imports from its own layer and those below.
var layers = [][]string{
	{"internal/tests"},
	{"xiaopu", "internal/cli"},
	{"internal/app"},
	{"web"},
	{"internal/service"},
	{"internal/ops"},
	{"internal/books"},
	{"internal/shop"},
	{"internal/platform", "templates", "static"},
	{"payment"},
	{"models"},
}

// charset is the one exception to the layers. The payment packages need it too,
// and outside internal its names would have to be kept for ever.
const charset = "internal/platform/charset"

// layerOf returns -1 for a package that is in no layer, such as a library.
func layerOf(pkg string) int {
	return slices.IndexFunc(layers, func(roots []string) bool { return under(pkg, roots...) })
}

func under(pkg string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool { return strings.HasPrefix(pkg+"/", root+"/") })
}

// objection says what is wrong with an import, if anything is.
func objection(pkg, imported string) string {
	switch {
	case pkg == charset && layerOf(imported) >= 0:
		return "every layer may import it, so it imports only libraries"
	case imported == charset:
		return ""
	case layerOf(imported) >= 0 && layerOf(imported) < layerOf(pkg):
		return "it is in a layer above"
	case under(imported, "github.com/gin-gonic", "github.com/gorilla") && !under(pkg, "web", "internal/tests/bench"): // Bare gin is the benchmark's baseline.
		return "only web uses gin and sessions"
	case under(imported, "payment/wap", "payment/openapi", "payment/wechat", "payment/sandbox") && pkg != "internal/app":
		return "only internal/app imports the drivers and the sandbox"
	case pkg == "payment/sandbox" && under(imported, "payment"):
		return "the sandbox shares no code with the drivers, or one mistake would pass on both sides"
	case under(pkg, "payment") && under(imported, "gorm.io"):
		return "payment knows nothing of the shop's database"
	default:
		return ""
	}
}

func TestImportsFollowTheArchitecture(t *testing.T) {
	t.Parallel()
	listing, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	if err != nil {
		t.Fatalf("go list: %v", err)
	}
	for line := range strings.Lines(strings.ReplaceAll(string(listing), "xiaopu/", "")) {
		pkg, imports, _ := strings.Cut(line, " ")
		if layerOf(pkg) < 0 {
			t.Errorf("%s is in no layer", pkg)
		}
		for imported := range strings.FieldsSeq(imports) {
			if why := objection(pkg, imported); why != "" {
				t.Errorf("%s must not import %s: %s", pkg, imported, why)
			}
		}
	}
}

var opensTransaction = regexp.MustCompile(`(?i:db)\.Write\(|\.(WriteRetrying|Snapshot|Transaction)\(|orders\.Change\(`)

func TestNoHandlerOpensATransaction(t *testing.T) {
	t.Parallel()
	public, publicErr := filepath.Glob("web/*/*.go")
	private, privateErr := filepath.Glob("web/internal/*/*.go")
	files, err := slices.Concat(public, private), errors.Join(publicErr, privateErr)
	if err != nil || len(files) == 0 {
		t.Fatalf("no handlers were found: %v", err)
	}
	for _, name := range files {
		source, err := os.ReadFile(filepath.Clean(name))
		if err != nil {
			t.Fatal(err)
		}
		if call := opensTransaction.Find(source); call != nil && !strings.HasSuffix(name, "_test.go") {
			t.Errorf("%s calls %s…), which is for a use case to do", name, call)
		}
	}
}
