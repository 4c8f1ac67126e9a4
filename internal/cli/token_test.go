package cli

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"xiaopu/internal/shop/apitokens"
)

func (s shop) newToken(args ...string) string {
	return strings.TrimSuffix(s.mustRun("", append([]string{"token", "create"}, args...)...).stdout, "\n")
}

func TestATokenHasItsScopesUntilItIsRevoked(t *testing.T) {
	s := newShop(t)
	all, narrow := s.newToken("仓库 ERP"), s.newToken("stock", "--scope", "stock:write,orders:read", "--scope", "stock:write")
	for _, args := range [][]string{
		{"create", "stock"}, {"create", " "}, {"create", "x", "--scope", "refunds:write"}, {"create", "x", "--scope", ""}, {"revoke", "x"},
	} {
		if got := s.run("", append([]string{"token"}, args...)...); got.status == 0 || got.stdout != "" {
			t.Errorf("%q gave %+v", args, got)
		}
	}
	conn := s.open().Read(t.Context())
	for secret, want := range map[string][]apitokens.Scope{all: apitokens.Scopes, narrow: {apitokens.OrdersRead, apitokens.StockWrite}} {
		if token, err := apitokens.Authenticate(conn, secret); err != nil || !slices.Equal(token.Scopes, want) {
			t.Errorf("got %+v, %v; want the scopes %v", token, err, want)
		}
	}

	s.mustRun("", "token", "revoke", "stock")
	if list := s.mustRun("", "token", "list").stdout; !strings.HasPrefix(list, "仓库 ERP\t") || strings.Count(list, "\n") != 1 {
		t.Errorf("the list is %q", list)
	}
	s.newToken("stock")
	if _, err := apitokens.Authenticate(conn, narrow); !errors.Is(err, apitokens.ErrUnknown) {
		t.Errorf("a revoked token gave %v", err)
	}
}

func TestABackupNeitherHoldsNorRevivesAToken(t *testing.T) {
	s, file := newShop(t), filepath.Join(t.TempDir(), "shop.db")
	secret := s.newToken("leaked")
	s.mustRun("", "backup", file)
	if content, err := os.ReadFile(filepath.Clean(file)); err != nil || strings.Contains(string(content), secret) {
		t.Errorf("the backup holds the secret, or cannot be read: %v", err)
	}
	s.mustRun("", "token", "revoke", "leaked")
	if said := s.mustRun("", "restore", file).stdout; !strings.Contains(said, "those that you need: leaked") {
		t.Errorf("the restore does not name the token: %s", said)
	}
	if _, err := apitokens.Authenticate(s.open().Read(t.Context()), secret); !errors.Is(err, apitokens.ErrUnknown) {
		t.Errorf("after the restore the token gave %v", err)
	}
}
