package view_test

import (
	"bytes"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/fault"
	"xiaopu/web/view"
)

// encodeForm returns a multipart form with a field "note" and some files in the field "files".
func encodeForm(t *testing.T, note string, files ...string) (body []byte, contentType string) {
	t.Helper()
	var buffer bytes.Buffer
	form := multipart.NewWriter(&buffer)
	for _, content := range files {
		part, err := form.CreateFormFile("files", "photo.jpg")
		if err != nil {
			t.Fatal(err)
		}
		if _, err := io.WriteString(part, content); err != nil {
			t.Fatal(err)
		}
	}
	if err := errors.Join(form.WriteField("note", note), form.Close()); err != nil {
		t.Fatal(err)
	}
	return buffer.Bytes(), form.FormDataContentType()
}

// postUpload sends a body of unknown length through ReadUpload to a handler, and returns ReadUpload's error.
func postUpload(t *testing.T, body []byte, contentType string, handler gin.HandlerFunc) (err error) {
	t.Helper()
	router := gin.New()
	router.POST("/", func(c *gin.Context) {
		err = view.ReadUpload(8 << 20)(c)
		c.Abort()
	}, handler)
	request := httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/", io.MultiReader(bytes.NewReader(body)))
	request.Header.Set("Content-Type", contentType)
	router.ServeHTTP(httptest.NewRecorder(), request)
	return err
}

// Not parallel: it sets the temporary folder.
func TestUploadsHaveNoNameThatAKillCouldLeaveBehind(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows removes no open file")
	}
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	want := []string{strings.Repeat("a", 2<<20), "small", "", strings.Repeat("b", 3<<20)}
	body, contentType := encodeForm(t, "你好", want...)
	var got []string
	err := postUpload(t, body, contentType, func(c *gin.Context) {
		if named, err := os.ReadDir(folder); err != nil || len(named) > 0 {
			t.Errorf("in mid-request the temporary folder holds %v, %v", named, err)
		}
		if note := c.PostForm("note"); note != "你好" {
			t.Errorf("the note is %q", note)
		}
		for _, file := range view.Uploads(c, "files") {
			content, err := io.ReadAll(file.Open())
			if err != nil {
				t.Error(err)
			}
			got = append(got, string(content))
		}
	})
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %.10q, %v; want %.10q", got, err, want)
	}
}

func TestFileNamesCannotFillMemory(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct{ parts, nameBytes int }{
		"one huge name":   {parts: 1, nameBytes: 32 << 10},
		"many long names": {parts: 20, nameBytes: 4 << 10},
	} {
		body, contentType := encodeForm(t, "", make([]string, test.parts)...)
		body = bytes.ReplaceAll(body, []byte("photo.jpg"), bytes.Repeat([]byte("a"), test.nameBytes))
		err := postUpload(t, body, contentType, func(*gin.Context) { t.Errorf("%s: the handler ran", name) })
		if !fault.Is(err, fault.Invalid) {
			t.Errorf("%s: got %v, want an invalid form", name, err)
		}
	}
}

func TestBadUploadsReachNoHandler(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		note  string
		files []string
		cut   int // Bytes missing at the end.
		want  fault.Kind
	}{
		"too large":         {files: []string{strings.Repeat("a", 9<<20)}, want: fault.TooLarge},
		"cut within a file": {files: []string{strings.Repeat("a", 2<<20)}, cut: 1000, want: fault.Invalid},
		"cut at its end":    {files: []string{"a"}, cut: 4, want: fault.Invalid},
		"a huge field":      {note: strings.Repeat("a", 65<<10), want: fault.Invalid},
		"too many parts":    {files: make([]string, 1001), want: fault.Invalid},
	} {
		body, contentType := encodeForm(t, test.note, test.files...)
		err := postUpload(t, body[:len(body)-test.cut], contentType, func(*gin.Context) { t.Errorf("%s: the handler ran", name) })
		if !fault.Is(err, test.want) {
			t.Errorf("%s: got %v, want a fault of kind %d", name, err, test.want)
		}
	}
}
