package statement

import (
	"cmp"
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

// Item names what was sold, as its orders did. It is zero for all payment links together.
type Item struct{ SKU, ProductName, VariantName string }

// Product is the month's sales of one item.
type Product struct {
	Item
	UnitsSold, UnitsRefunded int
	// Sold is after discounts. Refunded is what went back in refunds that named the item.
	Sold, Refunded models.Fen
	Discounts
}

func (p *Product) add(other Product) {
	p.UnitsSold, p.UnitsRefunded = p.UnitsSold+other.UnitsSold, p.UnitsRefunded+other.UnitsRefunded
	p.Sold, p.Refunded = p.Sold+other.Sold, p.Refunded+other.Refunded
	p.Discounts = p.plus(other.Discounts, 1)
}

// Discounts is what had come off the goods that were sold.
type Discounts struct{ StepDiscount, CouponDiscount, OwnerDiscount models.Fen }

func (d Discounts) plus(other Discounts, sign models.Fen) Discounts {
	d.StepDiscount += other.StepDiscount * sign
	d.CouponDiscount += other.CouponDiscount * sign
	d.OwnerDiscount += other.OwnerDiscount * sign
	return d
}

// IsLinks reports whether the item stands for the payment links, which sell no product.
func (i Item) IsLinks() bool { return i == Item{} }

// Net returns what was sold less what was refunded.
func (p Product) Net() models.Fen { return p.Sold - p.Refunded }

// Sales says what the month's money was for. Goods, Shipping and OtherReceived add up to
// all that was received, and GoodsRefunded and OtherRefunded to all that was refunded.
type Sales struct {
	// Products has the best seller first. An Overview has BestSellers instead.
	Products        []Product
	Goods, Shipping models.Fen
	// OtherReceived is money that is no order's total: paid twice, late, or in another
	// amount, or a share of an order that another month completed. It can be below zero.
	OtherReceived models.Fen
	// OtherRefunded is the refunds of an amount, and what a refund gave beyond its items.
	GoodsRefunded, OtherRefunded models.Fen
	Discounts
}

// salesOf sets the goods beside all the money that moved.
func salesOf(moved moneyMoved, goods Product) Sales {
	return Sales{
		Goods: goods.Sold, GoodsRefunded: goods.Refunded, Discounts: goods.Discounts, Shipping: moved.shipping,
		OtherReceived: moved.received - goods.Sold - moved.shipping, OtherRefunded: moved.refunded - goods.Refunded,
	}
}

// readProducts returns each item's sales, the best first, and their sum.
func readProducts(conn *gorm.DB, scope Scope) (products []Product, sum Product, err error) {
	places := map[itemKey]int{}
	for line, err := range itemLines(conn, scope, tally.Orders{}) {
		if err != nil {
			return nil, sum, err
		}
		sum.add(line.Product)
		key := keyOf(line.Item)
		if i, found := places[key]; found {
			products[i].add(line.Product)
		} else {
			line.Item = key.item() // Its names then share the key's memory.
			places[key], products = len(products), append(products, line.Product)
		}
	}
	slices.SortFunc(products, func(a, b Product) int {
		return cmp.Or(cmp.Compare(b.Net(), a.Net()), cmp.Compare(a.SKU, b.SKU),
			cmp.Compare(a.ProductName, b.ProductName), cmp.Compare(a.VariantName, b.VariantName))
	})
	return products, sum, nil
}
