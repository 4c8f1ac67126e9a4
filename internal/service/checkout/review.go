package checkout

import (
	"context"
	"fmt"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/platform/i18n"
	"xiaopu/internal/platform/revision"
	"xiaopu/internal/shop/address"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/pricing"
	"xiaopu/internal/shop/settings"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// Review is a cart priced from today's catalog.
type Review struct {
	// Cart is the cart as the shopper is now being shown it, to be stored in its place.
	Cart    Cart
	Lines   []Line
	SoldOut []Line // Still in the cart, but left out of the order: sold out, or outside a pre-sale's times.
	pricing.Quote
	Coupon  *models.Coupon // Nil unless the form's coupon can be used.
	Stepped pricing.Stepped
	// Mistakes is what is wrong with the coupon, the destination and, if the form asks, its other fields.
	Mistakes fault.Form

	Shop     settings.Shop
	Delivery Delivery
	Prompts  []Prompt
	// Changes says what differs from what the shopper last saw.
	Changes []i18n.Message
	// GoodsChanged is set if the goods are not those of the command's revision.
	GoodsChanged bool

	wanted    models.Order // Only what the form says.
	throttled *fault.Error // Set when the coupon was not looked up.
}

// Line is one variant of a reviewed cart, with its product loaded, as both are offered now.
type Line struct {
	Variant  models.Variant
	Quantity int

	changed bool // Review.Changes has a message about it.
}

// Fault returns the review's mistakes as one fault, or nil if there are none.
func (r Review) Fault() *fault.Error {
	mistakes := fault.As(r.Mistakes.Err())
	if r.throttled != nil {
		mistakes.Kind, mistakes.RetryAfter = fault.Throttled, r.throttled.RetryAfter
	}
	return mistakes
}

// Review returns what Place would order, with as much as the form says so far. It writes nothing.
func (s *Service) Review(ctx context.Context, by staff.Actor, cmd PlaceCommand) (Review, error) {
	r, err := s.review(s.Commands.DB.Read(ctx), by, cmd, s.Commands.Now())
	if err != nil {
		return Review{}, err
	}
	r.addChangesSince(cmd.Revision)
	return r, nil
}

func (s *Service) review(conn *gorm.DB, by staff.Actor, cmd PlaceCommand, now time.Time) (Review, error) {
	r := Review{Cart: Cart{Key: cmd.Cart.Key}}
	variants, err := catalog.Variants(conn, cmd.Cart.variantIDs())
	if err != nil {
		return Review{}, fmt.Errorf("load the cart's variants: %w", err)
	}
	for _, item := range cmd.Cart.Items {
		if variant, onSale := variants[item.VariantID]; onSale {
			r.addItem(item, variant.At(now))
		} else {
			r.addChange("checkout.withdrawn")
		}
	}
	shipping, err := s.shipping.Get(conn, pricing.ShippingKey)
	if err != nil {
		return Review{}, fmt.Errorf("load the shipping rules: %w", err)
	}
	r.Delivery = Delivery{Way: models.DeliveryNone}
	if !r.NothingToSend() {
		r.Delivery = newDelivery(shipping, r.Lines, cmd.Form, now)
	}
	wanted, mistakes := cmd.parse(r.Delivery.Way)
	if r.wanted = wanted; cmd.CheckAllFields {
		r.Mistakes = mistakes
	}
	r.readAnswers(cmd.Form, now)
	if r.Shop, err = s.shop.Get(conn, settings.ShopKey); err != nil {
		return Review{}, fmt.Errorf("load the shop's settings: %w", err)
	}
	if r.Stepped, err = s.stepped.Get(conn, pricing.SteppedKey); err != nil {
		return Review{}, fmt.Errorf("load the automatic discount: %w", err)
	}
	if wanted.CouponCode != "" {
		if err := r.findCoupon(conn, s.Limits, by.Address, now); err != nil {
			return Review{}, fmt.Errorf("find the coupon: %w", err)
		}
	}
	r.price(shipping)
	r.Cart.SeenStep = r.Step.Off
	if !r.NothingToSend() {
		r.checkDelivery(cmd.Form)
	}
	return r, nil
}

func (r *Review) price(shipping pricing.Shipping) {
	basket := pricing.Basket{Coupon: r.Coupon, Stepped: r.Stepped, Way: r.Delivery.Way, To: address.Place{Province: r.wanted.Recipient.Province}}
	if basket.Way == models.DeliveryLocal {
		basket.To = address.PlaceOf(r.wanted.Recipient.Address)
	}
	for _, line := range r.Lines {
		basket.Lines = append(basket.Lines, line.forPricing())
	}
	r.Quote = pricing.Price(basket, shipping)
	r.checkCouponFits()
}

// addItem adds as much of an item as can be bought, and says how it differs from what the shopper saw.
func (r *Review) addItem(item Item, variant models.Variant) {
	name, changesBefore := fullName(variant.Product.Name, variant.Name), len(r.Changes)
	digest := nameDigest(variant)
	if item.SeenName != "" && item.SeenName != digest {
		r.addChange("checkout.renamed", "Name", name)
	}
	item.SeenName = digest

	if closed := variant.Product.OutsideWindow(); closed || !variant.Has(1) {
		if closed && item.SeenPrice != 0 {
			r.Changes = append(r.Changes, outsideWindow(variant.Product))
		} else if item.SeenPrice != 0 {
			r.addChange("checkout.sold_out", "Name", name)
		}
		item.SeenPrice = 0
		r.Cart.Items = append(r.Cart.Items, item)
		r.SoldOut = append(r.SoldOut, Line{Variant: variant, Quantity: item.Quantity})
		return
	}

	if item.SeenPrice == 0 {
		r.addChange("checkout.back_in_stock", "Name", name)
	} else if item.SeenPrice != variant.Price {
		r.addChange("checkout.price_changed", "Name", name, "Was", item.SeenPrice, "Now", variant.Price)
	}
	item.SeenPrice = variant.Price
	if !variant.Has(item.Quantity) {
		item.Quantity = *variant.Stock
		r.addChange("checkout.reduced", "Name", name, "Stock", item.Quantity)
	}
	if limit := variant.Product.OrderLimit; limit > 0 && r.unitsOf(variant.ProductID)+item.Quantity > limit {
		item.Quantity = limit - r.unitsOf(variant.ProductID)
		r.addChange("checkout.limited", "Name", variant.Product.Name, "Limit", limit)
	}
	if item.Quantity > 0 {
		r.Cart.Items = append(r.Cart.Items, item)
		r.Lines = append(r.Lines, Line{Variant: variant, Quantity: item.Quantity, changed: len(r.Changes) > changesBefore})
	}
}

// addChangesSince says how the goods differ from those that one tab showed. The
// cart cannot tell, since all the tabs share it.
func (r *Review) addChangesSince(shown revision.Revision) {
	lines := r.orderLines()
	r.GoodsChanged = shown.Check(goodsFacts(lines)...) != nil
	if !r.GoodsChanged {
		return
	}
	var unmentioned []revision.Fact
	for i, line := range lines {
		if !r.Lines[i].changed {
			unmentioned = append(unmentioned, lineFact(line))
		}
	}
	if conflict := fault.As(shown.Check(append(unmentioned, lineCountFact(len(lines)))...)); conflict != nil {
		r.Changes = append(r.Changes, conflict.Changes...)
	}
}

func (r *Review) addChange(id string, args ...any) {
	r.Changes = append(r.Changes, i18n.M(id, args...))
}

func (r *Review) unitsOf(productID int64) (units int) {
	for _, line := range r.Lines {
		if line.Variant.ProductID == productID {
			units += line.Quantity
		}
	}
	return units
}

func (r Review) orderLines() []models.OrderLine {
	lines := make([]models.OrderLine, len(r.Lines))
	for i, line := range r.Lines {
		v := line.Variant
		lines[i] = models.OrderLine{
			VariantID: v.ID, SKU: v.SKU, ProductName: v.Product.Name, VariantName: v.Name,
			Prompt: v.Product.Prompt, Answer: r.answerFor(v.ProductID),
			Picture: v.Cover(), Price: v.Price, Quantity: line.Quantity, Digital: v.Digital,
			ShipsOn: v.Product.PreSale.ShipsOn,
		}
	}
	return lines
}
