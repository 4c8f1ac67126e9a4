coupons.unknown: There is no such coupon. Please check the code.
coupons.not_yet: This coupon starts on {{.Day}}.
coupons.over: This coupon has expired.
coupons.used_up: This coupon has been used up.
coupons.used_by_phone: One phone number can use this coupon only {{.Limit}} time(s), counting unpaid orders.
