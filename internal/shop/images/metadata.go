package images

import (
	"bytes"
	"encoding/binary"
	"image"
	"io"

	"github.com/kovidgoyal/imaging"
	"github.com/kovidgoyal/imaging/prism/meta/icc"
)

const (
	// maxMetadataBytes holds the colour profile of any camera or screen.
	maxMetadataBytes = 1 << 20
	exifPrefix       = "Exif\x00\x00"
)

// readMetadata returns nil in place of damaged metadata, which is no reason to refuse good pixels.
func readMetadata(content io.Reader) []byte {
	metadata, err := io.ReadAll(io.LimitReader(content, maxMetadataBytes))
	if err != nil {
		return nil
	}
	return metadata
}

// orientation is the EXIF value that says how the camera was held.
type orientation uint16

// uprightTransforms undo each orientation but the upright one.
var uprightTransforms = map[orientation]func(image.Image) image.Image{
	2: imaging.FlipH, 3: imaging.Rotate180, 4: imaging.FlipV,
	5: imaging.Transpose, 6: imaging.Rotate270, 7: imaging.Transverse, 8: imaging.Rotate90,
}

// apply returns a size as it is after turning. It is its own inverse.
func (o orientation) apply(size image.Point) image.Point {
	if 5 <= o && o <= 8 {
		return image.Pt(size.Y, size.X)
	}
	return size
}

// readOrientation returns zero if there is none. It reads only the first directory:
// a general EXIF reader follows damaged ones in a circle until memory runs out.
func readOrientation(exif []byte) orientation {
	const tag, long, entryBytes = 0x0112, 4, 12
	tiff := bytes.TrimPrefix(exif, []byte(exifPrefix))
	if len(tiff) < 8 {
		return 0
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := tiff[min(int64(order.Uint32(tiff[4:])), int64(len(tiff)-2)):]
	entries := directory[2:]
	for left := order.Uint16(directory); left > 0 && len(entries) >= entryBytes; left, entries = left-1, entries[entryBytes:] {
		if order.Uint16(entries) != tag {
			continue
		}
		if order.Uint16(entries[2:]) == long {
			return orientation(order.Uint32(entries[8:]) & 0xffff)
		}
		return orientation(order.Uint16(entries[8:]))
	}
	return 0
}

// convertToSRGB applies a colour profile before it is dropped, or an iPhone's photos
// would look dull. A damaged profile costs only the colours' accuracy.
func convertToSRGB(picture image.Image, profile []byte) image.Image {
	if !lengthsFit(profile) {
		return picture
	}
	parsed, err := icc.NewProfileReader(bytes.NewReader(profile)).ReadProfile()
	if err != nil {
		return picture
	}
	converted, err := imaging.ConvertToSRGB(parsed, imaging.Relative, true, picture)
	if err != nil {
		return picture
	}
	return converted
}

// lengthsFit reports whether a profile holds the tags and curves that it states. The library allocates them unchecked.
func lengthsFit(profile []byte) bool {
	const tableAt, entryBytes = 132, 12
	number := func(at int64) int64 { return int64(binary.BigEndian.Uint32(profile[at:])) }
	size := int64(len(profile))
	if size < tableAt {
		return false
	}
	tableEnd := tableAt + entryBytes*number(tableAt-4)
	if tableEnd > size {
		return false
	}
	for entry := int64(tableAt); entry < tableEnd; entry += entryBytes {
		if start := number(entry + 4); start < tableEnd || start+number(entry+8) > size {
			return false
		}
	}
	for at := tableEnd; at+12 <= size; at++ {
		if bytes.HasPrefix(profile[at:], []byte("curv\x00\x00\x00\x00")) && at+2*number(at+8) > size {
			return false
		}
	}
	return true
}
