package wechat

import (
	"context"
	"crypto/sha1" //nolint:gosec // WeChat Pay chooses the hash.
	"encoding/hex"
	"fmt"
	"net/http"
	"strings"
	"time"

	"xiaopu/models"
	"xiaopu/payment"
	"xiaopu/payment/bill"
)

const downloadTimeout = time.Minute

// FetchBill downloads the trade bill of the day in China on which day falls, and checks it
// against the signed hash. payment.ErrNoBill means that nothing moved on that day: a
// bill that is still being made is another error, and worth asking for again.
func (c *Client) FetchBill(ctx context.Context, day time.Time) ([]byte, error) {
	var answer struct {
		DownloadURL string `json:"download_url"`
		HashType    string `json:"hash_type"`
		HashValue   string `json:"hash_value"`
	}
	_, err := c.get(ctx, "/v3/bill/tradebill?bill_date="+day.In(models.ChinaTime).Format(time.DateOnly)+"&bill_type=ALL", &answer)
	switch {
	case refusalCode(err) == "NO_STATEMENT_EXIST":
		return nil, payment.ErrNoBill
	case err != nil:
		return nil, err
	case !isWebAddress(answer.DownloadURL) || answer.HashType != "SHA1":
		return nil, newCallError(payment.CauseBadReply, "the reply has no download_url or no SHA1 hash")
	}
	file, err := c.download(ctx, answer.DownloadURL)
	if err != nil {
		return nil, fmt.Errorf("download the bill: %w", err)
	}
	hash := sha1.Sum(file) //nolint:gosec // WeChat Pay chooses the hash.
	if !strings.EqualFold(hex.EncodeToString(hash[:]), answer.HashValue) {
		return nil, newCallError(payment.CauseBadReply, "the bill does not match its hash")
	}
	return file, nil
}

// download signs its request. The reply is not signed.
func (c *Client) download(ctx context.Context, address string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, downloadTimeout)
	defer cancel()
	r, err := c.sendSigned(ctx, http.MethodGet, address, nil, bill.MaxBytes)
	if err != nil {
		return nil, err
	}
	if !r.succeeded() {
		return nil, newRefusal(r.status, r.body, false)
	}
	return r.body, nil
}
