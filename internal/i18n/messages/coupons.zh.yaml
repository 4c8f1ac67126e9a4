coupons.unknown: 没有这张优惠券，请检查是否输对了。
coupons.not_yet: 这张优惠券 {{.Day}} 起才能使用。
coupons.over: 这张优惠券已经过期。
coupons.used_up: 这张优惠券已经被用完了。
coupons.used_by_phone: 这张优惠券每个手机号限用 {{.Limit}} 次，未付款的订单也算一次。
