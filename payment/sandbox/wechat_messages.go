package sandbox

import (
	"cmp"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"time"
)

const probePrefix = "WECHATPAY/SIGNTEST/"

type weChatNotification struct {
	ID           string         `json:"id"`
	CreateTime   string         `json:"create_time"`
	ResourceType string         `json:"resource_type"`
	EventType    string         `json:"event_type"`
	Summary      string         `json:"summary"`
	Resource     sealedResource `json:"resource"`
}

type sealedResource struct {
	OriginalType   string `json:"original_type"`
	Algorithm      string `json:"algorithm"`
	Ciphertext     string `json:"ciphertext"`
	AssociatedData string `json:"associated_data"`
	Nonce          string `json:"nonce"`
}

func (*weChatGateway) resends() []time.Duration {
	const s, m, h = time.Second, time.Minute, time.Hour
	return []time.Duration{15 * s, 15 * s, 30 * s, 3 * m, 10 * m, 20 * m, 30 * m, 30 * m, 30 * m, h, 3 * h, 3 * h, 3 * h, 6 * h, 6 * h}
}

// returnURL adds nothing to the merchant's address: WeChat Pay signs no return.
func (*weChatGateway) returnURL(t trade, _ time.Time) (string, error) { return t.Links.Return, nil }

// notification reports the end of the refund that n names, or else the payment.
func (g *weChatGateway) notification(t trade, n notice, now time.Time) (callback, error) {
	message := weChatNotification{ID: n.NotifyID, CreateTime: weChatTime(now), ResourceType: "encrypt-resource"}
	address := t.Links.Notify
	var err error
	if n.RefundNo == "" {
		t.WeChatRefunds = nil // A resend tells the same news, whatever came after.
		message.EventType, message.Summary = "TRANSACTION.SUCCESS", "支付成功"
		message.Resource, err = g.seal("transaction", g.describeTrade(t))
	} else {
		r := t.weChatRefund(n.RefundNo)
		address, message.EventType, message.Summary = r.NotifyURL, "REFUND."+string(r.End), "退款结果"
		message.Resource, err = g.seal("refund", struct {
			refundDetails
			MerchantID string       `json:"mchid"`
			Status     RefundStatus `json:"refund_status"`
		}{describeRefund(t, r, r.EndsAt), g.keys.MerchantID, r.End})
	}
	if err != nil {
		return callback{}, err
	}
	body, err := json.Marshal(message)
	if err != nil {
		return callback{}, err
	}
	header, err := g.signatureHeader(string(body), now)
	if err != nil {
		return callback{}, err
	}
	header.Set("Content-Type", "application/json")
	return callback{address: address, header: header, body: string(body), judgedByStatus: true}, nil
}

func (g *weChatGateway) seal(kind string, resource any) (sealedResource, error) {
	plain, err := json.Marshal(resource)
	if err != nil {
		return sealedResource{}, err
	}
	nonce := randomHex(g.sealer.NonceSize())
	sealed := g.sealer.Seal(nil, []byte(nonce), plain, []byte(kind))
	return sealedResource{
		OriginalType: kind, Algorithm: "AEAD_AES_256_GCM", Ciphertext: base64.StdEncoding.EncodeToString(sealed),
		AssociatedData: kind, Nonce: nonce,
	}, nil
}

// probeWeChat plays WeChat Pay's test of the merchant's signature check. It says
// that a trade was paid, whether or not it was, under a signature that starts
// WECHATPAY/SIGNTEST/. It returns nil only if the merchant answers with a refusal.
func (c *Cashier) probeWeChat(ctx context.Context, outTradeNo string) error {
	t, err := c.weChatBook.find("", outTradeNo)
	if err != nil {
		return err
	}
	now := c.now()
	t.Closed, t.Paid, t.PaidAt = false, cmp.Or(t.Paid, t.Amount), now
	message, err := c.weChat.notification(t, notice{NotifyID: randomHex(34)}, now)
	if err != nil {
		return err
	}
	message.header.Set("Wechatpay-Signature", probePrefix+message.header.Get("Wechatpay-Signature")[len(probePrefix):])
	err = c.notifier.post(ctx, message)
	switch {
	case err == nil:
		return errors.New("the merchant accepted a wrong signature")
	case errors.Is(err, errRefusedByStatus):
		return nil
	}
	return err
}
