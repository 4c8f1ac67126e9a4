package images

import (
	"bufio"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"image"
	"io"

	"golang.org/x/image/riff"
	"golang.org/x/image/vp8"
	"golang.org/x/image/vp8l"

	"xiaopu/internal/platform/fault"
)

var errBadHeader = errors.New("the picture's header is malformed")

// header is what a file says about itself. The libraries' own readers do not tell what decoding
// would cost, and allocate whatever length a damaged file states for its metadata.
type header struct {
	size image.Point
	// decoderBytes is what the format's decoder allocates, apart from its fixed tables.
	decoderBytes  int64
	cmyk          bool
	exif, profile []byte
}

func pixels(size image.Point) int64 { return int64(size.X) * int64(size.Y) }

// blocks returns how many blocks of a size it takes to cover a picture.
func blocks(size image.Point, width, height int) int64 {
	return pixels(image.Pt((size.X+width-1)/width, (size.Y+height-1)/height))
}

func readPNGHeader(file *bufio.Reader) (header, error) {
	var start struct {
		Signature, Chunk                           [8]byte
		Width, Height                              int32
		Depth, Colours, Method, Filter, Interlaced byte
		Checksum                                   uint32
	}
	if err := binary.Read(file, binary.BigEndian, &start); err != nil {
		return header{}, err
	}
	const grey, paletted = 0, 3
	h, channels := header{size: image.Pt(int(start.Width), int(start.Height))}, int64(4)
	if start.Colours == grey || start.Colours == paletted {
		channels = 1
	}
	for {
		var chunk struct {
			Length uint32
			Kind   [4]byte
		}
		if err := binary.Read(file, binary.BigEndian, &chunk); err != nil {
			return header{}, err
		}
		content := io.LimitReader(file, int64(chunk.Length))
		switch string(chunk.Kind[:]) {
		case "tRNS":
			if start.Colours == grey {
				channels = 4
			}
		case "eXIf":
			h.exif = readMetadata(content)
		case "iCCP":
			h.profile = readPNGProfile(bufio.NewReader(content))
		case "IDAT":
			// The decoder holds two rows besides, and each pass of an interlaced picture once more.
			h.decoderBytes = pixels(h.size.Add(image.Pt(0, 2))) * channels * max(1, int64(start.Depth)/8)
			if start.Interlaced != 0 {
				h.decoderBytes = 2*h.decoderBytes + 32*int64(h.size.X)
			}
			return h, nil
		}
		if _, err := io.Copy(io.Discard, io.MultiReader(content, io.LimitReader(file, 4))); err != nil { // With its checksum.
			return header{}, err
		}
	}
}

// readPNGProfile returns nil for a damaged profile.
func readPNGProfile(chunk *bufio.Reader) []byte {
	_, _ = chunk.ReadSlice(0) // Its name and its method of compression. After an error here zlib fails too.
	_, _ = chunk.Discard(1)
	unpacked, err := zlib.NewReader(chunk)
	if err != nil {
		return nil
	}
	return readMetadata(unpacked)
}

// readGIFHeader describes the first frame, which is the only one that is decoded.
func readGIFHeader(file *bufio.Reader) (header, error) {
	const extension, frame, hasPalette, interlaced = 0x21, 0x2c, 0x80, 0x40
	var screen [13]byte
	if _, err := io.ReadFull(file, screen[:]); err != nil {
		return header{}, err
	}
	if flags := screen[10]; flags&hasPalette != 0 {
		_, _ = file.Discard(3 << (1 + flags&7)) // The next read reports a file that ends here.
	}
	for {
		kind, err := file.ReadByte()
		if err != nil {
			return header{}, err
		}
		if kind == frame {
			break
		}
		if kind != extension {
			return header{}, errBadHeader
		}
		if err := skipGIFExtension(file); err != nil {
			return header{}, err
		}
	}
	var first struct {
		Left, Top, Width, Height uint16
		Flags                    byte
	}
	if err := binary.Read(file, binary.LittleEndian, &first); err != nil {
		return header{}, err
	}
	h := header{size: image.Pt(int(first.Width), int(first.Height))}
	if h.decoderBytes = pixels(h.size); first.Flags&interlaced != 0 {
		h.decoderBytes *= 2
	}
	return h, nil
}

func skipGIFExtension(file *bufio.Reader) error {
	for length := byte(1); length > 0; { // The first byte is its label.
		_, err := file.Discard(int(length))
		if err != nil {
			return err
		}
		if length, err = file.ReadByte(); err != nil {
			return err
		}
	}
	return nil
}

func readWebPHeader(file *bufio.Reader) (h header, err error) {
	_, chunks, err := riff.NewReader(file)
	if err != nil {
		return header{}, err
	}
	for {
		kind, length, content, err := chunks.Next()
		if err != nil {
			if h.decoderBytes == 0 {
				return header{}, err
			}
			return h, nil // Whatever is wrong with the pixels, the decoder finds.
		}
		if err := h.addWebPChunk(string(kind[:]), int64(length), content); err != nil {
			return header{}, err
		}
	}
}

func (h *header) addWebPChunk(kind string, length int64, content io.Reader) error {
	switch kind {
	case "VP8X":
		const animated = 1 << 1
		var b [10]byte
		if _, err := io.ReadFull(content, b[:]); err != nil {
			return err
		}
		if b[0]&animated != 0 {
			return fault.New(fault.Invalid, "images.animated")
		}
		less1 := func(b []byte) int { return int(b[0]) | int(b[1])<<8 | int(b[2])<<16 }
		return h.setWebPSize(less1(b[4:])+1, less1(b[7:])+1, 0)
	case "ALPH":
		h.decoderBytes += pixels(h.size) + losslessWebPBytes(h.size, length)
	case "VP8L":
		frame, err := vp8l.DecodeConfig(content)
		if err != nil {
			return err
		}
		return h.setWebPSize(frame.Width, frame.Height, losslessWebPBytes(image.Pt(frame.Width, frame.Height), length))
	case "VP8 ":
		decoder := vp8.NewDecoder()
		decoder.Init(content, int(length))
		frame, err := decoder.DecodeFrameHeader()
		if err != nil {
			return err
		}
		const macroblockBytes = 16*16*3/2 + 4
		return h.setWebPSize(frame.Width, frame.Height, length+macroblockBytes*blocks(image.Pt(frame.Width, frame.Height), 16, 16))
	case "EXIF":
		h.exif = readMetadata(content)
	case "ICCP":
		h.profile = readMetadata(content)
	}
	return nil
}

// setWebPSize refuses a chunk that contradicts an earlier one.
func (h *header) setWebPSize(width, height int, decoderBytes int64) error {
	size := image.Pt(width, height)
	if h.size != (image.Point{}) && h.size != size {
		return errBadHeader
	}
	h.size, h.decoderBytes = size, h.decoderBytes+decoderBytes
	return nil
}

// losslessWebPBytes assumes the worst, since only decoding tells which transforms and how many code tables are used.
func losslessWebPBytes(size image.Point, length int64) int64 {
	const maxTables, tableBytes, leastTableLength = 2600, 56 << 10, 2
	return 7*pixels(size) + tableBytes*min(maxTables, length/leastTableLength, blocks(size, 4, 4))
}
