// Package statement adds up a month by the day on which its money moved: for each
// account, beside what the bills say, and for each product. It only reads, and only
// the month's own rows, which it finds by their indexes.
package statement

import (
	"iter"
	"maps"
	"slices"

	"gorm.io/gorm"

	"xiaopu/models"
)

// The month's payments p, and its finished refunds r with their payments p. CROSS JOIN makes
// SQLite start from these, and so from the index of their times or from the few selected orders.
const (
	paidInScope     = `@payments AND p.paid_at >= @from AND p.paid_at < @until AND p.test = @test AND p.received > 0`
	refundedInScope = `@refunds AND r.finished_at >= @from AND r.finished_at < @until AND r.state = 'done' AND p.id = r.payment_id AND p.test = @test`
)

// Figures is money that moved. Fees are those that the bills show.
type Figures struct{ Received, Refunded, Fees models.Fen }

// Kept returns what came in less what went back.
func (f Figures) Kept() models.Fen { return f.Received - f.Refunded }

// Net returns what was kept, less the fees.
func (f Figures) Net() models.Fen { return f.Kept() - f.Fees }

func (f *Figures) add(other Figures) {
	f.Received, f.Refunded, f.Fees = f.Received+other.Received, f.Refunded+other.Refunded, f.Fees+other.Fees
}

// Statement is one month's figures.
type Statement struct {
	Scope
	// Figures add up the accounts.
	Figures
	// Accounts are those with money or a bill in the month, the outside one last.
	Accounts []Account
	Sales    Sales
}

// Build adds up a month's statement, with all its products. Its parts agree only if conn is a snapshot.
func Build(conn *gorm.DB, scope Scope) (Statement, error) {
	days, moved, err := readMoney(conn, scope)
	if err != nil {
		return Statement{}, err
	}
	products, goods, err := readProducts(conn, scope)
	if err != nil {
		return Statement{}, err
	}
	sales := salesOf(moved, goods)
	sales.Products = products
	return newStatement(conn, scope, maps.All(days), sales)
}

func newStatement(conn *gorm.DB, scope Scope, money iter.Seq2[accountDay, moneyMoved], sales Sales) (Statement, error) {
	accounts, err := readAccounts(conn, scope, money)
	if err != nil {
		return Statement{}, err
	}
	month := Statement{Scope: scope, Accounts: accounts, Sales: sales}
	for _, account := range accounts {
		month.add(account.Figures)
	}
	return month, nil
}

// Empty reports whether no money moved, by the books or by a bill.
func (s Statement) Empty() bool { return len(s.Accounts) == 0 }

// LacksBills reports whether some fees are not known yet.
func (s Statement) LacksBills() bool { return slices.ContainsFunc(s.Accounts, Account.LacksBills) }

// FeesUnknown reports whether bills are lacking, and none has shown a fee.
func (s Statement) FeesUnknown() bool { return s.Fees == 0 && s.LacksBills() }
