package checkout

import (
	"cmp"
	"context"
	"errors"
	"unicode/utf8"

	"gorm.io/gorm"

	"xiaopu/internal/address"
	"xiaopu/internal/catalog"
	"xiaopu/internal/fault"
	"xiaopu/internal/ledger"
	"xiaopu/internal/orders"
	"xiaopu/models"
)

// Form is the checkout form, as it was typed.
type Form struct {
	Name, Phone, Address, Note string
	// CartKey and Fingerprint say which cart the page showed, and at what
	// prices. Without them the cart's cookie is trusted to say.
	CartKey, Fingerprint string
}

// Placed is the order that a checkout led to.
type Placed struct {
	Order *models.Order
	// EditsIgnored is set when the cart had already become this order, with
	// other details than the form now holds.
	EditsIgnored bool
}

// Place turns a cart into an order, takes its stock and opens its payment, in
// one transaction. However often a cart is submitted, it makes one order.
func (s *Service) Place(ctx context.Context, cart Cart, typed Form) (Placed, error) {
	wanted, err := typed.clean()
	if err != nil {
		return Placed{}, err
	}
	key := cmp.Or(typed.CartKey, cart.Key)
	var order *models.Order
	place := func(tx *gorm.DB) (err error) {
		if order, err = placedAlready(tx, key, cart.Key); err != nil || order != nil {
			return err
		}
		order, err = s.create(tx, cart, typed.Fingerprint, wanted)
		return err
	}
	err = s.DB.Write(ctx, place)
	if errors.Is(err, gorm.ErrDuplicatedKey) || errors.Is(err, catalog.ErrShort) {
		// Another instance got in between the reading and the writing. Read again.
		err = s.DB.Write(ctx, place)
	}
	if errors.Is(err, catalog.ErrShort) {
		err = cartChanged()
	}
	if err != nil {
		return Placed{}, err
	}
	return Placed{Order: order, EditsIgnored: order.Recipient != wanted.Recipient || order.Note != wanted.Note}, nil
}

// placedAlready looks under the cart that the page showed, then under the one in the cookie.
func placedAlready(tx *gorm.DB, shownKey, cartKey string) (*models.Order, error) {
	order, err := orders.ByCheckoutKey(tx, shownKey)
	if err != nil || order != nil || shownKey == cartKey {
		return order, err
	}
	return orders.ByCheckoutKey(tx, cartKey)
}

func (s *Service) create(tx *gorm.DB, cart Cart, fingerprint string, order models.Order) (*models.Order, error) {
	r, err := review(tx, cart)
	switch {
	case err != nil:
		return nil, err
	case len(r.Changes) > 0:
		return nil, cartChanged()
	case len(r.Lines) == 0:
		return nil, fault.New(fault.Conflict, "checkout.nothing_to_buy")
	case fingerprint != "" && fingerprint != r.Fingerprint():
		return nil, cartChanged()
	case r.Total > models.MaxFen:
		return nil, fault.New(fault.Invalid, "checkout.total_too_large", "Max", models.MaxFen)
	}

	now := s.Now()
	order.CheckoutKey, order.Test, order.Total, order.ExpiresAt = cart.Key, s.Account.Test, r.Total, now.Add(s.OrderTimeout)
	for _, line := range r.Lines {
		v := line.Variant
		order.Lines = append(order.Lines, models.OrderLine{
			VariantID: v.ID, SKU: v.SKU, ProductName: v.Product.Name, VariantName: v.Name,
			Picture: v.Product.Cover(), Price: v.Price, Quantity: line.Quantity,
		})
	}
	if err := orders.Create(tx, &order, s.OrderPrefix, now); err != nil {
		return nil, err
	}
	_, err = ledger.OpenPayment(tx, &order, s.Account.Interface, now)
	return &order, err
}

func cartChanged() error { return fault.New(fault.Conflict, "checkout.cart_changed") }

// clean gives an order that holds only what the form says.
func (f Form) clean() (models.Order, error) {
	const shortestAddress = 5
	var form fault.Form
	var order models.Order
	order.Recipient.Name = form.Required("name", f.Name, 40)
	phone, ok := address.Phone(form.Required("phone", f.Phone, 40))
	if order.Recipient.Phone = phone; !ok {
		form.Add("phone", "checkout.bad_phone")
	}
	order.Recipient.Address = form.Required("address", f.Address, 200)
	if utf8.RuneCountInString(order.Recipient.Address) < shortestAddress {
		form.Add("address", "checkout.short_address")
	}
	order.Note = form.Text("note", f.Note, 200)
	return order, form.Err()
}
