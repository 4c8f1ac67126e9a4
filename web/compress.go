package web

import (
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/klauspost/compress/gzhttp"
	"github.com/klauspost/compress/gzip"

	"xiaopu/internal/shop/images"
	"xiaopu/static"
)

// A private page is padded by up to paddingBytes, drawn from its first paddingSample bytes.
const (
	paddingBytes  = 32
	paddingSample = 32 << 10
)

// compress gzips pages, JSON and static files. Every page repeats its own address, so the
// compressed size of a private one could betray its content to a site that has
// the browser ask for it over and over (BREACH). Such a page goes out whole when
// another site asked, and is padded otherwise, for browsers that do not say who did.
func compress(next http.Handler) (http.Handler, error) {
	gzipOnly, inTurns := gzhttp.EnableZstd(false), gzhttp.Implementation(gzipInTurns)
	text := gzhttp.ContentTypes([]string{"text/html", "text/css", "text/plain", "application/json", "application/xml"})
	plain, plainErr := gzhttp.NewWrapper(gzipOnly, inTurns, text)
	padded, paddedErr := gzhttp.NewWrapper(gzipOnly, inTurns, text, gzhttp.RandomJitter(paddingBytes, paddingSample, false))
	// A browser fetches a static file once, so it is worth the slowest compression.
	smallest, smallestErr := gzhttp.NewWrapper(gzipOnly, inTurns, gzhttp.CompressionLevel(gzip.BestCompression),
		gzhttp.ExceptContentTypes([]string{"image/png"}))
	if err := errors.Join(plainErr, paddedErr, smallestErr); err != nil {
		return nil, fmt.Errorf("set up compression: %w", err)
	}
	public, private, files := plain(next), padded(next), smallest(next)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch path, asker := r.URL.Path, r.Header.Get("Sec-Fetch-Site"); {
		case strings.HasPrefix(path, static.Prefix), strings.HasPrefix(path, "/styles/"):
			files.ServeHTTP(w, r)
		case strings.HasPrefix(path, images.Prefix):
			next.ServeHTTP(w, r) // Compressed already.
		case strings.HasSuffix(path, "/notify"):
			next.ServeHTTP(w, r) // Alipay compares the answer byte for byte.
		case path == "/", path == "/sitemap.xml", strings.HasPrefix(path, "/products/"):
			public.ServeHTTP(w, r)
		case asker == "cross-site", asker == "same-site":
			next.ServeHTTP(w, r)
		default:
			private.ServeHTTP(w, r)
		}
	}), nil
}
