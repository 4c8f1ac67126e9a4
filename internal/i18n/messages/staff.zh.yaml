staff.owner_only: 这件事只有店主能做。
staff.ask_owner: 这个订单有事等店主处理，发货前请先问店主。
