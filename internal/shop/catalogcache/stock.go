package catalogcache

import (
	"context"

	"xiaopu/models"
)

// plenty stands for any stock that is not running out, since pages show them all alike.
const plenty = models.LowStock + 1

// lowStock holds the stock of each variant that is running out.
type lowStock map[int64]int

// Stock is the stock that something showed.
type Stock []level

type level struct {
	variantID int64
	units     int
}

// StockOf returns what a page can show of the products' stock.
func StockOf(products ...models.Product) (shown Stock) {
	for i := range products {
		for _, variant := range products[i].Variants {
			units := plenty
			if variant.RunningOut() {
				units = *variant.Stock
			}
			shown = append(shown, level{variantID: variant.ID, units: units})
		}
	}
	return shown
}

func (low lowStock) agreesWith(shown Stock) bool {
	for _, l := range shown {
		units, isLow := low[l.variantID]
		if !isLow {
			units = plenty
		}
		if units != l.units {
			return false
		}
	}
	return true
}

// Hole stands for the cart's badge in a page that will be kept. No user's text can hold it, as that is escaped.
const Hole = "<!--badge-->"

type recordingKey struct{}

// Record returns the context for making a page that will be kept. Show adds to shown.
func Record(ctx context.Context, shown *Stock) context.Context {
	return context.WithValue(ctx, recordingKey{}, shown)
}

// Recording reports whether the page that is being made will be kept.
func Recording(ctx context.Context) bool { return ctx.Value(recordingKey{}) != nil }

// Show notes that the page that is being made shows some stock.
func Show(ctx context.Context, stock Stock) {
	if shown, ok := ctx.Value(recordingKey{}).(*Stock); ok {
		*shown = append(*shown, stock...)
	}
}
