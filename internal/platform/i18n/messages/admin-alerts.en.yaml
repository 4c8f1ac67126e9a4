admin.alerts: Alerts
admin.alerts.lead: The shop tells you when an order is paid, a refund is asked for, money needs you or stock runs low. Alerts hold no shopper's name, phone or address.
admin.alerts.add: Add a channel
admin.alerts.edit: Edit
admin.alerts.try: Send a test
admin.alerts.tried: The test message was sent. See whether it arrived.
admin.alerts.save: Save
admin.alerts.saved: Saved. Send a test to see that it works.
admin.alerts.delete: Delete this channel
admin.alerts.delete_hint: It gets no more alerts, not even those that are waiting.
admin.alerts.delete_confirm: Delete it
admin.alerts.deleted: Deleted.
admin.alerts.works: Working
admin.alerts.failing: Failing
admin.alerts.untried: Not tried yet
admin.alerts.paused: "Paused: no alerts are ticked"
admin.alerts.last_success: "Last success: {{.Time}}"
admin.alerts.last_failure: "Last failure: {{.Time}}"
admin.alerts.code: Error code {{.Code}}
admin.alerts.waiting: "Alerts waiting: {{.Number}}. Each is retried for two days."
admin.alerts.kinds: Tell me about
admin.alerts.name: Name
admin.alerts.url: Address (webhook URL)
admin.alerts.secret: Signing key
admin.alerts.kept: Hidden. Leave blank to keep it
admin.alerts.retype: The address, key or password that you typed is not shown again. Please enter it once more.
admin.alerts.sender: Send from
admin.alerts.password: App password
admin.alerts.host: SMTP server
admin.alerts.recipient: Send to
admin.alerts.as_sender: Blank means the sender
admin.alerts.user: User name
admin.alerts.port: Port
admin.alerts.port_hint: Blank means the usual one
admin.alerts.security: Encryption
admin.alerts.security.tls: SSL/TLS (port 465, the usual)
admin.alerts.security.starttls: STARTTLS (port 587, not for 163 Mail)
admin.alerts.security.plain: None (this machine only)

admin.alerts.medium.dingtalk: DingTalk
admin.alerts.medium.dingtalk.how: In a DingTalk group's settings, add a custom robot with signing turned on. Paste its address, and the key that starts with SEC.
admin.alerts.medium.wecom: WeCom
admin.alerts.medium.wecom.how: In a WeCom group's settings, add a group robot, and paste its address.
admin.alerts.medium.feishu: Feishu
admin.alerts.medium.feishu.how: In a Feishu group's settings, add a custom bot with signature checks turned on. Paste its address and key.
admin.alerts.medium.bark: Bark (iPhone)
admin.alerts.medium.bark.how: Open Bark and copy the address on its first page, as in https://api.day.app/KEY. Sample text after the key does no harm.
admin.alerts.medium.mail: E-mail
admin.alerts.medium.mail.how: Turn on SMTP in your mailbox's settings and make an app password. QQ Mail and 163 Mail do not take the one that you sign in with.
admin.alerts.medium.webhook: Your own program (webhook)
admin.alerts.medium.webhook.how: The shop posts signed JSON to this address. Choose a key of at least 16 characters, and give your program the same. See docs/api.md for the format.
