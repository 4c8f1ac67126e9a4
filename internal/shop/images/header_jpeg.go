package images

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"io"

	"github.com/kovidgoyal/imaging/jpeg"
)

// The markers of a JPEG that bear on its cost or its metadata.
const (
	markerBaseline    = 0xc0
	markerExtended    = 0xc1
	markerProgressive = 0xc2
	markerRestart     = 0xd0 // The first of eight.
	markerStart       = 0xd8
	markerEnd         = 0xd9
	markerScan        = 0xda
	markerJFIF        = 0xe0
	markerEXIF        = 0xe1
	markerProfile     = 0xe2
	markerAdobe       = 0xee
)

// maxScans is several times what encoders write. Each scan is a pass over the whole picture, however short it is.
const maxScans = 100

type jpegHeader struct {
	header
	components []jpegComponent
	scans      int

	progressive, jfif, adobeRGB bool
}

// jpegComponent is one colour, with how many blocks it has across and down in each unit.
type jpegComponent struct {
	id           byte
	across, down int
}

// readJPEGHeader reads to the end of the file, since the decoder heeds a marker wherever it stands.
func readJPEGHeader(file *bufio.Reader) (header, error) {
	var h jpegHeader
	buffer := make([]byte, 1<<16)
	for {
		marker, segment, err := nextJPEGSegment(file, buffer)
		if err != nil {
			break // Whether pixels are missing, the decoder finds.
		}
		h.addSegment(marker, segment)
	}
	if h.scans > maxScans || h.scans > 0 && h.components == nil {
		return header{}, jpeg.UnsupportedError("too many scans, or a rare kind of frame")
	}
	if h.scans == 0 {
		return header{}, errBadHeader
	}
	h.decoderBytes, h.cmyk = h.countBytes(), len(h.components) == 4
	return h.header, nil
}

// nextJPEGSegment skips pixels and stray bytes, and returns io.EOF at the end marker.
func nextJPEGSegment(file *bufio.Reader, buffer []byte) (marker byte, segment []byte, err error) {
	for marker == 0 || markerRestart <= marker && marker <= markerStart {
		if _, err = file.ReadSlice(0xff); errors.Is(err, bufio.ErrBufferFull) {
			continue
		}
		for marker = 0xff; marker == 0xff && err == nil; {
			marker, err = file.ReadByte()
		}
		if err != nil {
			return 0, nil, err
		}
	}
	if marker == markerEnd {
		return 0, nil, io.EOF
	}
	if _, err := io.ReadFull(file, buffer[:2]); err != nil {
		return 0, nil, err
	}
	segment = buffer[:max(0, int(binary.BigEndian.Uint16(buffer))-2)]
	_, err = io.ReadFull(file, segment)
	return marker, segment, err
}

func (h *jpegHeader) addSegment(marker byte, segment []byte) {
	switch marker {
	case markerBaseline, markerExtended, markerProgressive:
		if h.components == nil { // The decoder stops at a second frame.
			h.progressive = marker == markerProgressive
			h.readFrame(segment)
		}
	case markerScan:
		h.scans++
	case markerJFIF:
		h.jfif = bytes.HasPrefix(segment, []byte("JFIF\x00"))
	case markerAdobe:
		if len(segment) >= 12 && bytes.HasPrefix(segment, []byte("Adobe")) {
			h.adobeRGB = segment[11] == 0
		}
	case markerEXIF:
		if bytes.HasPrefix(segment, []byte(exifPrefix)) {
			h.exif = append(h.exif[:0], segment...)
		}
	case markerProfile:
		// A long profile comes in parts, each after its number and their count.
		if part, ok := bytes.CutPrefix(segment, []byte("ICC_PROFILE\x00")); ok && len(part) > 2 && len(h.profile) < maxMetadataBytes {
			h.profile = append(h.profile, part[2:]...)
		}
	}
}

func (h *jpegHeader) readFrame(frame []byte) {
	if len(frame) < 9 {
		return
	}
	h.size = image.Pt(int(binary.BigEndian.Uint16(frame[3:])), int(binary.BigEndian.Uint16(frame[1:])))
	for rest := frame[6:]; len(rest) >= 3; rest = rest[3:] {
		h.components = append(h.components, jpegComponent{id: rest[0], across: max(1, int(rest[1]>>4)), down: max(1, int(rest[1]&15))})
	}
}

// countBytes adds up the decoder's planes, a progressive picture's coefficients, and the copy that changes RGB's or CMYK's layout.
func (h *jpegHeader) countBytes() int64 {
	const blockBytes, coefficientBytes = 64, 4 * 64
	first := h.components[0]
	var stored, across, down int // Blocks in a unit.
	for _, c := range h.components {
		stored, across, down = stored+c.across*c.down, max(across, c.across), max(down, c.down)
	}
	planes, copied := stored, int64(0)
	switch len(h.components) {
	case 3:
		cb, cr := h.components[1], h.components[2]
		if cb.across != cr.across || cb.down != cr.down || first.across != across || first.down != down {
			planes = 3 * across * down // An unusual subsampling is widened.
		}
		if !h.jfif && (h.adobeRGB || string([]byte{first.id, cb.id, cr.id}) == "RGB") {
			copied = 3
		}
	case 4:
		copied = 4
	}
	unitBytes := planes * blockBytes
	if h.progressive {
		unitBytes += stored * coefficientBytes
	}
	return int64(unitBytes)*blocks(h.size, 8*first.across, 8*first.down) + copied*pixels(h.size)
}
