admin.title: "{{.Shop}} admin"
admin.back: Back
admin.search: Search
admin.optional: Optional
admin.stale_form: That page was opened under an earlier sign-in, so nothing was done. Go back, reload it and try again.

admin.nav.label: Admin navigation
admin.nav.home: Home
admin.nav.orders: Orders
admin.nav.attention: To decide
admin.nav.products: Products
admin.nav.more: More
admin.pager.label: Pages
admin.pager.previous: Previous
admin.pager.next: Next

admin.error.missing: Not found
admin.error.failed: That did not work
admin.error.go_home: Back to the admin home

admin.sign_in: Sign in
admin.sign_in.lead: Sign in to run your shop
admin.sign_in.name: User name
admin.sign_in.password: Password
admin.sign_in.forgot: Forgot the password?
admin.sign_in.reset: "The user is admin, and the password was shown once, when the shop first started. To set a new one, run this on the computer that runs the shop:"
admin.sign_out: Sign out
admin.signed_out: You are signed out.

admin.more.shop: View the shop
admin.more.account: Signed in as {{.Name}}
admin.password: Change password
admin.password.lead: Changing it signs you out on every other phone and computer.
admin.password.current: Current password
admin.password.new: New password (at least 8 characters)
admin.password.repeat: New password again
admin.password.changed: The password is changed, and your other devices are signed out.

admin.home.title: To do now
admin.home.closed: The shop is closed, so shoppers cannot order.
admin.home.alerts_fail: Alerts are not getting through, so you may miss an order.
admin.home.see_all: See all {{.Total}}
admin.home.to_decide: To decide
admin.home.to_decide.title: Money that needs your decision
admin.home.to_ship: To ship
admin.home.to_ship.title: Orders to ship
admin.home.to_ship.none: Nothing to ship.
admin.home.low_stock: Low stock
admin.home.low_stock.title: Running out
admin.home.low_stock.none: Nothing is running out.
admin.home.low_stock.more: "There are more: see the products"
admin.more.money: Payments and offers
admin.more.links: Deposits and one-off sales
admin.more.coupons: An amount or a percentage off
admin.more.bills: Match the books with {{.Provider}}
admin.more.setup: Set up the shop
admin.more.shipping: Fees and free shipping
admin.more.alerts: Hear of an order at once
admin.more.settings: Name, contact and holidays
admin.more.privacy: Data and privacy
