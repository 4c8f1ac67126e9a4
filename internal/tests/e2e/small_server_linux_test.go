//go:build !race

// The race detector multiplies a program's memory.

package e2e

import (
	"crypto/sha256"
	binaryenc "encoding/binary"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"xiaopu/internal/service/sheets"
	"xiaopu/internal/shop/digital"
	"xiaopu/internal/shop/images"
	"xiaopu/internal/tests/shoptest"
	"xiaopu/models"
)

const (
	// mostResidentMiB leaves the rest of a 512 MiB server to its system.
	mostResidentMiB = 400
	slowViewers     = 100
	largestSheet    = 30_000
)

func TestTheLargestWorkFitsA512MBServerThatKeepsTakingPayments(t *testing.T) {
	t.Parallel()
	alipay := newStandalone(t, time.Now)
	xiaopu := liveProgram(t, alipay)
	direct := choosePort(&xiaopu)
	alipay.shopURL.Store(&direct)
	shop := xiaopu.serve()
	xiaopu.write("goods.csv", "sku,name,price,stock\nBOOK,茶谱,1.00,\n"+tea+",试饮装,10.01,\n")
	xiaopu.run("import", "products", "goods.csv")
	owner := shoptest.Visit(t, direct).Patient()
	owner.SignIn("admin", shoptest.AdminPassword)

	book := strings.Repeat("0123456789abcde\n", digital.MaxFileBytes/16)
	owner.Get("/admin/products/variants/1").Form(`[action$="/file"]`).Upload("file", "book.pdf", book).WantText("book.pdf")
	reader := shoptest.Visit(t, alipay.baseURL)
	bought := reader.Buy("BOOK", 1, "passphrase", shoptest.Passphrase)
	startDownload := func() io.Reader { return startDownload(t, direct+bought.Path+"/files/1", reader.Cookies(bought.Path)) }
	var stalled []io.Reader
	for range slowViewers {
		stalled = append(stalled, startDownload())
	}

	sheet := largestCatalog()
	preview := func() *shoptest.Page {
		return inTurn(func() *shoptest.Page {
			return owner.Get("/admin/products/import").Form("[type=file]").Upload("file", "catalog.csv", sheet)
		}).WantStatus(http.StatusOK)
	}
	addPhoto := func(product int, photo string) *shoptest.Page {
		return inTurn(func() *shoptest.Page {
			return owner.Get(fmt.Sprintf("/admin/products/%d/pictures", product)).Form("#pictures").Upload("pictures", "photo.jpg", photo)
		})
	}
	var work sync.WaitGroup
	work.Go(func() {
		confirm := preview().Form("[name=upload]")
		inTurn(func() *shoptest.Page { return confirm.Submit() }).WantText(say("sheets.imported", "Added", largestSheet, "Updated", 0, "Unchanged", 0))
	})
	work.Go(func() { preview() })
	work.Go(func() { addPhoto(1, largestPhoto(baselineFrame)).WantStatus(http.StatusOK) })
	work.Go(func() { addPhoto(2, largestPhoto(baselineFrame)).WantStatus(http.StatusOK) })
	work.Go(func() {
		addPhoto(1, largestPhoto(progressiveFrame)).WantText(say("images.too_costly", "Width", photoWidth, "Height", photoHeight))
	})
	work.Go(func() {
		digest := sha256.New()
		_, err := io.Copy(digest, stalled[0])
		must(t, err)
		want(t, "the download's digest", [sha256.Size]byte(digest.Sum(nil)), sha256.Sum256([]byte(book)))
	})
	paid := keepBuying(t, alipay.baseURL, work.Wait)

	peak := peakResidentMiB(t, shop)
	if t.Logf("%d payments, and a peak of %d MiB", paid, peak); peak > mostResidentMiB {
		t.Errorf("that is over %d MiB", mostResidentMiB)
	}
	xiaopu.wantBooks("")
}

