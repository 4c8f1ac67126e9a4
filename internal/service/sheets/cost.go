package sheets

import (
	"xiaopu/internal/shop/catalog"
	"xiaopu/models"
)

// What a sheet takes in memory, in bytes. A test compares the sums with the heap.
const (
	// baseCost is for buffers, and for what is worked on one row at a time.
	baseCost = 8 << 20
	// costPerByte makes the first estimate. It is what a file of the shortest rows takes.
	costPerByte = 256

	lineCost        = 100
	problemCost     = 700
	pictureCost     = 400
	trackingRowCost = 500
)

func (l line) cost() int {
	bytes := lineCost + catalog.CellsCost(l.cells)
	for _, cell := range l.cells {
		bytes += len(cell) + len(cell)/8 // The allocator rounds up.
	}
	return bytes
}

// orderCost is for an order that a tracking sheet lists, and its part of the plan.
func orderCost(order *models.Order) int {
	const each, eachPart = 2500, 800
	bytes := each + eachPart*(len(order.Lines)+len(order.Payments)+len(order.Parcels)) + len(order.Recipient.Address) + len(order.Note)
	for _, l := range order.Lines {
		bytes += len(l.ProductName) + len(l.VariantName)
	}
	return bytes
}

// hold counts memory. The loop that calls it asks the meter whether to go on.
func (t *table) hold(bytes int) { _ = t.meter.Add(bytes) }

func (t *table) isOverBudget() bool { return t.meter.Err() != nil }
