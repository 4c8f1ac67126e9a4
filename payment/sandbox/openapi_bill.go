package sandbox

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"time"
)

const (
	billPath         = "/sandbox/openapi/bill"
	billLinkLifetime = 30 * time.Second
)

func (c *Cashier) answerBillQuery(req openAPIRequest) (any, error) {
	var content struct {
		Type string `json:"bill_type"`
		Date string `json:"bill_date"`
	}
	if err := req.readContent(&content); err != nil {
		return nil, err
	}
	day, err := time.ParseInLocation(time.DateOnly, content.Date, chinaTime)
	if err != nil || content.Type != "trade" {
		return nil, businessFailed.withDetail("INVALID_ARGUMENTS", "入参不合法: bill_type must be trade, and bill_date yyyy-MM-dd")
	}
	now := c.now()
	switch c.switches.get().billFault {
	case billTypeNotSupported:
		return nil, businessFailed.withDetail("TYPE_NOT_SUPPORTED", "此账单类型不支持下载")
	case billSound:
		if _, err := c.book.billRows(day, now); err != nil {
			return nil, err
		}
	case billSample:
	}
	if c.openAPI.origin == "" {
		return nil, errors.New("a bill has no address, because neither Origin nor NotifyOrigin is set")
	}
	link := url.Values{"date": {content.Date}, "expires": {strconv.FormatInt(now.Add(billLinkLifetime).UnixMilli(), 10)}}
	link.Set("token", c.openAPI.billToken(link))
	return struct {
		outcome
		URL string `json:"bill_download_url"`
	}{succeeded, c.openAPI.origin + billPath + "?" + link.Encode()}, nil
}

// billToken signs a link, so that the cashier need not remember any.
func (g *openAPIGateway) billToken(link url.Values) string {
	mac := hmac.New(sha256.New, g.billSecret)
	mac.Write([]byte(link.Get("date") + " " + link.Get("expires")))
	return hex.EncodeToString(mac.Sum(nil))
}

func (c *Cashier) downloadedBill(day time.Time) ([]byte, error) {
	if c.switches.get().billFault == billSample {
		return sampleBill().zip()
	}
	return c.Bill(day)
}

func (c *Cashier) serveBill(w http.ResponseWriter, r *http.Request) {
	link := r.URL.Query()
	day, dayErr := time.ParseInLocation(time.DateOnly, link.Get("date"), chinaTime)
	expires, expiresErr := strconv.ParseInt(link.Get("expires"), 10, 64)
	genuine := hmac.Equal([]byte(link.Get("token")), []byte(c.openAPI.billToken(link)))
	if dayErr != nil || expiresErr != nil || !genuine || c.now().UnixMilli() >= expires {
		http.Error(w, "This link is wrong or has expired.", http.StatusForbidden)
		return
	}
	zipped, err := c.downloadedBill(day)
	if err != nil {
		c.fail(w, r, err)
		return
	}
	w.Header().Set("Content-Type", "application/zip")
	w.Header().Set("Content-Disposition", `attachment; filename="`+c.account+"_"+dateStamp(day)+`.csv.zip"`)
	_, _ = w.Write(zipped) //nolint:gosec // A zip, and served as such.
}
