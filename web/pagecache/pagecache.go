// Package pagecache keeps the catalog and product pages, compressed, for as long as they are true.
package pagecache

import (
	"context"
	"maps"
	"net/http"
	"strings"
	"sync/atomic"
	"time"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/catalogcache"
)

// maxBytes holds the pages of about 2,500 products.
const maxBytes, maxKeyBytes = 16 << 20, 512

// Site is what a Cache must know of the pages behind it.
type Site struct {
	// Variant names all that a page shows of this visitor, apart from the badge. That must be
	// nothing private. It reports false if the visitor needs a page that is not shared.
	Variant func(*http.Request) (string, bool)
	// Badge returns the visitor's HTML for the holes that a kept page has. It may be nil.
	Badge func(*http.Request) string
	// Forget empties whatever else pages are made from.
	Forget func()
	// Count is told of each request that never reached the router.
	Count func(method, route string, status int, took time.Duration)
	// Now is the shop's clock. Nil means the real one.
	Now func() time.Time
}

// Cache is off until Watch or Look runs, which must be after Wrap. The zero value is ready.
type Cache struct {
	site    Site
	watcher catalogcache.Watcher
	pages   catalogcache.Cache[*page]
	// header is the newest page's. Most pages have the same, and share it.
	header atomic.Pointer[http.Header]
	hits   atomic.Int64
}

// Watch follows the database, whichever instance or command writes to it, until ctx ends.
func (c *Cache) Watch(ctx context.Context, d *db.DB) { c.watcher.Watch(ctx, d) }

// Look follows the database now, without waiting for the next poll.
func (c *Cache) Look(ctx context.Context, d *db.DB) { c.watcher.Look(ctx, d, time.Now()) }

// Drop empties the cache.
func (c *Cache) Drop() { c.watcher.Drop() }

// Watcher returns what the cache follows the catalog with, for the parts of pages to do the same.
func (c *Cache) Watcher() *catalogcache.Watcher { return &c.watcher }

// Hits returns how many requests have been answered from memory.
func (c *Cache) Hits() int64 { return c.hits.Load() }

// Wrap answers from memory where it can.
func (c *Cache) Wrap(next http.Handler, site Site) http.Handler {
	c.site, c.pages.MaxBytes = site, maxBytes
	c.watcher.Now, c.watcher.BeforeEdition = site.Now, site.Forget
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !c.serve(w, r, next) {
			next.ServeHTTP(w, r)
		}
	})
}

// serve reports false, having sent nothing, if the request needs a page of its own.
func (c *Cache) serve(w http.ResponseWriter, r *http.Request, next http.Handler) bool {
	route := routeOf(r)
	if route == "" {
		return false
	}
	began, state := time.Now(), c.watcher.State()
	query, isSearch := pageQuery(r.URL.RawQuery)
	variant, shared := c.site.Variant(r)
	encoding := encodingOf(r)
	key := r.Host + "\n" + r.URL.EscapedPath() + "\n" + query + "\n" + string(encoding) + "\n" + variant
	// Searches seldom repeat, and would only crowd out the rest.
	if state == nil || isSearch || !shared || len(key) > maxKeyBytes {
		return false
	}

	hit := true
	kept, err := c.pages.GetOrMake(state, key, func() (catalogcache.Item[*page], error) {
		hit = false
		return c.record(next, r, query, encoding)
	})
	if err != nil {
		return false
	}
	var badge string
	if c.site.Badge != nil {
		badge = c.site.Badge(r)
	}
	maps.Copy(w.Header(), kept.Value.header)
	kept.Value.send(w, badge)
	if hit {
		c.hits.Add(1)
		c.site.Count(r.Method, route, http.StatusOK, time.Since(began))
	}
	return true
}

// routeOf returns the router's pattern for a request that may be cached, or else "".
func routeOf(r *http.Request) string {
	switch {
	case r.Method != http.MethodGet:
		return ""
	case r.URL.Path == "/":
		return "/"
	case strings.HasPrefix(r.URL.Path, "/products/"):
		return "/products/:slug"
	default:
		return ""
	}
}

// pageQuery returns the parameters that the pages read. Chat apps and adverts add others to a
// link, which differ from visitor to visitor.
func pageQuery(raw string) (query string, isSearch bool) {
	for pair := range strings.SplitSeq(raw, "&") {
		switch name, _, _ := strings.Cut(pair, "="); name {
		case "q":
			return "", true
		case "page", "category", "sku":
			query += "&" + pair
		}
	}
	return strings.TrimPrefix(query, "&"), false
}
