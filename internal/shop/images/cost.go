package images

import (
	"image"
	"runtime"
)

const (
	// pixelBytes is the size of a pixel once a picture has been shrunk.
	pixelBytes = 4
	// decoderTableBytes covers the buffers and tables of a decoder, and encoderTableBytes those of an encoder.
	decoderTableBytes = 512 << 10
	encoderTableBytes = 1280 << 10
	// profileGrowth is how much larger a colour profile is as the tables that apply it.
	profileGrowth, profileTableBytes = 32, 1 << 20
	// worthCollecting is the cost from which the full size is freed before the second stage starts.
	worthCollecting = 64 << 20
)

// cost is the bytes that each of a picture's two stages allocates, garbage included.
type cost struct {
	shrinking, finishing int64
	// shrunk is the part of shrinking that lasts through finishing.
	shrunk int64
}

func (c cost) collectsBetween() bool { return c.shrinking+c.finishing > worthCollecting }

// peak returns the most that is held at once.
func (c cost) peak() int64 {
	if c.collectsBetween() {
		return max(c.shrinking, c.shrunk+c.finishing)
	}
	return c.shrinking + c.finishing
}

func (s source) cost(finishCost func(image.Point) int64) cost {
	size := s.shrunkSize()
	c := cost{shrunk: pixelBytes * pixels(size), finishing: finishCost(s.orientation.apply(size))}
	c.shrinking = decoderTableBytes + s.decoderBytes + max(resizeCost(s.size, size), c.shrunk)
	if s.profile != nil {
		c.shrinking += profileTableBytes + profileGrowth*int64(len(s.profile))
	}
	if s.cmyk {
		c.shrinking += c.shrunk // Its profile makes a copy.
	}
	if _, turned := uprightTransforms[s.orientation]; turned {
		c.finishing += c.shrunk
	}
	return c
}

// resizeCost adds up a narrower copy, the result, the filter's weights and a line for each processor.
func resizeCost(from, to image.Point) int64 {
	if from == to {
		return 0
	}
	const weightBytes, resultWeightBytes = 64, 128
	lines := pixelBytes * int64(runtime.GOMAXPROCS(0))
	return pixelBytes*int64(to.X)*int64(from.Y+to.Y) + (weightBytes+lines)*int64(from.X+from.Y) + resultWeightBytes*int64(to.X+to.Y)
}