// keepBuying pays for one order after another until wait returns, and returns how many.
func keepBuying(t *testing.T, shopURL string, wait func()) (paid int) {
	t.Helper()
	done := make(chan struct{})
	go func() {
		defer close(done)
		wait()
	}()
	defer func() { <-done }() // The work must not outlive a test that has failed.
	for pace := time.Tick(time.Second); ; {
		shopper := shoptest.Visit(t, shopURL)
		shopper.WantOrder(shopper.Buy(tea, 1), models.OrderPaid, "10.01")
		paid++
		select {
		case <-done:
			return paid
		case <-pace:
		}
	}
}

// inTurn sends a form again, as its owner would, for as long as the shop is busy with another large file.
func inTurn(send func() *shoptest.Page) *shoptest.Page {
	for {
		if page := send(); !strings.Contains(page.Body, say("memory.busy")) {
			return page
		}
	}
}

// startDownload returns a body of which nothing has been read.
func startDownload(t *testing.T, address string, cookies []*http.Cookie) io.Reader {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)
	must(t, err)
	for _, cookie := range cookies {
		request.AddCookie(cookie)
	}
	answer, err := http.DefaultClient.Do(request)
	must(t, err)
	t.Cleanup(func() { _ = answer.Body.Close() })
	want(t, "the download's size", answer.ContentLength, digital.MaxFileBytes)
	return answer.Body
}

// largestCatalog has as many rows as a sheet may, and all but fills its bytes.
func largestCatalog() string {
	const sentence = "明前采摘的西湖龙井，豆香清雅，回甘持久。"
	description := strings.Repeat(sentence, (sheets.MaxFileBytes/largestSheet-80)/len(sentence))
	var sheet strings.Builder
	sheet.WriteString("sku,name,price,stock,list_price,category,grams,description\n")
	for i := range largestSheet {
		fmt.Fprintf(&sheet, "SKU-%06[1]d,西湖龙井 %[1]d 号,12.50,50,99,分类%[2]d,250,%[1]d%[3]s\n", i, i%30, description)
	}
	return sheet.String()
}

const (
	photoWidth, photoHeight         = 8192, 6144
	baselineFrame, progressiveFrame = 0xc0, 0xc2
)

// largestPhoto returns a grey JPEG in full colour, of the most pixels and bytes that a picture may have.
// It is put together by hand, since Go writes no progressive JPEG and would take seconds over the other.
func largestPhoto(frame byte) string {
	photo := []byte("\xff\xd8")
	segment := func(marker byte, content string) {
		photo = append(binaryenc.BigEndian.AppendUint16(append(photo, 0xff, marker), uint16(len(content)+2)), content...) //nolint:gosec // Each is short.
	}
	oneCode := "\x01" + strings.Repeat("\x00", 16) // So that every zero bit says "no change".
	size := binaryenc.BigEndian.AppendUint32(nil, photoHeight<<16|photoWidth)
	segment(0xdb, "\x00"+strings.Repeat("\x01", 64))
	segment(0xc4, "\x00"+oneCode+"\x10"+oneCode)
	segment(frame, "\x08"+string(size)+"\x03\x01\x11\x00\x02\x11\x00\x03\x11\x00")
	segment(0xda, "\x03\x01\x00\x02\x00\x03\x00\x00\x00\x00")
	return string(photo) + strings.Repeat("\x00", images.MaxFileBytes-len(photo)-2) + "\xff\xd9"
}

// peakResidentMiB returns what a server would have had to hold. No rlimit stands for
// that: they count addresses, which Go keeps after it has given the memory back.
func peakResidentMiB(t *testing.T, shop *server) int {
	t.Helper()
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", shop.process.Pid))
	must(t, err)
	_, figure, _ := strings.Cut(string(status), "VmHWM:")
	var kiB int
	_, err = fmt.Sscan(figure, &kiB)
	must(t, err)
	return kiB >> 10
}
