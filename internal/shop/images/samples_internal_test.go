package images

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"hash/crc32"
	"image"
	"slices"
	"strings"
)

// The standard library writes few kinds of JPEG and PNG, so these make blank pictures of the others.

func be16(n int) string { return string(binary.BigEndian.AppendUint16(nil, uint16(n))) } //nolint:gosec // Small numbers.
func be32(n int) string { return string(binary.BigEndian.AppendUint32(nil, uint32(n))) } //nolint:gosec // Small numbers.

func segment(marker byte, content string) string {
	return string([]byte{0xff, marker}) + be16(len(content)+2) + content
}

// blankJPEG has one component for each byte of sampling. Its only codes are the bit 0, for no change and for a block's end.
func blankJPEG(size image.Point, frame byte, sampling string, after ...string) string {
	var components, scan string
	for i := range byte(len(sampling)) { //nolint:gosec // Four at most.
		components, scan = components+string([]byte{i + 1, sampling[i], 0}), scan+string([]byte{i + 1, 0})
	}
	count, oneCode := string(rune(len(sampling))), "\x01"+strings.Repeat("\x00", 16) //nolint:gosec // Four at most.
	return "\xff\xd8" + segment(0xdb, "\x00"+strings.Repeat("\x01", 64)) + segment(0xc4, "\x00"+oneCode+"\x10"+oneCode) +
		segment(frame, "\x08"+be16(size.Y)+be16(size.X)+count+components) + segment(markerScan, count+scan+"\x00\x00\x00") +
		strings.Repeat("\x00", size.X*size.Y/24) + strings.Join(after, "") + "\xff\xd9"
}

func pngChunk(kind, content string) string {
	return be32(len(content)) + kind + content + be32(int(crc32.ChecksumIEEE([]byte(kind+content))))
}

func deflate(content []byte) string {
	var packed strings.Builder
	w, _ := zlib.NewWriterLevel(&packed, zlib.BestSpeed)
	_, _ = w.Write(content)
	_ = w.Close()
	return packed.String()
}

// blankPNG takes a size whose sides divide by 8.
func blankPNG(size image.Point, depth, colours, interlaced byte, chunks ...string) string {
	rows := size.Y
	if interlaced != 0 {
		rows = size.Y * 15 / 8
	}
	channels := map[byte]int{0: 1, 2: 3, 3: 1, 4: 2, 6: 4}[colours]
	return "\x89PNG\r\n\x1a\n" + pngChunk("IHDR", be32(size.X)+be32(size.Y)+string([]byte{depth, colours, 0, 0, interlaced})) +
		strings.Join(chunks, "") + pngChunk("IDAT", deflate(make([]byte, rows+size.X*size.Y*channels*int(depth)/8))) + pngChunk("IEND", "")
}

// swappedProfile is a colour profile in which red and green have changed places.
func swappedProfile() []byte {
	xyz := func(x, y, z int) string { return "XYZ \x00\x00\x00\x00" + be32(x) + be32(y) + be32(z) }
	curve := "curv\x00\x00\x00\x00" + be32(1) + "\x02\x33\x00\x00"
	white := xyz(63190, 65536, 54061)
	tags := []string{
		"gXYZ", xyz(28578, 14581, 912), "rXYZ", xyz(25241, 46981, 6362), "bXYZ", xyz(9376, 3972, 46799),
		"wtpt", white, "rTRC", curve, "gTRC", curve, "bTRC", curve,
	}
	var table, content string
	for tag := range slices.Chunk(tags, 2) {
		table, content = table+tag[0]+be32(132+6*len(tags)+len(content))+be32(len(tag[1])), content+tag[1]
	}
	start := bytes.Repeat([]byte{0}, 128)
	copy(start, be32(132+len(table)+len(content))+"\x00\x00\x00\x00\x02\x10\x00\x00mntrRGB XYZ ")
	copy(start[36:], "acsp")
	copy(start[68:], white[8:])
	return append(start, be32(len(tags)/2)+table+content...)
}
