package ledger

import (
	"context"
	"fmt"
	"strings"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/internal/shop/orders"
	"xiaopu/models"
	"xiaopu/payment"
)

// Seller is whom a bill speaks for.
type Seller struct {
	Provider models.Provider
	Test     bool
	// AccountIDs are the accounts whose payments the bill can settle.
	AccountIDs []int64
}

// BillRow records one row of a bill, and reports whether it is the shop's: a
// bill also lists what the merchant sold elsewhere. A row is recorded only once.
func (l *Ledger) BillRow(ctx context.Context, row payment.BillRow, orderPrefix string, seller Seller) (ours bool, err error) {
	if !strings.HasPrefix(row.OutTradeNo, orderPrefix) {
		known, err := paymentInRow(l.db.Read(ctx).Where("account_id IN ?", seller.AccountIDs), row)
		if err != nil {
			return false, fmt.Errorf("find the payment of a bill's row: %w", err)
		}
		if known == nil {
			return false, nil
		}
		row.OutTradeNo = known.OutTradeNo
	}
	if seller.Test {
		row.Key = "test " + row.Key // Or a live bill matched in test mode could never be matched again.
	}
	m := message{
		source: models.SourceBill, accountIDs: seller.AccountIDs, provider: seller.Provider, test: seller.Test,
		onlyRefund: row.Refund, accepted: row.Refund && row.Unfinished, rowKey: &row.Key, rowAt: new(row.At.UTC()),
		Report: payment.Report{
			OutTradeNo: row.OutTradeNo, TradeNo: row.TradeNo, RefundNumber: row.RefundNumber, Amount: row.Amount, Raw: row.Text, Text: row.Text,
		},
	}
	if row.Statement {
		m.source = models.SourceStatement
	}
	if !row.Refund {
		m.Status, m.PaidAt = payment.TradeSuccess, row.At
	}
	stored, err := isReplay(l.db.Read(ctx), tradeRecords{}, m, "")
	if err != nil {
		return true, err
	}
	if stored {
		return true, nil
	}
	_, err = l.recordMessage(ctx, m)
	return true, err
}

// paymentInRow goes by the gateway's number where a row lacks the shop's.
func paymentInRow(conn *gorm.DB, row payment.BillRow) (*models.Payment, error) {
	if row.OutTradeNo == "" && row.TradeNo != "" {
		return db.Find[models.Payment](conn.Where("trade_no = ?", sanitizeText(row.TradeNo)))
	}
	return db.Find[models.Payment](conn.Where("out_trade_no = ?", sanitizeText(row.OutTradeNo)))
}

// Period is what a complete bill accounts for.
type Period struct {
	From, Until time.Time
	Test        bool
	// AccountIDs are the accounts whose every payment the bill must list.
	AccountIDs []int64
	// NumbersRefunds is false for a statement, in which no one refund can be looked for.
	NumbersRefunds bool
}

// RaiseMissing tells the owner of each payment and refund of the period that no
// bill has shown with its amount. The bill's rows must have been recorded.
func (l *Ledger) RaiseMissing(ctx context.Context, period Period) error {
	const (
		inBill   = `SELECT 1 FROM evidence e WHERE e.payment_id = p.id AND e.source IN ('bill', 'statement') AND `
		inScope  = ` AND p.account_id IN @AccountIDs`
		payments = `SELECT p.id, p.order_id, p.out_trade_no AS subject,
			(SELECT MIN(id) FROM evidence WHERE payment_id = p.id AND verdict IN ` + moneyVerdicts + `) AS evidence_id
			FROM payments p WHERE p.paid_at >= @From AND p.paid_at < @Until` + inScope + `
			AND NOT EXISTS (` + inBill + `e.verdict NOT IN ('refunded', 'refund_accepted') AND e.amount = p.received)`
		refunds = `SELECT p.id, p.order_id, r.number AS subject,
			(SELECT MIN(id) FROM evidence WHERE payment_id = p.id AND refund_number = r.number) AS evidence_id
			FROM refunds r JOIN payments p ON p.id = r.payment_id
			WHERE @NumbersRefunds AND r.origin = 'shop' AND r.state = 'done'
			AND r.created_at >= @From AND r.finished_at >= @From AND r.finished_at < @Until` + inScope + `
			AND NOT EXISTS (` + inBill + `e.source = 'bill' AND e.refund_number = r.number AND e.amount = r.amount)`
	)
	period.From, period.Until = period.From.UTC(), period.Until.UTC()
	return l.db.Write(ctx, func(tx *gorm.DB) error {
		var missing []struct {
			ID, OrderID, EvidenceID int64
			Subject                 string
		}
		if err := tx.Raw(payments+" UNION ALL "+refunds+" ORDER BY 2", period).Scan(&missing).Error; err != nil {
			return fmt.Errorf("find what the bill lacks: %w", err)
		}
		for _, m := range missing {
			// The item can put the order on hold. The rows come in the order of the orders' ids.
			if err := orders.LockRow(tx, m.OrderID); err != nil {
				return err
			}
			p := &models.Payment{ID: m.ID, OrderID: m.OrderID}
			if err := raiseItem(tx, models.AttentionMissingFromBill, m.Subject, p, m.EvidenceID, period.Test, l.now()); err != nil {
				return err
			}
		}
		return nil
	})
}

// closeMissingFromBill closes the item for money that has turned up in another day's bill.
func closeMissingFromBill(tx *gorm.DB, p *models.Payment, m message, now time.Time) error {
	if m.rowKey == nil {
		return nil
	}
	subject, amount := p.OutTradeNo, p.Received
	if m.onlyRefund {
		refund, err := db.Find[models.Refund](tx.Where("payment_id = ? AND number = ?", p.ID, sanitizeText(m.RefundNumber)))
		if err != nil {
			return fmt.Errorf("find the refund of a bill's row: %w", err)
		}
		if refund == nil {
			return nil
		}
		subject, amount = refund.Number, refund.Amount
	}
	if m.Amount != amount {
		return nil
	}
	return closeItems(tx.Where("subject = ?", subject), p.ID, []models.AttentionKind{models.AttentionMissingFromBill}, models.DecisionAnswered, now)
}

// ForeignRefund returns the refund in a bill's row, with its payment, if the shop neither
// follows it as its own nor has heard that it is over. Otherwise it returns nil.
func ForeignRefund(conn *gorm.DB, row payment.BillRow, seller Seller) (*models.Refund, error) {
	number := sanitizeText(row.RefundNumber)
	p, err := paymentInRow(conn.Where("account_id IN ?", seller.AccountIDs).
		Where("NOT EXISTS (SELECT 1 FROM refunds WHERE payment_id = payments.id AND number = ? AND (state <> 'refused' OR accepted_at IS NOT NULL))", number).
		Where("NOT EXISTS (SELECT 1 FROM evidence WHERE payment_id = payments.id AND verdict IN ('refunded', 'repeat') AND refund_number = ?)", number), row)
	if err != nil {
		return nil, fmt.Errorf("find the payment of refund %s: %w", number, err)
	}
	if p == nil {
		return nil, nil
	}
	return &models.Refund{PaymentID: p.ID, Payment: p, Number: number, Amount: row.Amount}, nil
}
