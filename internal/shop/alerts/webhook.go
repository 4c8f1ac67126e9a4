package alerts

import (
	"encoding/hex"
	"net/http"
	"strconv"
	"time"

	"xiaopu/internal/platform/i18n"
	"xiaopu/models"
)

// webhookBody is a promise to other people's programs: docs/api.md describes it.
type webhookBody struct {
	Alerts []webhookAlert `json:"alerts"`
}

type webhookAlert struct {
	ID        string               `json:"id"`
	Kind      models.AlertKind     `json:"kind"`
	Test      bool                 `json:"test"`
	Time      time.Time            `json:"time"`
	Text      string               `json:"text"`
	URL       string               `json:"url"`
	Order     string               `json:"order,omitempty"`
	TotalFen  *int64               `json:"total_fen,omitempty"`
	DeliverOn string               `json:"deliver_on,omitempty"`
	Attention models.AttentionKind `json:"attention,omitempty"`
	Stock     *int                 `json:"stock,omitempty"`
}

func webhookPayload(batch []models.Alert, origin string, lang i18n.Language) (body webhookBody) {
	for _, alert := range batch {
		entry := webhookAlert{
			ID: alert.EventID, Kind: alert.Kind, Test: alert.Test, Time: alert.CreatedAt.UTC(),
			Text: sentence(alert, lang), URL: origin + path(alert), Order: alert.OrderNumber, Attention: alert.Attention, DeliverOn: alert.DeliverOn,
		}
		switch alert.Kind {
		case models.AlertPaid, models.AlertRefundRequest, models.AlertReturnSent, models.AlertShipped, models.AlertCancelled, models.AlertRefunded:
			entry.TotalFen = new(int64(alert.Amount))
		case models.AlertLowStock:
			entry.Stock = &alert.Stock
		default:
		}
		body.Alerts = append(body.Alerts, entry)
	}
	return body
}

func signWebhook(header http.Header, secret string, body []byte, now time.Time) {
	stamp := strconv.FormatInt(now.Unix(), 10)
	header.Set("Xiaopu-Timestamp", stamp)
	header.Set("Xiaopu-Signature", hex.EncodeToString(mac(secret, stamp+"."+string(body))))
}
