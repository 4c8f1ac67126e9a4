package ledger

import (
	"fmt"
	"strings"
	"time"

	"gorm.io/gorm"

	"xiaopu/internal/platform/db"
	"xiaopu/models"
)

// Anybody can send a message that fails to verify, so what is kept of them is bounded.
const (
	unverifiedKept  = 300
	unverifiedBytes = 8 << 10
)

func storeEvidence(tx *gorm.DB, trade tradeRecords, m message, verdict models.Verdict, now time.Time) (*models.Evidence, error) {
	evidence := &models.Evidence{
		Provider: m.provider, Source: m.source, Verdict: verdict,
		OutTradeNo: sanitizeText(m.OutTradeNo), TradeNo: sanitizeText(m.TradeNo), Status: sanitizeText(string(m.Status)), Amount: m.Amount,
		RefundNumber: sanitizeText(m.RefundNumber), RowKey: m.rowKey, RowAt: m.rowAt, Raw: []byte(m.Raw), Text: sanitizeText(m.Text), CreatedAt: now,
	}
	if trade.payment != nil {
		evidence.PaymentID, evidence.Provider = &trade.payment.ID, trade.payment.Interface.Provider()
	}
	if m.unverified {
		evidence.Raw = evidence.Raw[:min(len(m.Raw), unverifiedBytes)]
		evidence.Text = sanitizeText(string(evidence.Raw))
	}
	if err := db.Insert(tx, evidence); err != nil {
		return nil, fmt.Errorf("store evidence: %w", err)
	}
	if !m.unverified {
		return evidence, nil
	}
	newest := unverified(tx).Select("id").Order("id DESC").Limit(unverifiedKept)
	return evidence, unverified(tx).Where("id NOT IN (?)", newest).Delete(&models.Evidence{}).Error
}

// isReplay reports whether a message is already kept, and of a sort that could come
// without end: a return's link, a bill's row, a query's unchanged answer.
func isReplay(tx *gorm.DB, trade tradeRecords, m message, verdict models.Verdict) (bool, error) {
	var same *gorm.DB
	switch {
	case m.rowKey != nil:
		same = tx.Where("row_key = ?", m.rowKey)
	case m.source == models.SourceRefund && verdict == models.VerdictRefundAbnormal && !trade.namesOwnRefund:
		same = tx.Where("payment_id = ? AND verdict = ? AND refund_number = ?", trade.payment.ID, verdict, sanitizeText(m.RefundNumber))
	case m.source == models.SourceQuery && trade.payment != nil:
		same = tx.Where("payment_id = ? AND source = ? AND status = ? AND verdict = ?", trade.payment.ID, m.source, sanitizeText(string(m.Status)), verdict)
	case m.source != models.SourceReturn || m.unverified:
		return false, nil
	case verdict == models.VerdictReturned:
		return trade.payment.ReturnedAt != nil, nil
	default:
		same = tx.Where("verdict = ? AND text = ?", verdict, sanitizeText(m.Text))
	}
	var kept int64
	if err := same.Model(&models.Evidence{}).Count(&kept).Error; err != nil {
		return false, fmt.Errorf("look for the same evidence: %w", err)
	}
	return kept > 0, nil
}

// sanitizeText makes outside text fit for a text column. The raw bytes are kept beside it.
func sanitizeText(text string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\x00", "\uFFFD")
}

func unverified(conn *gorm.DB) *gorm.DB {
	return conn.Model(&models.Evidence{}).Where("verdict = ?", models.VerdictBadSignature)
}

// Unverified returns the newest messages that failed to verify, for diagnosis.
func Unverified(conn *gorm.DB, limit int) ([]models.Evidence, error) {
	var found []models.Evidence
	if err := unverified(conn).Order("id DESC").Limit(limit).Find(&found).Error; err != nil {
		return nil, fmt.Errorf("load the unverified messages: %w", err)
	}
	return found, nil
}

// EvidenceOf returns everything learned about an order's payments, oldest first.
func EvidenceOf(conn *gorm.DB, orderID int64) ([]models.Evidence, error) {
	var found []models.Evidence
	err := conn.Where("payment_id IN (SELECT id FROM payments WHERE order_id = ?)", orderID).Order("id").Find(&found).Error
	if err != nil {
		return nil, fmt.Errorf("load the evidence of order %d: %w", orderID, err)
	}
	return found, nil
}
