package checkout

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/address"
	"xiaopu/models"
)

// Form is the checkout form, as it was typed.
type Form struct {
	Name, Phone, Address, Note string
	// Region may be empty when Address holds the whole address.
	Region string
	// Delivery, PickupPoint and DeliverOn may be empty, for a parcel, the first point and the earliest day.
	Delivery               models.Delivery
	PickupPoint, DeliverOn string
	Coupon                 string

	InvoiceTitle, TaxNumber string
	// Answers holds the answers to the products' prompts, by Prompt.Field.
	Answers map[string]string
	// Passphrase is optional, and is kept only for an order with digital goods.
	Passphrase Passphrase

	// NeedsRegion is set while a pasted address has not said where it is.
	NeedsRegion bool
	// CheckAllFields has Review name every mistake, as Place does. It is for a form that has been refused.
	CheckAllFields bool

	// parsed is nil unless the address has been parsed ahead of a transaction.
	parsed *parsedAddress
}

var taxNumber = regexp.MustCompile(`^[0-9A-Z]{15,20}$`)

// parse returns an order that holds only what the form says for a way of delivery, and the form's mistakes.
func (f Form) parse(way models.Delivery) (order models.Order, check fault.Form) {
	order = models.Order{Delivery: way}
	if order.Recipient.Name = check.Line("name", f.Name, 40); order.Recipient.Name == "" && way != models.DeliveryNone {
		check.Add("name", "checkout.no_name")
	}
	phone, ok := address.Phone(check.Line("phone", f.Phone, 40))
	if order.Recipient.Phone = phone; !ok {
		check.Add("phone", "checkout.bad_phone")
	}
	if f.Passphrase != "" {
		f.Passphrase.check(&check, phone)
	}
	if way.ToAddress() {
		to := f.parsed
		if to == nil {
			to = f.parseAddress()
		}
		order.Recipient.Province, order.Recipient.Address = to.province, to.whole
		check.AddAll(to.mistakes)
	}
	order.Note = check.Text("note", f.Note, 200)
	order.CouponCode = check.Line("coupon", f.Coupon, 40)

	order.InvoiceTitle = check.Line("invoice_title", f.InvoiceTitle, 100)
	order.TaxNumber = strings.ToUpper(strings.ReplaceAll(check.Line("tax_number", width.Fold.String(f.TaxNumber), 40), " ", ""))
	if order.TaxNumber != "" && !taxNumber.MatchString(order.TaxNumber) {
		check.Add("tax_number", "checkout.bad_tax_number")
	} else if order.TaxNumber != "" && order.InvoiceTitle == "" {
		check.Add("invoice_title", "input.required")
	}
	return order, check
}

type parsedAddress struct {
	province, whole string
	mistakes        fault.Form
}

func (f Form) parseAddress() *parsedAddress {
	var check fault.Form
	region := check.Line("region", f.Region, 60)
	whole, province, agree := address.Join(region, check.Line("address", f.Address, 200))
	switch {
	case f.NeedsRegion:
		check.Add("region", "recipient.choose_region")
	case !agree:
		check.Add("region", "recipient.two_regions")
	case region != "" && province == "":
		check.Add("region", "recipient.no_province")
	}
	if _, street := address.Cut(whole); street == "" || utf8.RuneCountInString(whole) < address.Shortest {
		check.Add("address", "checkout.short_address")
	}
	whole = check.Line("address", whole, 200)
	return &parsedAddress{province: province, whole: whole, mistakes: check}
}
