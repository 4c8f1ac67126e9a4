units.unknown_sku: 这个订单里没有商品“{{.SKU}}”。
units.not_a_count: 请用整数填写件数。
units.too_many: 现在最多只能选 {{.Max}} 件。
units.most: 最多 {{.Max}} 件
units.none_chosen: 请至少选一件商品。
units.by_hand_has_number: 自己送不需要单号。要走快递，请用“确认发货”；否则请清空单号。
units.number_used: 这个订单已经有一个包裹用了这个单号。
units.cannot_replace: 这个订单现在不能补发。
units.replacement_short: “{{.Name}}”的库存不够补发，请先补库存。
units.choose_parcel: 这个订单有几个包裹，请在订单页选择要更正的那一个。
changed.order.units: 这个订单里待发、已发或退回的件数变了。
parcel.by_hand: 商家配送
admin.event.part_shipped: 发出了一部分商品
admin.event.part_picked_up: 顾客取走了一部分商品
admin.event.completed.withdrawal: 没有要发的商品了，订单完成
timeline.part_shipped: 商家发出了一部分商品
timeline.part_picked_up: 已取走一部分商品
timeline.completed.withdrawal: 没有要发的商品了，订单完成

units.waiting: 待发 {{.Units}}
units.to_pick_up: 待取 {{.Units}}
units.held: 暂停 {{.Units}}
units.sent: 已发 {{.Units}}
units.picked_up: 已取 {{.Units}}
units.withdrawn: 不再发 {{.Units}}
units.withdrawn.shopper: 已退款 {{.Units}}，不再发货
units.returned: 已退货 {{.Units}}
parcel.numbered: 包裹 {{.Number}}
parcel.replacement: 补发
parcel.picked_up: 已取货
parcel.sent_together: 和前一个包裹一起发出，商品列在那里。
parcel.track: 查物流
parcel.unsent: 还没发的商品
parcel.not_picked_up: 还没取的商品
standing.part_shipped.title: 已发出一部分
standing.part_shipped.text: 其余的商品，店主会另外发出。
standing.delivering.title: 商家已送出
standing.delivering.text: 这一单由商家自己配送，没有快递单号。

admin.standing.part_shipped: 部分发货
admin.standing.part_held: 部分暂停
admin.standing.units_left: 还有 {{.Units}} 件可以交给顾客。
admin.standing.by_hand: 这一单是自己送的，没有快递单号。
admin.ship.next: 下一单：{{.Name}}
admin.ship.choose: 选择这次发的商品
admin.ship.some_held: 有 {{.Units}} 件在等退款结果，先不要装。其余的可以发。
admin.ship.some_withdrawn: 这个订单退过 ¥{{.Amount}}，有 {{.Units}} 件不用再发。请按下面的件数装。
admin.ship.local: 同城配送，不用填单号。
admin.ship.by_carrier: 改用快递
admin.ship.by_hand: 自己送，不走快递
admin.ship.by_hand_yes: 确认已自己送出
admin.ship.done_by_hand: 已记为自己送出。
admin.hand_over.choose: 选择这次取走的商品
admin.chat.shipped: 你好，订单 {{.Number}} 已发货：{{.Parcels}}。
admin.chat.part_shipped: 你好，订单 {{.Number}} 先发出了一部分：{{.Parcels}}。
admin.chat.with_link: "{{.Text}}查看订单：{{.Link}}"
