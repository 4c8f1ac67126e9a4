package pagecache

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"runtime"
	"sync"

	"github.com/klauspost/compress/flate"
)

// Compressing a page takes several times as long as sending it. So its pieces are compressed
// once, each by itself, and joined for each visitor into one gzip stream (RFC 1952 and 1951).
// Gzip's own way to join, one member after another, is not read by every browser.
const (
	gzipHeader = "\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\xff"
	lastBlock  = "\x03\x00"
)

// piece is part of a page. The other fields are set if data is compressed.
type piece struct {
	data []byte
	// size and sum are the text's length and checksum, and zeroSum is the checksum of as many zeros.
	size         int
	sum, zeroSum uint32
}

// compressionLevel takes a fifth less time than the default, for 3% more bytes.
const compressionLevel = 4

var compressors = sync.Pool{New: func() any {
	w, _ := flate.NewWriter(nil, compressionLevel) // Only a wrong level fails.
	return w
}}

// compressing has a slot for each core, since a compressor takes over 1 MB and a crowd would otherwise hold many.
var compressing = make(chan struct{}, runtime.GOMAXPROCS(0))

func compress(text []byte) piece {
	compressing <- struct{}{}
	defer func() { <-compressing }()
	var data bytes.Buffer
	w, _ := compressors.Get().(*flate.Writer)
	defer compressors.Put(w)
	w.Reset(&data)
	_, _ = w.Write(text) // Writing to memory cannot fail.
	_ = w.Flush()        // Unlike Close, it leaves the stream open, at the end of a byte.
	return piece{data: data.Bytes(), size: len(text), sum: crc32.ChecksumIEEE(text), zeroSum: addZeros(0, len(text))}
}

// joinCompressed writes the pieces with a short text between each two.
func joinCompressed(out *bytes.Buffer, pieces []piece, between string) {
	var sum uint32
	var size int
	out.WriteString(gzipHeader)
	for i, p := range pieces {
		if i > 0 && between != "" {
			writeStoredBlock(out, between)
			sum, size = crc32.Update(sum, crc32.IEEETable, []byte(between)), size+len(between)
		}
		out.Write(p.data)
		sum, size = p.addTo(sum), size+p.size
	}
	out.WriteString(lastBlock)
	trailer := binary.LittleEndian.AppendUint32(out.AvailableBuffer(), sum)
	out.Write(binary.LittleEndian.AppendUint32(trailer, uint32(size))) // Gzip keeps the low 32 bits.
}

// addTo returns the checksum after the piece, from that before it. A CRC is linear, so the text is not needed.
func (p piece) addTo(sum uint32) uint32 {
	if sum == 0 {
		return p.sum
	}
	return addZeros(sum, p.size) ^ p.zeroSum ^ p.sum
}

// writeStoredBlock writes text of less than 64 KB as it is.
func writeStoredBlock(out *bytes.Buffer, text string) {
	length := uint16(len(text)) //nolint:gosec // A badge is a few bytes.
	header := binary.LittleEndian.AppendUint16(append(out.AvailableBuffer(), 0), length)
	out.Write(binary.LittleEndian.AppendUint16(header, ^length))
	out.WriteString(text)
}

var zeros [4 << 10]byte

func addZeros(sum uint32, count int) uint32 {
	for ; count > 0; count -= len(zeros) {
		sum = crc32.Update(sum, crc32.IEEETable, zeros[:min(count, len(zeros))])
	}
	return sum
}
