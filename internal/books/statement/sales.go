package statement

import (
	"cmp"
	"strings"

	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

// Item names what was sold, as its orders did. It is zero for all payment links together.
type Item struct{ SKU, ProductName, VariantName string }

// Product is the month's sales of one item.
type Product struct {
	Item
	ItemSales
}

// ItemSales is what was sold of something, and what went back.
type ItemSales struct {
	UnitsSold, UnitsRefunded int
	// Sold is after discounts. Refunded is what went back in refunds that named the item.
	Sold, Refunded models.Fen
	Discounts
}

// Plus implements tally.Summable.
func (s ItemSales) Plus(other ItemSales, sign int) ItemSales {
	s.UnitsSold += other.UnitsSold * sign
	s.UnitsRefunded += other.UnitsRefunded * sign
	s.Sold += other.Sold * models.Fen(sign)
	s.Refunded += other.Refunded * models.Fen(sign)
	s.StepDiscount += other.StepDiscount * models.Fen(sign)
	s.CouponDiscount += other.CouponDiscount * models.Fen(sign)
	s.OwnerDiscount += other.OwnerDiscount * models.Fen(sign)
	return s
}

// Discounts is what had come off the goods that were sold.
type Discounts struct{ StepDiscount, CouponDiscount, OwnerDiscount models.Fen }

// IsLinks reports whether the row stands for the payment links, which sell no product.
func (p Product) IsLinks() bool { return p.Item == Item{} }

// Net returns what was sold less what was refunded.
func (s ItemSales) Net() models.Fen { return s.Sold - s.Refunded }

// Sales says what the month's money was for. Goods, Shipping and OtherReceived add up to
// all that was received, and GoodsRefunded and OtherRefunded to all that was refunded.
type Sales struct {
	// Products has the best seller first.
	Products []Product
	// OtherProducts counts those that are not listed, and OtherNet is their sales.
	OtherProducts   int
	OtherNet        models.Fen
	Goods, Shipping models.Fen
	// OtherReceived is money that is no order's total: paid twice, late, or in another
	// amount, or a share of an order that another month completed. It can be below zero.
	OtherReceived models.Fen
	// OtherRefunded is the refunds of an amount, and what a refund gave beyond its items.
	GoodsRefunded, OtherRefunded models.Fen
	Discounts
}

func (s *sums) sales(maxProducts int) Sales {
	goods, moved := s.items.Overall(), s.money.Overall()
	sales := Sales{
		Goods: goods.Sold, GoodsRefunded: goods.Refunded, Discounts: goods.Discounts, Shipping: moved.shipping,
		OtherReceived: moved.received - goods.Sold - moved.shipping, OtherRefunded: moved.refunded - goods.Refunded,
		OtherProducts: s.items.Len(), OtherNet: goods.Net(),
	}
	for _, total := range s.items.First(maxProducts, bestSellerFirst) {
		sales.Products = append(sales.Products, Product{Item: total.Key, ItemSales: total.Sum})
		sales.OtherProducts, sales.OtherNet = sales.OtherProducts-1, sales.OtherNet-total.Sum.Net()
	}
	return sales
}

func bestSellerFirst(a, b *tally.Total[Item, ItemSales]) int {
	if byNet := cmp.Compare(b.Sum.Net(), a.Sum.Net()); byNet != 0 {
		return byNet
	}
	if bySKU := strings.Compare(a.Key.SKU, b.Key.SKU); bySKU != 0 {
		return bySKU
	}
	return cmp.Or(strings.Compare(a.Key.ProductName, b.Key.ProductName), strings.Compare(a.Key.VariantName, b.Key.VariantName))
}
