package openapi

import (
	"context"
	"net/http"
	"time"

	"xiaopu/models"
	"xiaopu/payment"
	"xiaopu/payment/bill"
	"xiaopu/payment/internal/wire"
)

var (
	_ payment.Driver       = (*Client)(nil)
	_ payment.ReturnReader = (*Client)(nil)
)

// refundGap is what Alipay requires between two refunds of one trade.
const refundGap = 3 * time.Second

// Capabilities declares the cashiers that the merchant has a contract for.
func (c *Client) Capabilities() payment.Capabilities {
	declared := payment.Capabilities{RefundGap: refundGap, BillReadyAfter: 9 * time.Hour, StartsOffline: true}
	if c.products != PageOnly {
		declared.Flows = append(declared.Flows, models.FlowPhone)
	}
	if c.products != WAPOnly {
		declared.Flows = append(declared.Flows, models.FlowDesktop)
	}
	return declared
}

// Start returns the cashier's address. With one contract, every flow leads to its cashier.
func (c *Client) Start(ctx context.Context, req payment.Request) (payment.Start, error) {
	req.Desktop = req.Flow == models.FlowDesktop
	address, err := c.CashierURL(ctx, req)
	return payment.Start{RedirectURL: address}, err
}

// ReadNotice is ReadNotification: Alipay signs nothing in the headers.
func (c *Client) ReadNotice(_ http.Header, body []byte) (payment.Notice, error) {
	report, err := c.ReadNotification(body)
	return payment.Notice{Report: report}, err
}

// Acknowledge answers a notification.
func (c *Client) Acknowledge(w http.ResponseWriter, accepted bool) { wire.Acknowledge(w, accepted) }

// ParseBill reads a trade bill or an account statement.
func (c *Client) ParseBill(file []byte) (*bill.Bill, error) { return bill.Parse(file) }
