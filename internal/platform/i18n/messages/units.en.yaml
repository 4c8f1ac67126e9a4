units.unknown_sku: This order has no item “{{.SKU}}”.
units.not_a_count: Enter how many, as a whole number.
units.too_many: You can choose at most {{.Max}} now.
units.most: Up to {{.Max}}
units.none_chosen: Choose at least one item.
units.by_hand_has_number: Delivering by hand needs no number. Clear it, or ship with the carrier instead.
units.number_used: Another parcel of this order already has this number.
units.cannot_replace: Nothing of this order can be replaced now.
units.replacement_short: There is not enough “{{.Name}}” in stock for a replacement. Add stock first.
units.choose_parcel: This order has several parcels. Choose the one to correct on its page.
changed.order.units: The number of items waiting, sent or returned has changed.
parcel.by_hand: Delivered by the shop
admin.event.part_shipped: Some of the items were shipped
admin.event.part_picked_up: The shopper picked up some of the items
admin.event.completed.withdrawal: Completed, with nothing left to send
timeline.part_shipped: Some of the items were shipped
timeline.part_picked_up: Some of the items were picked up
timeline.completed.withdrawal: Completed, with nothing left to send

units.waiting: "{{.Units}} to ship"
units.to_pick_up: "{{.Units}} to pick up"
units.held: "{{.Units}} on hold"
units.sent: "{{.Units}} sent"
units.picked_up: "{{.Units}} picked up"
units.withdrawn: "{{.Units}} withdrawn"
units.withdrawn.shopper: "{{.Units}} refunded before shipping"
units.returned: "{{.Units}} returned"
parcel.numbered: Parcel {{.Number}}
parcel.replacement: Replacement
parcel.picked_up: Picked up
parcel.sent_together: Sent with the parcel above, which lists the items.
parcel.track: Track it
parcel.unsent: Not shipped yet
parcel.not_picked_up: Not picked up yet
standing.part_shipped.title: Partly shipped
standing.part_shipped.text: The shop will send the rest separately.
standing.delivering.title: Sent out by the shop
standing.delivering.text: The shop delivers this order itself, so it has no tracking number.

admin.standing.part_shipped: Partly shipped
admin.standing.part_held: Partly on hold
admin.standing.units_left: "Items that can still go: {{.Units}}."
admin.standing.by_hand: It went by hand, with no tracking number.
admin.ship.next: "Next order: {{.Name}}"
admin.ship.choose: Choose what goes now
admin.ship.some_held: Leave out the {{.Units}} on hold for a refund. The rest can go.
admin.ship.some_withdrawn: ¥{{.Amount}} of this order was refunded. Leave out the {{.Units}} withdrawn, and pack the quantities below.
admin.ship.local: A local delivery needs no tracking number.
admin.ship.by_carrier: Use a carrier instead
admin.ship.by_hand: Deliver by hand instead
admin.ship.by_hand_yes: Mark as sent by hand
admin.ship.done_by_hand: Marked as sent by hand.
admin.hand_over.choose: Choose what is taken now
admin.chat.shipped: "Hello, order {{.Number}} has shipped: {{.Parcels}}."
admin.chat.part_shipped: "Hello, part of order {{.Number}} has shipped: {{.Parcels}}."
admin.chat.with_link: "{{.Text}} See your order: {{.Link}}"
