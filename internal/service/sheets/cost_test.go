package sheets_test

import (
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"sync"
	"testing"

	"github.com/xuri/excelize/v2"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/service/sheets"
	"xiaopu/internal/shop/catalog"
)

func repeatRows(count int, format string) string {
	var rows strings.Builder
	for i := range count {
		fmt.Fprintf(&rows, format+"\n", i)
	}
	return rows.String()
}

// heapGrowth returns the most that any collection found in use during work, beyond what was before.
func heapGrowth(work func()) int64 {
	live := func() int64 {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		return int64(sample[0].Value.Uint64()) //nolint:gosec // It is small.
	}
	runtime.GC()
	var mu sync.Mutex
	before, peak, watching := live(), int64(0), true
	var afterCollection func(struct{})
	afterCollection = func(struct{}) {
		mu.Lock()
		defer mu.Unlock()
		if peak = max(peak, live()-before); watching {
			runtime.AddCleanup(new([64]byte), afterCollection, struct{}{})
		}
	}
	afterCollection(struct{}{})
	work()
	mu.Lock()
	defer mu.Unlock()
	watching = false
	return peak
}

// It is not parallel, since it looks at the whole process's heap.
func TestAnImportHoldsNoMoreThanItCounts(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(20))
	s := newShop(t)
	described := "S%[1]d,Tea %[1]d,1,1,%[1]d" + strings.Repeat("x", 9000)
	for _, c := range []struct{ name, file string }{
		{name: "short rows", file: shortHeader + repeatRows(5000, "S%[1]d,Tea %[1]d,1,1")},
		{name: "long descriptions", file: "sku,name,price,stock,description\n" + repeatRows(1000, described)},
	} {
		var counted int64
		held := heapGrowth(func() {
			preview, err := s.service.PreviewProducts(t.Context(), owner, strings.NewReader(c.file))
			s.ok(err)
			s.ok(s.db.Read(t.Context()).Raw("SELECT memory_bytes FROM sheet_uploads WHERE token = ?", preview.Token).Scan(&counted).Error)
			_, err = s.service.ConfirmProducts(t.Context(), owner, sheets.ConfirmProductsCommand{Token: preview.Token})
			s.ok(err)
		})
		if t.Logf("%s: held %d KiB, counted %d", c.name, held>>10, counted>>10); held > counted || held == 0 {
			t.Error("the count must cover what was held")
		}
	}
}

func TestASmallWorkbookThatRepeatsALongTextIsRefusedWithAdvice(t *testing.T) {
	t.Parallel()
	s, book := newShop(t), excelize.NewFile()
	const rows = 3000
	s.ok(book.SetSheetRow("Sheet1", "A1", &[]string{"sku", "name", "price", "description"}))
	for row := 2; row <= rows; row++ {
		s.ok(book.SetCellInt("Sheet1", fmt.Sprint("C", row), 1))
	}
	s.ok(book.SetCellStr("Sheet1", "D2", strings.Repeat("茶", excelize.TotalCellChars)))
	s.ok(book.MergeCell("Sheet1", "D2", fmt.Sprint("D", rows)))
	file, err := book.WriteToBuffer()
	s.ok(err)
	s.wantRefusal(file.String(), "sheets.too_much_text")
}

func TestARowThatSpansLinesIsBoundedToo(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	s.wantRefusal(shortHeader+strings.Repeat(strings.Repeat(",", 100_000)+"\"\n\"", 20), "sheets.long_line")
	s.wantRefusal(shortHeader+strings.Repeat(",", 20_000), "sheets.too_many_columns")
}

func TestAFileWithoutDescriptionsKeepsThem(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	s.importFile(teas)
	s.wantChanges("sku,price\nA,11\n", catalog.Changes{Updated: 1})
	s.wantExport(strings.Replace(teas, "10.00", "11.00", 1))
}

func TestSlowReadersOfExportsAreFewAndHoldNoConnection(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	var exports sync.WaitGroup
	var readers []*io.PipeReader
	for range 4 {
		reader, writer := io.Pipe()
		exports.Go(func() {
			_ = writer.CloseWithError(s.service.ExportProducts(t.Context(), owner, writer, sheets.Export{}))
		})
		_, err := reader.Read(make([]byte, 1))
		s.ok(err)
		readers = append(readers, reader)
	}
	s.importFile(teas) // SQLite has four connections for reading.
	if err := s.service.ExportProducts(t.Context(), owner, io.Discard, sheets.Export{}); !fault.Is(err, fault.Throttled) {
		t.Errorf("a fifth export: %v", err)
	}
	for _, reader := range readers {
		s.ok(reader.Close())
	}
	exports.Wait()
	s.wantExport(teas)
}
