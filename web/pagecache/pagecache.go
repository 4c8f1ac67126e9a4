// Package pagecache keeps the catalog and product pages as they were sent, until
// anything in the database changes.
package pagecache

import (
	"bytes"
	"context"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"xiaopu/internal/db"
)

const (
	// A change shows within watchEvery. If a look fails or stalls, nothing is served from memory past trustFor.
	watchEvery = 250 * time.Millisecond
	trustFor   = 900 * time.Millisecond
	// mostBytes bounds what is kept, taking overhead for each page and headerBytes for each set of headers.
	mostBytes, overhead, headerBytes = 8 << 20, 256, 1 << 10
	longestKey                       = 512
)

// Site is what a Cache must know of the pages behind it.
type Site struct {
	// Variant names all that a page shows of this visitor, which must be nothing
	// private. It reports false if she needs a page of her own.
	Variant func(*http.Request) (string, bool)
	// Forget empties whatever else pages are made from.
	Forget func()
	// Count is told of each request that never reached the router.
	Count func(method, route string, status int, took time.Duration)
}

// Cache is off until Watch runs, which must be after Wrap. The zero value is ready.
type Cache struct {
	site         Site
	current      atomic.Pointer[generation]
	trustedUntil atomic.Pointer[time.Time]
	stamp        string // Of the database, at the last look.
}

// generation is the pages of one state of the database. A page that is still
// being made when that state ends goes into a generation that nobody reads.
type generation struct {
	pages sync.Map // Of func() *page.
	bytes atomic.Int64
	// header is the newest page's. Most pages have the same, and share it.
	header atomic.Pointer[http.Header]
}

// page is a recorded answer.
type page struct {
	status int
	header http.Header
	body   []byte
}

func (p *page) Header() http.Header    { return p.header }
func (p *page) WriteHeader(status int) { p.status = status }

func (p *page) Write(b []byte) (int, error) {
	p.body = append(p.body, b...)
	return len(b), nil
}

func (p *page) shareable() bool { return p.status == http.StatusOK && p.header["Set-Cookie"] == nil }

// Watch follows the database, whichever instance or command writes to it, until ctx ends.
func (c *Cache) Watch(ctx context.Context, d *db.DB) {
	ticker := time.NewTicker(watchEvery)
	defer ticker.Stop()
	for {
		c.look(ctx, d, time.Now())
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

func (c *Cache) look(ctx context.Context, d *db.DB, now time.Time) {
	stamp, err := d.Stamp(ctx)
	if err != nil {
		return // Trust runs out, and pages then meet the same error themselves.
	}
	if stamp != c.stamp {
		c.drop()
	}
	c.stamp = stamp
	c.trustedUntil.Store(new(now.Add(trustFor)))
}

func (c *Cache) drop() {
	c.site.Forget()
	c.current.Store(&generation{})
}

// Wrap answers from memory where it can.
func (c *Cache) Wrap(next http.Handler, site Site) http.Handler {
	c.site = site
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if key, ok := c.keyOf(r); ok && c.serve(w, r, key, next) {
			return
		}
		next.ServeHTTP(w, r)
		if r.Method == http.MethodPost && strings.HasPrefix(r.URL.Path, "/admin/") {
			c.drop() // The owner looks at her change at once.
		}
	})
}

func (c *Cache) keyOf(r *http.Request) (string, bool) {
	// Searches seldom repeat, and would only crowd out the rest.
	public := r.URL.Path == "/" && !strings.Contains(r.URL.RawQuery, "q=") || strings.HasPrefix(r.URL.Path, "/products/")
	if until := c.trustedUntil.Load(); r.Method != http.MethodGet || !public || until == nil || time.Now().After(*until) {
		return "", false
	}
	variant, ok := c.site.Variant(r)
	key := r.Host + "\n" + r.RequestURI + "\n" + r.Header.Get("Accept-Encoding") + "\n" + variant
	return key, ok && len(key) <= longestKey
}

// serve makes a page once, however many ask for it together.
func (c *Cache) serve(w http.ResponseWriter, r *http.Request, key string, next http.Handler) bool {
	gen, own, began := c.current.Load(), false, time.Now()
	entry, found := gen.pages.Load(key)
	if !found {
		entry, found = gen.pages.LoadOrStore(key, sync.OnceValue(func() *page { return c.record(gen, key, r, next) }))
		own = !found
	}
	made, _ := entry.(func() *page)
	p := made()
	if !own && !p.shareable() {
		return false
	}
	maps.Copy(w.Header(), p.header)
	w.Header().Set("Content-Length", strconv.Itoa(len(p.body)))
	w.WriteHeader(p.status)
	_, _ = w.Write(p.body) // Only a visitor who has left fails it.
	if route := "/products/:slug"; !own {
		if r.URL.Path == "/" {
			route = "/"
		}
		c.site.Count(r.Method, route, p.status, time.Since(began))
	}
	return true
}

func (c *Cache) record(gen *generation, key string, r *http.Request, next http.Handler) *page {
	p := &page{status: http.StatusOK, header: http.Header{}}
	next.ServeHTTP(p, r.WithContext(context.WithoutCancel(r.Context()))) // Others may be waiting for it.
	if !p.shareable() {
		gen.pages.Delete(key)
	} else if gen.keep(key, p) > mostBytes {
		c.current.CompareAndSwap(gen, &generation{})
	}
	return p
}

// keep makes a page as small as it can be, and gives the bytes that are kept in all.
func (g *generation) keep(key string, p *page) int64 {
	p.body = bytes.Clone(p.body)
	size := len(key) + cap(p.body) + overhead
	if last := g.header.Load(); last != nil && maps.EqualFunc(*last, p.header, slices.Equal) {
		p.header = *last
	} else {
		g.header.Store(&p.header)
		size += headerBytes
	}
	return g.bytes.Add(int64(size))
}
