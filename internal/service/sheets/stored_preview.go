package sheets

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
)

// storedPreview is what a confirmation may do. It is stored as one JSON value for its
// head and one for each item, so that its text is never in memory as a whole.
type storedPreview[Head, Item any] struct {
	head  Head
	items []Item
}

func (p storedPreview[Head, Item]) encode(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(p.head); err != nil {
		return fmt.Errorf("encode a preview: %w", err)
	}
	for _, item := range p.items {
		if err := encoder.Encode(item); err != nil {
			return fmt.Errorf("encode a preview: %w", err)
		}
	}
	return nil
}

func (p *storedPreview[Head, Item]) decode(r io.Reader) error {
	const readBytes = 256 << 10
	decoder := json.NewDecoder(bufio.NewReaderSize(r, readBytes))
	if err := decoder.Decode(&p.head); err != nil {
		return fmt.Errorf("decode a preview: %w", err)
	}
	for {
		var item Item
		err := decoder.Decode(&item)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("decode a preview: %w", err)
		}
		p.items = append(p.items, item)
	}
}
