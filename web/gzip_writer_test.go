package web

import (
	"compress/gzip"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

// stalledViewer reads nothing of an answer until it is let go.
type stalledViewer struct {
	*httptest.ResponseRecorder
	stalled chan<- struct{}
	letGo   <-chan struct{}
}

func (v stalledViewer) Write(body []byte) (int, error) {
	select {
	case v.stalled <- struct{}{}:
	case <-v.letGo:
	}
	<-v.letGo
	return len(body), nil
}

func TestAnswersAreCompressedWholeAndPaddedWhileOtherViewersStall(t *testing.T) {
	t.Parallel()
	const line = "<p>一杯茶</p>\n"
	lines := map[string]int{"/short": 1000, "/flushed": 1000, "/long": 2 * maxHeldBytes / len(line)}
	handler, err := compress(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		for i := range lines[r.URL.Path] {
			_, _ = io.WriteString(w, line)
			if r.URL.Path == "/flushed" && i == 900 {
				_ = http.NewResponseController(w).Flush()
			}
		}
	}))
	if err != nil {
		t.Fatal(err)
	}
	get := func(w http.ResponseWriter, path string) {
		r := httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, nil)
		r.Header.Set("Accept-Encoding", "gzip")
		handler.ServeHTTP(w, r)
	}
	stalled := make(chan struct{})
	for range cap(compressing) {
		for path := range lines {
			go get(stalledViewer{httptest.NewRecorder(), stalled, t.Context().Done()}, path)
			<-stalled
		}
	}

	for path, count := range lines {
		answer := httptest.NewRecorder()
		get(answer, path)
		zipped, err := gzip.NewReader(answer.Body)
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		if zipped.Comment == "" {
			t.Errorf("%s is not padded", path)
		}
		if text, err := io.ReadAll(zipped); err != nil || string(text) != strings.Repeat(line, count) {
			t.Errorf("%s has %d bytes of %d: %v", path, len(text), count*len(line), err)
		}
	}
}
