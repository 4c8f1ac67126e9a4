package view_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/gin-gonic/gin"
	"gorm.io/gorm"

	"xiaopu/internal/platform/db/dbtest"
	"xiaopu/internal/shop/images"
	"xiaopu/web/view"
)

// stalledViewer takes none of an answer's body, until it leaves.
type stalledViewer struct {
	*httptest.ResponseRecorder
	stalled *sync.WaitGroup
	leave   <-chan struct{}
}

func (v stalledViewer) Write([]byte) (int, error) {
	v.stalled.Done()
	<-v.leave
	return 0, http.ErrAbortHandler
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc + stats.StackInuse)
}

func TestSlowViewersHoldNeitherThePictureNorAConnection(t *testing.T) { //nolint:paralleltest // It weighs the whole heap.
	const path = "/images/0123456789abcdef0123456789abcdef-1280x1280.png"
	d, content := dbtest.Open(t), make([]byte, 5_800_000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(content)
	asReleased := func(tx *gorm.DB) error { return tx.Exec("INSERT INTO images VALUES (?, ?)", path, content).Error }
	if err := d.Write(t.Context(), asReleased); err != nil {
		t.Fatal(err)
	}
	router := gin.New()
	router.GET(path, func(c *gin.Context) {
		if err := view.ServePictures(d)(c); err != nil {
			t.Error(err)
		}
	})
	wantPart := func(from, to int) {
		t.Helper()
		answer, req := httptest.NewRecorder(), httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, http.NoBody)
		req.Header.Set("Range", fmt.Sprintf("bytes=%d-%d", from, to-1))
		router.ServeHTTP(answer, req)
		if !bytes.Equal(answer.Body.Bytes(), content[from:to]) || answer.Header().Get("Content-Type") != "image/png" {
			t.Errorf("bytes %d to %d came as %d others, with %v", from, to, answer.Body.Len(), answer.Header())
		}
	}
	// There are more viewers than connections, so they could not all stall if each held one.
	watchSlowly := func(viewers int, meanwhile func()) {
		t.Helper()
		var stalled, gone sync.WaitGroup
		leave, before := make(chan struct{}), liveBytes()
		stalled.Add(viewers)
		for range viewers {
			viewer := stalledViewer{ResponseRecorder: httptest.NewRecorder(), stalled: &stalled, leave: leave}
			gone.Go(func() {
				router.ServeHTTP(viewer, httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, http.NoBody))
			})
		}
		stalled.Wait()
		if each := (liveBytes() - before) / float64(viewers); each > 100<<10 {
			t.Errorf("each viewer holds %.0f bytes", each)
		}
		meanwhile()
		close(leave)
		gone.Wait()
	}

	watchSlowly(100, func() { wantPart(30_000, 100_000) })
	if err := (&images.Sweeper{DB: d, Now: time.Now}).Pass(t.Context()); err != nil {
		t.Fatal(err)
	}
	var longest int
	if err := d.Read(t.Context()).Raw("SELECT max(length(content)) FROM images").Scan(&longest).Error; err != nil || longest > 32<<10 {
		t.Errorf("after the first sweep a row has %d bytes: %v", longest, err)
	}
	watchSlowly(1000, func() {
		answer := httptest.NewRecorder()
		router.ServeHTTP(answer, httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, http.NoBody))
		if answer.Code != http.StatusServiceUnavailable || answer.Header().Get("Cache-Control") != "no-store" {
			t.Errorf("one viewer too many got %d, with %v", answer.Code, answer.Header())
		}
	})
	wantPart(30_000, 100_000)
	wantPart(0, len(content))
}
