package wechat

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"xiaopu/payment"
)

// refusalError is a reply whose status is not one of success. It leaves out
// WeChat Pay's own words, which may echo the request.
type refusalError struct {
	Status int    // The HTTP status.
	Code   string // Such as NO_AUTH. Empty if the reply names none.
	// Signed is set when the reply verified. Otherwise anybody may have written it.
	Signed bool
}

// codeShape keeps an unsigned reply from writing what it likes into a log.
var codeShape = regexp.MustCompile(`^\w{1,64}$`)

func newRefusal(status int, body []byte, signed bool) *refusalError {
	refusal := &refusalError{Status: status, Signed: signed}
	var fields struct {
		Code string `json:"code"`
	}
	if json.Unmarshal(body, &fields) == nil && codeShape.MatchString(fields.Code) {
		refusal.Code = fields.Code
	}
	return refusal
}

func (e *refusalError) Error() string {
	text := strings.TrimSpace(fmt.Sprintf("wechat: WeChat Pay answered %d %s", e.Status, e.Code))
	if !e.Signed {
		text += " (unsigned)"
	}
	return text
}

// Unwrap returns the refusal's payment.Cause.
func (e *refusalError) Unwrap() error {
	switch {
	case e.isRetryable():
		return payment.CauseAlipayFault
	case e.Status == http.StatusUnauthorized:
		return payment.CauseOurSignature
	case e.Code == "NO_AUTH":
		return payment.CauseNoContract
	case e.Code == "APPID_MCHID_NOT_MATCH", e.Code == "MCH_NOT_EXISTS":
		return payment.CauseSellerAccount
	case e.isDefinite():
		return payment.CauseBadRequest
	case e.Code != "" && !e.Signed:
		return payment.CauseReplySignature
	}
	return payment.CauseBadReply
}

// isRetryable reports whether the call may have taken effect, or would if repeated.
func (e *refusalError) isRetryable() bool {
	return e.Status >= http.StatusInternalServerError || e.Status == http.StatusTooManyRequests ||
		slices.Contains([]string{"SYSTEM_ERROR", "BANK_ERROR", "FREQUENCY_LIMITED", "STATEMENT_CREATING"}, e.Code)
}

// isDefinite reports whether WeChat Pay has signed that the call had no effect.
func (e *refusalError) isDefinite() bool {
	return e.Signed && e.Code != "" && e.Status >= http.StatusBadRequest && e.Status != http.StatusUnauthorized && !e.isRetryable()
}

// refusalCode returns the code of a definite refusal, and "" for any other error or none.
func refusalCode(err error) string {
	if refusal, ok := errors.AsType[*refusalError](err); ok && refusal.isDefinite() {
		return refusal.Code
	}
	return ""
}

func newCallError(cause payment.Cause, format string, args ...any) error {
	return fmt.Errorf("wechat: %w: %w", cause, fmt.Errorf(format, args...))
}
