package sheets_test

import (
	"fmt"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"runtime/pprof"
	"strings"
	"syscall"
	"testing"
	"time"

	"xiaopu/internal/service/sheets"
)

func cpu() time.Duration {
	var r syscall.Rusage
	syscall.Getrusage(0, &r)
	return time.Duration(r.Utime.Nano() + r.Stime.Nano())
}
func watch(name string, f func()) {
	debug.FreeOSMemory()
	os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
	stop, done := make(chan bool), make(chan uint64)
	go func() {
		var peak uint64
		s := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		for {
			metrics.Read(s)
			peak = max(peak, s[0].Value.Uint64())
			select {
			case <-stop:
				done <- peak
				return
			case <-time.After(5 * time.Millisecond):
			}
		}
	}()
	c := cpu()
	if p := os.Getenv("PROF"); p == name {
		o, _ := os.Create("/tmp/capacity.prof")
		pprof.StartCPUProfile(o)
		defer pprof.StopCPUProfile()
	}
	f()
	close(stop)
	st, _ := os.ReadFile("/proc/self/status")
	_, hwm, _ := strings.Cut(string(st), "VmHWM:")
	var kb int
	fmt.Sscan(hwm, &kb)
	fmt.Printf("   %s: live %d rss %d cpu %.1f\n", name, <-done>>20, kb>>10, (cpu() - c).Seconds())
}

func TestMeasure(t *testing.T) {
	debug.SetGCPercent(50)
	debug.SetMemoryLimit(320 << 20)
	for _, group := range strings.Fields(os.Getenv("FILES")) {
		s := newShop(t)
		for _, name := range strings.Split(group, ",") {
			fmt.Println(name)
			if name == "export" {
				o, _ := os.Create("/tmp/capacity-f/export.xlsx")
				watch("export", func() { s.ok(s.service.ExportProducts(t.Context(), owner, o, sheets.Export{Format: 2})) })
				name = "export.xlsx"
			}
			f, err := os.Open("/tmp/capacity-f/" + name)
			s.ok(err)
			var p sheets.ProductPreview
			watch("preview", func() { p, err = s.service.PreviewProducts(t.Context(), owner, f) })
			var m int64
			s.db.Read(t.Context()).Raw("SELECT memory_bytes FROM sheet_uploads WHERE token = ?", p.Columns.Token).Scan(&m)
			fmt.Printf("   metered %d %+v %.150v\n", m>>20, p.Changes, err)
			if p.Token != "" {
				watch("confirm", func() {
					_, err = s.service.ConfirmProducts(t.Context(), owner, sheets.ConfirmProductsCommand{Token: p.Token})
				})
				s.ok(err)
			}
		}
	}
}
