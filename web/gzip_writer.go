package web

import (
	"bytes"
	"errors"
	"io"
	"runtime"

	"github.com/klauspost/compress/gzhttp/writer"
	"github.com/klauspost/compress/gzhttp/writer/gzkp"
)

// maxHeldBytes is more than a page takes. A longer answer is compressed as it is written.
const maxHeldBytes = 256 << 10

// compressing has a slot for each core. A compressor takes over 1 MB, and without
// slots a crowd would hold one for every request that is interrupted while using it.
var compressing = make(chan struct{}, runtime.GOMAXPROCS(0))

var gzipInTurns = writer.GzipWriterFactory{
	Levels: gzkp.Levels,
	New:    func(to io.Writer, level int) writer.GzipWriter { return &gzipWriter{to: to, level: level} },
}

// gzipWriter holds an answer until it is whole, so that it needs a compressor
// only for a moment, and not while a slow visitor reads.
type gzipWriter struct {
	to     io.Writer
	level  int
	header *writer.Header
	held   bytes.Buffer
	// stream is set once the answer has outgrown maxHeldBytes, or has been flushed.
	stream writer.GzipWriter
}

// SetHeader implements [writer.GzipWriterExt], through which a page is padded.
func (w *gzipWriter) SetHeader(header writer.Header) { w.header = &header }

func (w *gzipWriter) Write(text []byte) (int, error) {
	if w.stream == nil && w.held.Len()+len(text) <= maxHeldBytes {
		return w.held.Write(text)
	}
	if err := w.startStream(w.to); err != nil {
		return 0, err
	}
	return w.stream.Write(text)
}

func (w *gzipWriter) Flush() error {
	if err := w.startStream(w.to); err != nil {
		return err
	}
	return w.stream.Flush()
}

func (w *gzipWriter) Close() error {
	if w.stream != nil {
		return w.stream.Close()
	}
	compressed, err := w.compressHeld()
	if err != nil {
		return err
	}
	_, err = w.to.Write(compressed)
	return err
}

func (w *gzipWriter) compressHeld() ([]byte, error) {
	compressed := bytes.NewBuffer(make([]byte, 0, w.held.Len()/3))
	compressing <- struct{}{}
	defer func() { <-compressing }()
	err := errors.Join(w.startStream(compressed), w.stream.Close())
	return compressed.Bytes(), err
}

// startStream takes a compressor and gives it what is held, unless that is done already.
func (w *gzipWriter) startStream(to io.Writer) error {
	if w.stream != nil {
		return nil
	}
	w.stream = gzkp.NewWriter(to, w.level)
	if padded, ok := w.stream.(writer.GzipWriterExt); ok && w.header != nil {
		padded.SetHeader(*w.header)
	}
	_, err := w.held.WriteTo(w.stream)
	w.held = bytes.Buffer{}
	return err
}
