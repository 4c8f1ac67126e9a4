status.pending: 待付款
status.confirming: 确认中
status.paid: 待发货
status.shipped: 已发货
status.completed: 已完成
status.cancelled: 已取消
status.refunded: 已退款

orders.not_found: 没有找到这个订单，请检查链接是否完整。
orders.cannot_ship: 只有待发货的订单可以发货，这个订单现在是“{{.Status}}”。
