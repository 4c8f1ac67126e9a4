package checkout

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"gorm.io/gorm"

	"xiaopu/internal/books/ledger"
	"xiaopu/internal/platform/db"
	"xiaopu/internal/platform/fault"
	"xiaopu/internal/service/command"
	"xiaopu/internal/shop/catalog"
	"xiaopu/internal/shop/coupons"
	"xiaopu/internal/shop/orders"
	"xiaopu/internal/shop/staff"
	"xiaopu/models"
)

// PlaceCommand is the checkout form. A repeat is recognised by the cart's key,
// which the order stores, so the submission's key is not used.
type PlaceCommand struct {
	command.Submission
	// Cart is the browser's present cart, which another tab may have changed.
	Cart Cart
	Form
	Shown Shown
	// Method may be empty, for the shop's default.
	Method  models.Provider
	Browser Browser

	passphraseHash string
}

// Placed is the order that a checkout led to.
type Placed struct {
	Order *models.Order
	// EditsIgnored is set when the cart had already become this order, with
	// other goods or details than the form now holds.
	EditsIgnored bool
}

// Place turns a cart into an order, takes its stock and opens its payment, in
// one transaction. However often a cart is submitted, it makes one order. It
// returns a conflict if the order would differ from what cmd.Revision showed.
func (s *Service) Place(ctx context.Context, by staff.Actor, cmd PlaceCommand) (Placed, error) {
	cmd.CheckAllFields = true
	cmd.parsed = cmd.parseAddress() // Here it holds up no other write.
	if cmd.Passphrase != "" {
		var err error
		if cmd.passphraseHash, err = s.hashPassphrase(ctx, by, cmd.Passphrase); err != nil {
			return Placed{}, err
		}
	}
	placed, err := s.placeWithinLimits(ctx, by, func(tx *command.Tx) (Placed, bool, error) {
		earlier, err := findEarlierOrder(tx.DB, cmd)
		if err != nil {
			return Placed{}, false, fmt.Errorf("find the cart's order: %w", err)
		}
		if earlier != nil {
			return Placed{Order: earlier, EditsIgnored: !cmd.describes(earlier)}, false, nil
		}
		order, err := s.createOrder(tx, by, cmd)
		return Placed{Order: order}, true, err
	})
	if errors.Is(err, catalog.ErrShort) || errors.Is(err, coupons.ErrUsedUp) {
		return Placed{}, errCartChanged()
	}
	return placed, err
}

// findEarlierOrder returns the order that the form has already made, or nil. It
// looks under the cart that the page showed, then under the present one.
func findEarlierOrder(tx *gorm.DB, cmd PlaceCommand) (*models.Order, error) {
	shownKey := cmp.Or(cmd.Shown.CartKey, cmd.Cart.Key)
	// Without the lock, a second tap on another instance could find the last unit gone to the first.
	if err := db.TakeTurn(tx, "cart "+shownKey); err != nil {
		return nil, err
	}
	order, err := orders.ByCheckoutKey(tx, shownKey)
	if err != nil {
		return nil, err
	}
	if shownKey == cmd.Cart.Key || len(cmd.Cart.Items) == 0 {
		return order, nil
	}
	if order != nil && cmd.checkGoods(order.Lines) == nil {
		return order, nil
	}
	return orders.ByCheckoutKey(tx, cmd.Cart.Key)
}

// describes reports whether an order is what the form shows and says.
func (cmd PlaceCommand) describes(order *models.Order) bool {
	if cmd.Passphrase != "" && order.HasDigital() && order.PassphraseHash == "" {
		return false
	}
	wanted, _ := cmd.parse(order.Delivery)
	return cmd.checkGoods(order.Lines) == nil && cmd.Shown.covers(order.Total) && cmd.describesDelivery(order) &&
		order.Recipient == wanted.Recipient && order.Note == wanted.Note && cmd.describesAnswers(order) &&
		order.InvoiceTitle == wanted.InvoiceTitle && order.TaxNumber == wanted.TaxNumber &&
		describesCoupon(order, wanted.CouponCode)
}

func (s *Service) createOrder(tx *command.Tx, by staff.Actor, cmd PlaceCommand) (*models.Order, error) {
	r, err := s.review(tx.DB, by, cmd, tx.Now)
	if err != nil {
		return nil, err
	}
	if err := cmd.checkReview(r); err != nil {
		return nil, err
	}

	order := r.wanted
	order.CheckoutKey, order.Lines = cmd.Cart.Key, r.orderLines()
	r.Freeze(&order)
	r.Delivery.freeze(&order)
	if order.HasDigital() {
		order.PassphraseHash = cmd.passphraseHash
	}
	if order.CouponCode = ""; r.CouponUsed {
		order.CouponID, order.CouponCode, order.CouponPhone = &r.Coupon.ID, r.Coupon.Code, order.Recipient.Line()
	}
	return &order, s.storeOrder(tx, by, &order, cmd.Method, cmd.Browser)
}

// storeOrder stores a new order with its first payment.
func (s *Service) storeOrder(tx *command.Tx, by staff.Actor, order *models.Order, method models.Provider, browser Browser) error {
	offer, err := s.Offer(method, browser)
	if err != nil {
		return err
	}
	order.Test, order.ExpiresAt = offer.account.Test, tx.Now.Add(s.OrderTimeout)
	if err := orders.Create(tx.DB, order, s.OrderPrefix, tx.Now); err != nil {
		return fmt.Errorf("create an order: %w", err)
	}
	if err := ledger.Begin(tx.DB, order, offer.terms(browser, by.Address), tx.Now); err != nil {
		return fmt.Errorf("open the payment of order %s: %w", order.Number, err)
	}
	return nil
}

// checkReview returns why a reviewed cart cannot become the order that the form asks for, or nil.
func (cmd PlaceCommand) checkReview(r Review) error {
	if err := cmd.checkGoods(r.orderLines()); err != nil {
		return err
	}
	if err := cmd.Revision.Check(r.Delivery.chosenFacts()...); err != nil {
		return err
	}
	switch {
	case r.Shop.Closed:
		return fault.New(fault.Conflict, "checkout.shop_closed")
	case cmd.Revision == "" && len(r.Changes) > 0: // Without a revision, only the cart knows what was seen.
		return errCartChanged()
	case len(r.Lines) == 0:
		return fault.New(fault.Conflict, "checkout.nothing_to_buy")
	}
	if mistakes := r.Fault(); mistakes != nil {
		return mistakes
	}
	if r.Total > models.MaxFen {
		return fault.New(fault.Invalid, "checkout.total_too_large", "Max", models.MaxFen)
	}
	if err := cmd.checkChoiceShown(r); err != nil {
		return err
	}
	return cmd.checkTotal(r)
}

func errCartChanged() error { return fault.New(fault.Conflict, "checkout.cart_changed") }
