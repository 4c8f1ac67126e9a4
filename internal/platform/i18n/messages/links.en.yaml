links.not_found: There is no such payment link. Check that the address is complete.
links.not_open: This link cannot be paid now. No order was placed and nothing was charged.
links.already_paid: This link has been paid, so it cannot be revoked. To give the money back, refund its order.

link.asks: "{{.Shop}} asks you to pay for"
link.until: Valid until
link.for: For
link.amount: Amount
link.own_order: See my order
link.visit_shop: Visit the shop
link.confirming.title: A payment is being confirmed
link.confirming.text: Please do not pay again. Look again in a while, or ask the shop.
link.paid.title: This has been paid
link.paid.text: A link takes one payment, so there is nothing more to pay.
link.refunded.title: This payment was refunded
link.refunded.text: The link is closed. If you still mean to pay, ask for a new link.
link.expired.title: This link has expired
link.expired.text: If you still mean to pay, ask the shop for a new link.
link.revoked.title: This link was revoked
link.revoked.text: The shop withdrew it. If you still mean to pay, ask for a new link.
timeline.cancelled.link_paid: Closed, because another order paid the payment link
timeline.cancelled.link_revoked: Closed, because the shop revoked the payment link

admin.links: Payment links
admin.links.about: "For a deposit, a difference in price or something unlisted: send the shopper a link. It lasts 7 days and takes one payment."
admin.links.title: What it is for (the shopper sees this)
admin.links.title_hint: "Such as: deposit for a gift box"
admin.links.amount: Amount in yuan
admin.links.asks_address: Ask for an address
admin.links.asks_address_hint: For something that you will ship. No shipping fee is added.
admin.links.create: Make the link and QR code
admin.links.made: Your links
admin.links.order: Order {{.Number}}
admin.links.code: The payment link's QR code
admin.links.save_code: Press and hold or right-click the code to save it, or copy the link
admin.links.address: Address
admin.links.address_asked: Asked for before paying
admin.links.address_not_asked: Not needed
admin.links.created: Made
admin.links.state.open: Unpaid
admin.links.state.confirming: Confirming
admin.links.state.paid: Paid
admin.links.state.refunded: Refunded
admin.links.state.expired: Expired
admin.links.state.revoked: Revoked
admin.links.about.confirming: A payment is being confirmed, and meanwhile the link takes no new one. See its order below.
admin.links.about.paid: It has been paid, and is closed.
admin.links.about.refunded: Its payment was refunded in full, and it is closed. To be paid, make a new link.
admin.links.about.expired: It has expired. To be paid, make a new link.
admin.links.about.revoked: It takes no more orders. To be paid, make a new link.
admin.links.revoke: Revoke this link
admin.links.revoke_question: The link and its QR code will stop working, and its unpaid orders will be cancelled. This cannot be undone.
admin.links.revoke_confirming: The payment that is being confirmed is not affected.
admin.links.revoke_yes: Revoke it
admin.links.revoked: The link is revoked.
admin.event.cancelled.link_paid: Cancelled, because another order paid the payment link
admin.event.cancelled.link_revoked: Cancelled, because the payment link was revoked
admin.links.purpose: For
admin.links.latest: Order, or when made
admin.links.sum: Amount
admin.link: Payment link
