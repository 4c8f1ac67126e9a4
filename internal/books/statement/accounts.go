package statement

import (
	"cmp"
	"iter"
	"slices"

	"gorm.io/gorm"

	"xiaopu/internal/books/accounts"
	"xiaopu/internal/books/bills"
	"xiaopu/models"
)

// Standing is how a day of the books compares with its bill.
type Standing string

// The standings of a day.
const (
	Agrees   Standing = "agrees"
	Differs  Standing = "differs"
	Unbilled Standing = "unbilled" // No bill of the whole day has been matched, so its fees are not known.
	Outside  Standing = "outside"  // Cash and transfers are in no bill.
)

// Day is one account's day.
type Day struct {
	Day models.Day
	Figures
	Standing Standing
	// Bill is nil until one has been matched.
	Bill *models.BillDay
	// Undecided counts the bill's differences that wait for the owner.
	Undecided int
}

// FeesUnknown reports whether the day needs a bill and has none, not even of a part.
func (d Day) FeesUnknown() bool { return d.Standing != Outside && d.Bill == nil }

func (d Day) standingAt(provider models.Provider) Standing {
	switch {
	case provider == models.ProviderOutside:
		return Outside
	case d.Undecided > 0:
		return Differs
	case d.Bill == nil || !d.Bill.Complete:
		return Unbilled
	case d.Bill.Received != d.Received || d.Bill.Refunded != d.Refunded:
		return Differs
	default:
		return Agrees
	}
}

// Account is one balance: a seller at a provider, whose interfaces share one bill, or the money received outside.
type Account struct {
	Provider models.Provider
	// Seller is empty if the provider's id for the seller is not known.
	Seller string
	Figures
	// Days are those on which money moved, by the books or by the bill.
	Days []Day
}

// DaysThat returns the days with a standing.
func (a Account) DaysThat(standing Standing) []Day {
	return slices.DeleteFunc(slices.Clone(a.Days), func(d Day) bool { return d.Standing != standing })
}

// LacksBills reports whether the fees of some day are not known.
func (a Account) LacksBills() bool {
	return slices.ContainsFunc(a.Days, func(d Day) bool { return d.Standing != Outside && (d.Bill == nil || !d.Bill.Complete) })
}

// FeesUnknown reports whether bills are lacking, and none has shown a fee.
func (a Account) FeesUnknown() bool { return a.Fees == 0 && a.LacksBills() }

// calendar gathers days under the account that holds their bills.
type calendar struct {
	records []models.PaymentAccount
	days    map[models.PaymentAccount][]Day
}

func (c calendar) on(day models.Day, accountID int64) *Day {
	holder := bills.Holder(c.records, accountID)
	i, found := slices.BinarySearchFunc(c.days[holder], day, func(d Day, wanted models.Day) int { return cmp.Compare(d.Day, wanted) })
	if !found {
		c.days[holder] = slices.Insert(c.days[holder], i, Day{Day: day})
	}
	return &c.days[holder][i]
}

func readAccounts(conn *gorm.DB, scope Scope, money iter.Seq2[accountDay, moneyMoved]) ([]Account, error) {
	records, err := accounts.Records(conn, scope.Test)
	if err != nil {
		return nil, err
	}
	c := calendar{records: records, days: map[models.PaymentAccount][]Day{}}
	for key, moved := range money {
		c.on(models.Day(key.day), key.accountID).add(Figures{Received: moved.received, Refunded: moved.refunded})
	}
	if err := c.addBills(conn, scope); err != nil {
		return nil, err
	}
	var list []Account
	for holder, days := range c.days {
		account := Account{Provider: holder.Interface.Provider(), Seller: holder.Seller}
		for _, day := range days {
			day.Standing = day.standingAt(account.Provider)
			if day.Figures != (Figures{}) || day.Standing == Differs {
				account.add(day.Figures)
				account.Days = append(account.Days, day)
			}
		}
		if len(account.Days) > 0 {
			list = append(list, account)
		}
	}
	providers := []models.Provider{models.ProviderAlipay, models.ProviderWeChat, models.ProviderOutside}
	slices.SortFunc(list, func(a, b Account) int {
		return cmp.Or(slices.Index(providers, a.Provider)-slices.Index(providers, b.Provider),
			cmp.Compare(a.Seller, b.Seller), cmp.Compare(a.Days[0].Day, b.Days[0].Day))
	})
	return list, nil
}

func (c calendar) addBills(conn *gorm.DB, scope Scope) error {
	billed, err := bills.Describe(conn, scope.Test, scope.Month.days())
	if err != nil {
		return err
	}
	for _, bill := range billed {
		if bill.Figures == nil {
			continue
		}
		// Two records hold one day's bill if they were found to be one seller's only later.
		if day := c.on(bill.Day, bill.Account.ID); day.Bill == nil || !day.Bill.Complete {
			day.Bill, day.Fees, day.Undecided = bill.Figures, bill.Figures.Fees, bill.Undecided()
		}
	}
	return nil
}
