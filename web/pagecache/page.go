package pagecache

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"

	"xiaopu/internal/shop/catalogcache"
)

// headerBytes is about what a set of headers takes, and pieceBytes a piece without its text.
const headerBytes, pieceBytes = 1 << 10, 64

type encoding string

const (
	plain   encoding = "identity"
	gzipped encoding = "gzip"
)

// encodingOf weighs no preferences, which no browser sends: a plain page suits whoever states one.
func encodingOf(r *http.Request) encoding {
	if accepted := r.Header.Get("Accept-Encoding"); strings.Contains(accepted, "gzip") && !strings.Contains(accepted, ";") {
		return gzipped
	}
	return plain
}

// page is a kept answer, in the pieces that lie between its holes.
type page struct {
	header   http.Header
	encoding encoding
	pieces   []piece
}

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

func borrowBuffer() *bytes.Buffer {
	buffer, _ := buffers.Get().(*bytes.Buffer)
	buffer.Reset()
	return buffer
}

func (p *page) send(w http.ResponseWriter, badge string) {
	body := borrowBuffer()
	defer buffers.Put(body)
	if p.encoding == gzipped {
		joinCompressed(body, p.pieces, badge)
	} else {
		for i, piece := range p.pieces {
			if i > 0 {
				body.WriteString(badge)
			}
			body.Write(piece.data)
		}
	}
	w.Header()["Content-Length"] = []string{strconv.Itoa(body.Len())}
	_, _ = w.Write(body.Bytes()) // Only a visitor who has left fails it.
}

type recorder struct {
	*bytes.Buffer
	status int
	header http.Header
}

func (r *recorder) Header() http.Header    { return r.header }
func (r *recorder) WriteHeader(status int) { r.status = status }

var errNotShared = errors.New("the page is not for every visitor")

// record makes the page that a request asks for.
func (c *Cache) record(next http.Handler, r *http.Request, query string, to encoding) (catalogcache.Item[*page], error) {
	var item catalogcache.Item[*page]
	r = r.Clone(catalogcache.Record(context.WithoutCancel(r.Context()), &item.Stock)) // Others may be waiting for it.
	r.URL.RawQuery, r.URL.ForceQuery = query, false
	r.Header.Del("Accept-Encoding")
	answer := &recorder{Buffer: borrowBuffer(), status: http.StatusOK, header: http.Header{}}
	defer buffers.Put(answer.Buffer)
	next.ServeHTTP(answer, r)
	if answer.status != http.StatusOK || answer.header["Set-Cookie"] != nil {
		return item, errNotShared
	}

	item.Value = &page{header: answer.header, encoding: to}
	for text := range bytes.SplitSeq(answer.Bytes(), []byte(catalogcache.Hole)) {
		p := piece{data: text}
		if to == gzipped {
			p = compress(text)
		}
		p.data = bytes.Clone(p.data)
		item.Value.pieces = append(item.Value.pieces, p)
		item.Bytes += cap(p.data) + pieceBytes
	}
	answer.header.Del("Content-Length")
	if to == gzipped {
		answer.header.Set("Content-Encoding", string(gzipped))
	}
	if last := c.header.Load(); last != nil && maps.EqualFunc(*last, answer.header, slices.Equal) {
		item.Value.header = *last
	} else {
		c.header.Store(new(answer.header))
		item.Bytes += headerBytes
	}
	return item, nil
}
