package settings

// ShopKey is where the owner's settings are stored.
const ShopKey Key[Shop] = "shop"

// Shop is what the owner sets in the admin pages. The zero value is a new shop.
type Shop struct {
	Name string `json:"name"`
	// Closed stops new orders, as for a holiday. Those already placed can still be paid.
	Closed bool `json:"closed"`
	// AskInvoice offers an invoice title at checkout.
	AskInvoice bool `json:"ask_invoice"`
	// CompleteAfterDays is how long a shipped order waits for the shopper's word. Zero is the default.
	CompleteAfterDays int `json:"complete_after_days"`
}
