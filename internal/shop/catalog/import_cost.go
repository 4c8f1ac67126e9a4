package catalog

import "math/bits"

// What an import holds in memory, in bytes beside its text. The figures cover
// ImportPreviewed too, so that whatever could be previewed can be confirmed.
const (
	entryCost         = 900
	groupCost         = 600
	storedProductCost = 1100
	storedVariantCost = 350
	problemCost       = 700
	// A change is held as it was shown, and as it is worked out again.
	variantChangeCost = 500
	cellChangeCost    = 170
	// replacedTextCost is for each byte of a stored text that the file changes, which is held in both of those.
	replacedTextCost = 2
)

// CellsCost returns the bytes that the map of a Row's cells takes, without their text.
func CellsCost(cells map[Field]string) int {
	const header, slot, fewestSlots = 64, 36, 8
	if len(cells) <= fewestSlots {
		return header + slot*fewestSlots
	}
	return header + slot<<bits.Len(uint(len(cells)*8/7-1))
}

// cost counts the texts that cleaning has copied. It leaves most descriptions as they are.
func (e *entry) cost() int {
	bytes := entryCost + len(e.variant.SKU) + len(e.handle) + len(e.variant.Name)
	for _, value := range e.variant.Choices {
		bytes += len(value)
	}
	for _, value := range e.shared {
		bytes += len(value)
	}
	if e.description() == e.Cells[FieldDescription] {
		bytes -= len(e.description())
	}
	return bytes
}

func (c ProductChange) cost() int {
	bytes := len(c.Handle) + 2*len(c.Name) + cellChangeCost*len(c.Cells)
	for _, v := range c.Variants {
		bytes += variantChangeCost + len(v.SKU) + 3*len(v.Name) + cellChangeCost*len(v.Cells)
	}
	return bytes
}
