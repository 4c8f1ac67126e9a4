package sandbox

import (
	"time"
)

// appFault is something wrong with the merchant's OpenAPI app. Alipay reports it
// signed and under the method's own node, where it looks like a refusal of the call.
type appFault int

// The faults that a test can play.
const (
	appSound       appFault = iota
	appNotOnline            // Still under review: isv.not-online-app.
	appKeyMismatch          // Alipay holds another public key for it: isv.invalid-signature.
)

// billFault is a reason why Alipay has no true bill for the merchant.
type billFault int

// The faults that a test can play.
const (
	billSound            billFault = iota
	billTypeNotSupported           // The merchant has had no real trade yet: TYPE_NOT_SUPPORTED.
	billSample                     // Alipay's test gateway serves one bill of 2016 for any day.
)

func (f appFault) refusal() error {
	switch f {
	case appNotOnline:
		return insufficientConditions.withDetail("isv.not-online-app", "应用未上线")
	case appKeyMismatch:
		return invalidArguments.withDetail("isv.invalid-signature", "验签出错，建议检查签名字符串或签名私钥与应用公钥是否匹配")
	case appSound:
	}
	return nil
}

// sampleBill returns the bill of another account and another day.
func sampleBill() bill {
	start := time.Date(2016, 4, 5, 0, 0, 0, 0, chinaTime)
	noon := start.Add(12 * time.Hour)
	return newBill("20880000000000000156", start, start.Add(billReadyAfter), []movement{{
		tradeNo: "2016040521001004000000000001", outTradeNo: "SAMPLE0001", subject: "示例商品",
		createdAt: noon, at: noon, amount: 1000, fee: -fee(1000),
	}})
}
