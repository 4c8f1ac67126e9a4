package statement

import (
	"cmp"
	"strings"

	"gorm.io/gorm"

	"xiaopu/internal/shop/tally"
	"xiaopu/models"
)

// Seller is what the statement's page shows of a Product.
type Seller struct {
	Item
	UnitsSold, UnitsRefunded int
	Net                      models.Fen
}

// sellerSums stays in memory with tens of thousands of items, so its keys and sums are small.
type sellerSums struct {
	tally.Sums[itemKey, itemSum]
}

// itemKey is an Item's names joined by NUL, which no name holds and which sorts first.
type itemKey string

func keyOf(item Item) itemKey {
	return itemKey(item.SKU + "\x00" + item.ProductName + "\x00" + item.VariantName)
}

func (k itemKey) item() Item {
	names := strings.SplitN(string(k), "\x00", 3)
	return Item{SKU: names[0], ProductName: names[1], VariantName: names[2]}
}

type itemSum struct {
	unitsSold, unitsRefunded int
	net                      models.Fen
}

// Plus implements tally.Summable.
func (s itemSum) Plus(other itemSum, sign int) itemSum {
	return itemSum{
		unitsSold: s.unitsSold + other.unitsSold*sign, unitsRefunded: s.unitsRefunded + other.unitsRefunded*sign, net: s.net + other.net*models.Fen(sign),
	}
}

func (s *sellerSums) update(conn *gorm.DB, scope Scope, changed tally.Orders) error {
	return s.Replace(changed, func(yield func(tally.Row[itemKey, itemSum], error) bool) {
		for line, err := range itemLines(conn, scope, changed) {
			sum := itemSum{unitsSold: line.UnitsSold, unitsRefunded: line.UnitsRefunded, net: line.Net()}
			if !yield(tally.Row[itemKey, itemSum]{OrderID: line.orderID, Key: keyOf(line.Item), Sum: sum}, err) {
				return
			}
		}
	})
}

func (s *sellerSums) best(limit int) (sellers []Seller) {
	bestFirst := func(a, b *tally.Total[itemKey, itemSum]) int {
		if a.Sum.net != b.Sum.net {
			return cmp.Compare(b.Sum.net, a.Sum.net)
		}
		return cmp.Compare(a.Key, b.Key)
	}
	for _, total := range s.First(limit, bestFirst) {
		sellers = append(sellers, Seller{Item: total.Key.item(), UnitsSold: total.Sum.unitsSold, UnitsRefunded: total.Sum.unitsRefunded, Net: total.Sum.net})
	}
	return sellers
}
