package admin_test

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"

	"xiaopu/internal/tests/shoptest"
)

// startPost sends the headers of a form without a session, and leaves its body to the caller.
func startPost(t *testing.T, shop *shoptest.Shop, path string, length int, headers string) net.Conn {
	t.Helper()
	conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", strings.TrimPrefix(shop.URL, "http://"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	if _, err := fmt.Fprintf(conn, "POST %s HTTP/1.1\r\nHost: %s\r\nContent-Length: %d\r\n%s\r\n\r\n", path, conn.RemoteAddr(), length, headers); err != nil {
		t.Fatal(err)
	}
	return conn
}

func statusOn(t *testing.T, conn net.Conn) int {
	t.Helper()
	answer, err := http.ReadResponse(bufio.NewReader(conn), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer answer.Body.Close()
	return answer.StatusCode
}

// A browser reads no answer until it has sent everything.
func TestARefusedUploadCanBeSentToItsEnd(t *testing.T) {
	t.Parallel()
	const size = 32 << 20 // More than the system's buffers take.
	shop := shoptest.Start(t)
	for _, connection := range []string{"keep-alive", "close"} { // As a browser asks, and as nginx does.
		conn := startPost(t, shop, "/admin/bills", size, "Content-Type: multipart/form-data; boundary=b\r\nConnection: "+connection)
		if _, err := io.WriteString(conn, strings.Repeat("a", size)); err != nil {
			t.Fatalf("with %s the upload was cut off: %v", connection, err)
		}
		if status := statusOn(t, conn); status != http.StatusSeeOther {
			t.Errorf("with %s the answer is %d, want the way to the sign-in", connection, status)
		}
	}
}

func TestStrangersHoldOnlyAFewLargeFormsInMemory(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner, large := shop.Owner(), strings.Repeat("a", 100<<10)
	for range 8 {
		conn := startPost(t, shop, "/admin/login", 1<<20, "Content-Type: application/x-www-form-urlencoded\r\nExpect: 100-continue")
		if status := statusOn(t, conn); status != http.StatusContinue {
			t.Fatalf("the shop is not reading the form: %d", status)
		}
	}
	shop.Visitor().Post("/admin/login", "username", large).WantStatus(http.StatusTooManyRequests)
	owner.Get("/admin/settings").Form("[name=name]").Submit("unknown", large).WantStatus(http.StatusOK)
	shop.Owner().Get("/admin").WantPath("/admin")
}
