status.pending: Unpaid
status.confirming: Confirming
status.paid: Paid
status.shipped: Shipped
status.completed: Completed
status.cancelled: Cancelled
status.refunded: Refunded

orders.not_found: This order was not found. Check that the link is complete.
orders.cannot_ship: Only a paid order can be shipped, and this one is “{{.Status}}”.
