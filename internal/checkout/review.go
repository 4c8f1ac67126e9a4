package checkout

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"

	"gorm.io/gorm"

	"xiaopu/internal/catalog"
	"xiaopu/internal/i18n"
	"xiaopu/models"
)

// Review is a cart held against today's catalog.
type Review struct {
	// Cart is the cart as she is now being shown it, to be stored in its place.
	Cart    Cart
	Lines   []Line
	SoldOut []Line // Still in the cart, but left out of the order.
	Total   models.Fen
	// Changes tells her what differs from what she last saw.
	Changes []i18n.Message
}

// Line is one variant of a reviewed cart, with its product loaded.
type Line struct {
	Variant  models.Variant
	Quantity int
}

// Total is the price times the quantity.
func (l Line) Total() models.Fen { return l.Variant.Price * models.Fen(l.Quantity) }

// Fingerprint names exactly what would be bought, and at what prices. The
// checkout form carries it, so that a page left open cannot order anything else.
func (r Review) Fingerprint() string {
	var text []byte
	for _, line := range r.Lines {
		text = fmt.Appendf(text, "%d %d %d;", line.Variant.ID, line.Quantity, line.Variant.Price)
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:12])
}

// Review prices a cart from the database.
func (s *Service) Review(ctx context.Context, cart Cart) (Review, error) {
	return review(s.DB.Read(ctx), cart)
}

func review(conn *gorm.DB, cart Cart) (Review, error) {
	ids := make([]int64, len(cart.Items))
	for i, item := range cart.Items {
		ids[i] = item.VariantID
	}
	variants, err := catalog.Variants(conn, ids)
	if err != nil {
		return Review{}, err
	}
	r := Review{Cart: Cart{Key: cart.Key}}
	for _, item := range cart.Items {
		if variant, onSale := variants[item.VariantID]; onSale {
			r.add(item, variant)
		} else {
			r.tell("checkout.withdrawn")
		}
	}
	return r, nil
}

func (r *Review) add(item Item, variant models.Variant) {
	name := strings.TrimSpace(variant.Product.Name + " " + variant.Name)
	if !variant.Has(1) {
		if item.SeenPrice != 0 {
			r.tell("checkout.sold_out", "Name", name)
		}
		item.SeenPrice = 0
		r.Cart.Items, r.SoldOut = append(r.Cart.Items, item), append(r.SoldOut, Line{variant, item.Quantity})
		return
	}

	if item.SeenPrice == 0 {
		r.tell("checkout.back_in_stock", "Name", name)
	} else if item.SeenPrice != variant.Price {
		r.tell("checkout.price_changed", "Name", name, "Was", item.SeenPrice, "Now", variant.Price)
	}
	if !variant.Has(item.Quantity) {
		item.Quantity = *variant.Stock
		r.tell("checkout.reduced", "Name", name, "Stock", item.Quantity)
	}
	item.SeenPrice = variant.Price
	line := Line{variant, item.Quantity}
	r.Cart.Items, r.Lines, r.Total = append(r.Cart.Items, item), append(r.Lines, line), r.Total+line.Total()
}

func (r *Review) tell(id string, args ...any) { r.Changes = append(r.Changes, i18n.M(id, args...)) }
