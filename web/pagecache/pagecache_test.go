package pagecache

import (
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"gorm.io/gorm"
	"pgregory.net/rapid"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/db/dbtest"
	"xiaopu/internal/shop/catalogcache"
)

// TestMain sets defaults. For a longer search, pass -rapid.seed=0 -rapid.checks=10000.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	m.Run()
}

// site numbers each page that it makes, so a test sees which came from memory.
type site struct {
	*testing.T
	cache   *Cache
	at      db.Location
	db      *db.DB
	handler http.Handler
	made    int
}

func newSite(t *testing.T) *site {
	s := &site{T: t, at: dbtest.Location(t), cache: &Cache{}}
	behind := Site{
		Variant: func(r *http.Request) (string, bool) {
			return r.Header.Get("Visitor"), r.Header.Get("Visitor") != "private"
		},
		Forget: func() {},
		Count:  func(string, string, int, time.Duration) {},
	}
	s.db = dbtest.OpenAt(t, s.at)
	if err := s.db.TrackEditions(t.Context()); err != nil {
		t.Fatal(err)
	}
	s.handler = s.cache.Wrap(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.made++
		switch r.URL.Path {
		case "/products/cookie":
			w.Header().Set("Set-Cookie", "private=1")
		case "/products/gone":
			w.WriteHeader(http.StatusNotFound)
		}
		fmt.Fprint(w, s.made, " ")
		if r.URL.Path == "/products/huge" {
			fmt.Fprint(w, strings.Repeat("x", maxBytes))
		}
	}), behind)
	return s
}

// look keeps the cache fresh for an hour, however slowly the test runs.
func (s *site) look() { s.cache.watcher.Look(s.Context(), s.db, time.Now().Add(time.Hour)) }

func (s *site) get(request, visitor string) (page string) {
	method, address, _ := strings.Cut(request, " ")
	r, w := httptest.NewRequestWithContext(s.Context(), method, address, nil), httptest.NewRecorder()
	r.Header.Set("Visitor", visitor)
	s.handler.ServeHTTP(w, r)
	page, _, _ = strings.Cut(w.Body.String(), " ")
	return page
}

func (s *site) want(request, visitor, page string) {
	s.Helper()
	if got := s.get(request, visitor); got != page {
		s.Errorf("%s for %q returned page %s, want %s", request, visitor, got, page)
	}
}

func TestOnlyWhatAnyoneMaySeeIsKept(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.look()
	for _, c := range []struct {
		request, visitor string
		kept             bool
	}{
		{request: "GET /", kept: true},
		{request: "GET /?page=2", kept: true},
		{request: "GET /products/tea", visitor: "en", kept: true},
		{request: "GET /", visitor: "private"},
		{request: "GET /products/cookie"},
		{request: "GET /products/gone"},
		{request: "GET /?q=tea"},
		{request: "GET /cart"},
		{request: "GET /orders/token"},
		{request: "POST /"},
		{request: "GET /products/huge"},
		{request: "GET /?category=" + strings.Repeat("x", maxKeyBytes)},
	} {
		if first, second := s.get(c.request, c.visitor), s.get(c.request, c.visitor); (first == second) != c.kept {
			t.Errorf("%s for %q returned pages %s and %s; want it kept: %t", c.request, c.visitor, first, second, c.kept)
		}
	}
}

func TestAPageIsKeptForItsOwnAddressAndVariant(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.look()
	s.want("GET /", "zh", "1")
	s.want("GET /", "en", "2")
	s.want("GET http://other.example/", "zh", "3")
	s.want("GET /?page=2", "zh", "4")
	s.want("GET /?from=timeline&page=2&seq=7", "zh", "4")
	s.want("GET /?utm_source=x", "zh", "1")
}

func TestAnEditFromAnywhereEmptiesIt(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.look()
	s.want("GET /", "", "1")
	err := dbtest.OpenAt(t, s.at).Write(t.Context(), func(tx *gorm.DB) error { return tx.Exec("INSERT INTO settings VALUES ('a', '1')").Error })
	if err != nil {
		t.Fatal(err)
	}
	s.look()
	s.want("GET /", "", "2")
	s.cache.Drop()
	s.want("GET /", "", "3")
}

func TestNothingIsKeptWithoutARecentLook(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.want("GET /", "", "1")
	s.want("GET /", "", "2")
	s.cache.watcher.Look(t.Context(), s.db, time.Now().Add(-time.Second))
	s.want("GET /", "", "3")
	s.want("GET /", "", "4")
}

func TestACrowdGetsItsOwnPagesAndBadgesFromAFullCache(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	behind := s.cache.site
	behind.Badge = func(r *http.Request) string { return r.Header.Get("Badge") }
	handler := s.cache.Wrap(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprint(w, len(r.URL.Path), " ", catalogcache.Hole, ".") //nolint:gosec // Only its length is sent.
	}), behind)
	s.cache.pages.MaxBytes = 8 << 10
	s.look()
	var crowd sync.WaitGroup
	for visitor := range 8 {
		crowd.Go(func() {
			for i := range 200 {
				r, w := httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/products/"+strings.Repeat("a", i), nil), httptest.NewRecorder()
				r.Header.Set("Badge", fmt.Sprint("visitor ", visitor))
				handler.ServeHTTP(w, r)
				if got, want := w.Body.String(), fmt.Sprint(len(r.URL.Path), " visitor ", visitor, "."); got != want {
					t.Errorf("got page %q, want %q", got, want)
				}
			}
		})
	}
	crowd.Wait()
}

func TestJoinedPiecesAreOneGzipStream(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		var texts []string
		var pieces []piece
		for range rapid.IntRange(1, 4).Draw(t, "pieces") {
			text := strings.Repeat(rapid.String().Draw(t, "text"), rapid.IntRange(0, 2000).Draw(t, "times"))
			texts, pieces = append(texts, text), append(pieces, compress([]byte(text)))
		}
		between := rapid.String().Draw(t, "between")
		var joined bytes.Buffer
		joinCompressed(&joined, pieces, between)

		reader, err := gzip.NewReader(&joined) // The standard library's, which also checks the sum and the size.
		if err != nil {
			t.Fatal(err)
		}
		reader.Multistream(false)
		got, err := io.ReadAll(reader)
		if err != nil {
			t.Fatal(err)
		}
		if string(got) != strings.Join(texts, between) || joined.Len() > 0 {
			t.Fatalf("read %q, with %d bytes left", got, joined.Len())
		}
	})
}
