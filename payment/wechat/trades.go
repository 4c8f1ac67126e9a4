package wechat

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"regexp"
	"time"

	"xiaopu/payment"
)

// trade is what a query's reply and a notification both say of a trade.
type trade struct {
	AppID         string `json:"appid"`
	MchID         string `json:"mchid"`
	OutTradeNo    string `json:"out_trade_no"`
	TransactionID string `json:"transaction_id"`
	State         string `json:"trade_state"`
	SuccessTime   string `json:"success_time"`
	Amount        amount `json:"amount"`
}

// tradeStatuses maps trade_state. Any other is passed on as it is.
var tradeStatuses = map[string]payment.TradeStatus{
	"NOTPAY":     payment.WaitBuyerPay,
	"USERPAYING": payment.WaitBuyerPay,
	"PAYERROR":   payment.WaitBuyerPay, // One attempt failed, and the trade is not closed.
	"CLOSED":     payment.TradeClosed,
	"SUCCESS":    payment.TradeSuccess,
	"REFUND":     payment.TradeSuccess, // Paid, with a refund begun whose size it does not say.
}

// Query asks where a trade stands. The answer says nothing of refunds.
func (c *Client) Query(ctx context.Context, outTradeNo string) (payment.Report, error) {
	if err := checkTradeNumber(outTradeNo); err != nil {
		return payment.Report{}, newCallError(payment.CauseBadRequest, "%w", err)
	}
	var answer trade
	text, err := c.get(ctx, tradePath(outTradeNo)+"?mchid="+c.mchID, &answer)
	switch {
	case isUnknownTrade(err):
		return payment.Report{OutTradeNo: outTradeNo, Status: payment.TradeNotExist, Raw: text, Text: text}, nil
	case err != nil:
		return payment.Report{}, err
	case answer.OutTradeNo != outTradeNo:
		return payment.Report{}, newCallError(payment.CauseBadReply, "the reply is about another trade")
	}
	report, err := c.readTrade(answer)
	if err != nil {
		return payment.Report{}, newCallError(payment.CauseBadReply, "%w", err)
	}
	report.Raw, report.Text = text, text
	return report, nil
}

// Close ends an unpaid trade, and may be repeated. For a paid one it returns
// an error, whose code varies: query after any error.
func (c *Client) Close(ctx context.Context, outTradeNo string) (payment.Report, error) {
	if err := checkTradeNumber(outTradeNo); err != nil {
		return payment.Report{}, newCallError(payment.CauseBadRequest, "%w", err)
	}
	params := struct {
		MchID string `json:"mchid"`
	}{MchID: c.mchID}
	text, err := c.post(ctx, tradePath(outTradeNo)+"/close", params, nil)
	switch {
	case isUnknownTrade(err):
		return payment.Report{OutTradeNo: outTradeNo, Status: payment.TradeNotExist, Raw: text, Text: text}, nil
	case err != nil:
		return payment.Report{}, err
	}
	const closed = "204 No Content" // The reply has no body to keep.
	return payment.Report{OutTradeNo: outTradeNo, Status: payment.TradeClosed, Raw: closed, Text: closed}, nil
}

func (c *Client) readTrade(t trade) (payment.Report, error) {
	if t.OutTradeNo == "" || !codeShape.MatchString(t.State) {
		return payment.Report{}, errors.New("out_trade_no or trade_state is missing")
	}
	report := payment.Report{
		OutTradeNo: replaceUnprintable(t.OutTradeNo), TradeNo: replaceUnprintable(t.TransactionID),
		Status: cmp.Or(tradeStatuses[t.State], payment.TradeStatus(t.State)), Amount: t.Amount.Total,
		OtherSeller: contradicts(t.MchID, c.mchID) || contradicts(t.AppID, c.appID),
	}
	if !report.Paid() { // An unpaid trade may lack all the rest.
		return report, nil
	}
	if t.MchID == "" || t.AppID == "" {
		return payment.Report{}, errors.New("a paid trade names no mchid or appid")
	}
	if contradicts(t.Amount.Currency, currency) {
		return payment.Report{}, errors.New("amount.currency is not " + currency)
	}
	if err := checkAmount("amount.total", t.Amount.Total); err != nil {
		return payment.Report{}, err
	}
	report.HasPaymentTime = t.SuccessTime != ""
	if paidAt, err := time.Parse(time.RFC3339, t.SuccessTime); err == nil { // An unreadable time never blocks a payment.
		report.PaidAt = paidAt.UTC()
	}
	return report, nil
}

func contradicts(named, expected string) bool { return named != "" && named != expected }

func isUnknownTrade(err error) bool { return refusalCode(err) == "ORDER_NOT_EXIST" }

func tradePath(outTradeNo string) string {
	return "/v3/pay/transactions/out-trade-no/" + url.PathEscape(outTradeNo)
}

var tradeNumber = regexp.MustCompile(`^[\w|*-]{6,32}$`)

func checkTradeNumber(number string) error {
	if !tradeNumber.MatchString(number) {
		return errors.New("out_trade_no must be 6 to 32 letters, digits or _-|*")
	}
	return nil
}
