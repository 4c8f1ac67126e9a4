share.button: Share
share.product: Share this product
share.shop: Share the shop
share.code: QR code
share.save_code: Press and hold the code to save or send it
share.poster: A poster with a QR code
share.save_on_desktop: Right-click the picture to save or copy it
share.save_poster: Press and hold the poster to save or send it
share.download: Save the poster
share.scan: Scan the code, or press and hold it
share.welcome: Welcome
share.invitation: Come and browse
share.message: A message for a group
share.message_title: "{{.Name}} · {{.Shop}}"
share.message_was: " (was ¥{{.Was}})"
share.copy: Copy the message
share.copied: Copied. Paste it into a chat
share.sale_ends: Sale ends {{.Day}}, {{.Clock}}
share.opens: Opens {{.Day}}, {{.Clock}}
share.closes: Order by {{.Day}}, {{.Clock}}
share.closed: Orders have closed
share.admin_hint: A poster and a message for your groups
