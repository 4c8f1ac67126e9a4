package bills

import (
	"bytes"
	"context"
	"errors"
	"io"

	"xiaopu/internal/platform/archive"
	"xiaopu/internal/platform/memory"
	"xiaopu/payment/bill"
)

// The memory that a bill takes, in bytes. While it is decoded, its text is held up to
// three times. After that it is held once, with the rows that are made of it.
const (
	decodingCostPerByte = 4
	parsedCostPerByte   = 2
	costPerLine         = 700
)

// reserveFor reserves the memory to parse and match a file. It returns a *bill.Error if that would not fit.
func reserveFor(ctx context.Context, file []byte) (release func(), err error) {
	cost := costOf(file)
	if cost > memory.Budget {
		return nil, &bill.Error{Problem: bill.TooLarge}
	}
	return memory.Reserve(ctx, cost)
}

// costOf leaves whatever else is wrong with a file for its parser to name.
func costOf(file []byte) int64 {
	const tooMuch = memory.Budget + 1
	var text textCounter
	zipped, err := archive.Open(io.NewSectionReader(bytes.NewReader(file), 0, int64(len(file))))
	switch {
	case errors.Is(err, archive.ErrTooManyFiles):
		return tooMuch
	case err != nil:
		_, _ = text.Write(file) // It takes every write.
	case archive.UnpackedSize(zipped)*decodingCostPerByte > memory.Budget:
		return tooMuch
	default:
		for _, entry := range zipped.File {
			if content, err := entry.Open(); err == nil {
				_, _ = io.Copy(&text, content) //nolint:gosec // Its size was checked above.
				_ = content.Close()
			}
		}
	}
	lines := max(text.lineFeeds, text.carriageReturns)
	return int64(len(file)) + max(decodingCostPerByte*text.size, parsedCostPerByte*text.size+costPerLine*lines)
}

// textCounter measures the text that is written to it.
type textCounter struct{ size, lineFeeds, carriageReturns int64 }

func (c *textCounter) Write(text []byte) (int, error) {
	c.size += int64(len(text))
	c.lineFeeds += int64(bytes.Count(text, []byte{'\n'}))
	c.carriageReturns += int64(bytes.Count(text, []byte{'\r'}))
	return len(text), nil
}
