doctor.title: Payment check-up
doctor.more: Keys, address, certificates and backups
doctor.intro: The full check-up calls {{.Provider}}, and calls the shop at its public address. It takes up to 15 seconds, makes no order and moves no money.
doctor.run: Run all checks
doctor.run_again: Check again
doctor.local_only: Below are only the checks that need no network.
doctor.last_passed: "Last passed: {{.Time}}"
doctor.restart: After a change to config.yaml, restart the shop and check again.
doctor.summary: "Failed: {{.Failures}}. Warnings: {{.Warnings}}. Passed: {{.Passes}}."
doctor.status.pass: Pass
doctor.status.warning: Warning
doctor.status.failure: Failure

doctor.config.bad: The configuration does not load, so the shop cannot start.
doctor.config.bad.remedy: Correct each key that is named below. If you have no config file yet, run xiaopu init.
doctor.database.bad: The database cannot be used.
doctor.database.bad.remedy: Check that the disk is not full and that this user may write to data_dir. With PostgreSQL, check that it is running.
doctor.sandbox: The shop is in test mode, and takes no real money.
doctor.sandbox.remedy: To go live, connect an account on the admin pages, under More › Payment methods. Or rename the present config.yaml, run xiaopu init and restart the shop. Products and settings stay.
doctor.test_gateway: This is Alipay's test gateway, where no real money moves.
doctor.test_gateway.remedy: To go live, empty this key and use your real application's APPID and keys.
doctor.keys.ok: The keys can be read.
doctor.keys.bad: A key or certificate cannot be read.
doctor.keys.bad.remedy: Copy it again, from its first character to its last, or give its file's path.
doctor.own_key.ok: Alipay's public key is not your own.
doctor.own_key.bad: Your application's own public key stands in place of Alipay's.
doctor.own_key.bad.remedy: Shoppers could pay, but the shop could not confirm it. On Alipay's open platform, under 开发设置 › 接口加签方式, copy 支付宝公钥 (with certificates, 支付宝公钥证书) into this key.
doctor.cert.ok: The certificate is good until {{.Date}}.
doctor.cert.soon: The certificate expires on {{.Date}}.
doctor.cert.soon.remedy: Before then, renew it on Alipay's open platform and replace the three certificate files.
doctor.cert.expired: The certificate expired on {{.Date}}.
doctor.cert.expired.remedy: Renew it on Alipay's open platform now, and replace the three certificate files.
doctor.address.ok: The address {{.URL}} suits {{.Provider}}.
doctor.address.private: "{{.URL}} is a loopback or private address, which {{.Provider}} cannot reach."
doctor.address.private.remedy: Use a filed domain that the internet can reach, such as https://shop.example.com, or no notification will arrive.
doctor.address.http: "{{.URL}} does not use HTTPS."
doctor.address.http.remedy: Shoppers' addresses and your password travel unencrypted. Turn on HTTPS, and start the address with https://.
doctor.proxy.untrusted: The address is https, but the shop serves no HTTPS itself and trusts no proxy.
doctor.proxy.untrusted.remedy: Behind nginx, set this key to [127.0.0.1], or everybody counts as one address and a stranger's wrong passwords keep you out too. With no proxy, set tls.auto to true.

doctor.gateway.ok: "{{.Provider}} accepts the shop's signature, and its answer verifies."
doctor.gateway.unreachable: "{{.Provider}} did not answer."
doctor.gateway.unreachable.remedy: Check that the server is online and that its clock is right. This key is normally empty.
doctor.gateway.bad_reply: The answer did not look like {{.Provider}}'s.
doctor.gateway.bad_reply.remedy: This key is normally empty. If it is right, {{.Provider}} may be under maintenance, so check again later.
doctor.gateway.reply_signature: Alipay's answer did not verify.
doctor.gateway.reply_signature.remedy: Copy this key from Alipay again. Alipay's public key differs for each application, and is not your application's own.
doctor.gateway.alipay_fault: "{{.Provider}} has a fault of its own."
doctor.gateway.alipay_fault.remedy: Nothing needs changing. Check again in a few minutes.
doctor.gateway.our_signature: Alipay does not accept the shop's signature.
doctor.gateway.our_signature.remedy: A private key must match the public key or certificate that you gave Alipay. Copy an MD5 key from the merchant site again.
doctor.gateway.sign_type: Alipay does not accept this signature type.
doctor.gateway.sign_type.remedy: For OpenAPI, choose RSA2 on Alipay's open platform. For WAP, use the type in your contract, MD5 or RSA.
doctor.gateway.no_contract: Alipay does not know this merchant, or it has no contract.
doctor.gateway.no_contract.remedy: Check this key, and check with Alipay that the application is online and its contract is in force.
doctor.gateway.app_offline: Alipay says that your application is not online yet.
doctor.gateway.app_offline.remedy: Look at the application on Alipay's open platform. Submit it for review if you have not, then wait until it is approved and online. Nothing in the shop needs changing.
doctor.gateway.seller_account: The seller account does not belong to your contract.
doctor.gateway.seller_account.remedy: Give the e-mail address or phone number of the Alipay account that signed it.
doctor.gateway.shop_address: Alipay cannot use the shop's address.
doctor.gateway.shop_address.remedy: Use a short address that the internet can reach, such as https://shop.example.com.
doctor.gateway.bad_request: "{{.Provider}} refused the call."
doctor.gateway.bad_request.remedy: Check the server's clock. If that is right, send the technical detail to {{.Provider}}'s merchant support.
doctor.clock.ok: The server's clock agrees with {{.Provider}}'s.
doctor.clock.off: The server's clock is {{.Minutes}} min away from {{.Provider}}'s.
doctor.clock.off.remedy: Payment links would expire early or late. Run sudo timedatectl set-ntp true on the server.
doctor.clock.unknown: The clock could not be compared with {{.Provider}}'s.
doctor.clock.unknown.remedy: No answer gave the time. Check again once {{.Provider}} answers.

doctor.route.ok: A notification to {{.URL}} reaches this shop directly.
doctor.route.redirect: "{{.URL}} redirects (HTTP {{.Status}})."
doctor.route.redirect.remedy: No redirect is followed by {{.Provider}}. Give the address that it leads to, minding https and www.
doctor.route.not_started: It is not yet known whether {{.URL}} reaches this shop.
doctor.route.not_started.remedy: The shop has no database in use yet. Start it with xiaopu serve or sudo systemctl start xiaopu, and check again.
doctor.route.unreachable: "{{.URL}} cannot be reached."
doctor.route.unreachable.remedy: Check that the shop is running, that the domain points to this server, that the port is right and that the firewall lets it in.
doctor.route.stranger: Something other than this shop answers at {{.URL}} (HTTP {{.Status}}).
doctor.route.stranger.remedy: Check that the shop is running with this config, that the proxy leads to it, and that no CDN or firewall challenges requests under /pay/.
doctor.tls.ok: The HTTPS certificate is good until {{.Date}}.
doctor.tls.soon: The HTTPS certificate expires on {{.Date}}.
doctor.tls.soon.remedy: Renew it before then. If it should renew itself, look in the log for why it has not.
doctor.tls.expired: The HTTPS certificate expired on {{.Date}}.
doctor.tls.expired.remedy: Renew it now. Until then neither shoppers nor notifications get through.
doctor.tls.bad: The shop's HTTPS certificate is not trusted.
doctor.tls.bad.remedy: Install one that is in date, names this domain and has its whole chain. A self-signed one will not do.

doctor.unverified.ok: No notification failed to verify in the last two days.
doctor.unverified.some: "Notifications that failed to verify in the last two days: {{.Number}}."
doctor.unverified.some.remedy: If shoppers have paid and their orders do not show it, copy this key from Alipay again. If orders are fine, strangers sent these, and the shop refused them.
doctor.disk.ok: The disk has {{.Free}} free.
doctor.disk.low: The disk has only {{.Free}} free.
doctor.disk.low.remedy: With a full disk the shop takes no orders. Delete files that you do not need, or enlarge the disk.
doctor.disk.unknown: The free disk space is not known.
doctor.disk.unknown.remedy: Check by hand that the data folder's disk has 1 GB free.
doctor.room.ok: The disk has room to restore a backup.
doctor.room.short: To restore a backup and go on selling takes {{.Needed}} of disk, and {{.Free}} is free.
doctor.room.short.remedy: Enlarge the disk, or delete other files from the server, to gain at least {{.Missing}}. The shop removes its own old backups.
doctor.offsite.off: Backups are kept only on this server, and would be lost with it.
doctor.offsite.off.remedy: Under More › Backups, set up off-site backups, or download one each week.
doctor.field: Payment methods › {{.Name}}
doctor.backup.ok: The last backup was at {{.Time}}.
doctor.backup.old: The last backup, at {{.Time}}, is over two days old.
doctor.backup.old.remedy: A running shop backs up daily. Check that it runs and that the disk has room, and take a copy now on the admin's backup page.
doctor.backup.none: No backup was found.
doctor.backup.none.remedy: The shop backs up an hour after it starts, and then daily. The admin's backup page takes one now. If there is none after a day, look in the log.
doctor.config.missing: This key is still empty.
doctor.config.missing.remedy: Fill it in, in the config file. The comment beside it says where to find it.

doctor.provider: the payment provider
doctor.wechat.own_key.ok: This is a public key, and not your own.
doctor.wechat.own_key.bad: Your own public key stands in place of WeChat Pay's.
doctor.wechat.own_key.bad.remedy: On WeChat Pay's merchant platform, under 账户中心 › API安全, download 微信支付公钥 (pub_key.pem) and give it here.
doctor.wechat.certificate: This is a certificate, not the WeChat Pay public key.
doctor.wechat.certificate.remedy: Platform certificates are not supported. On WeChat Pay's merchant platform, under 账户中心 › API安全, apply for 微信支付公钥 (pub_key.pem) and give it here.
doctor.wechat.http: "{{.URL}} does not use HTTPS, so WeChat Pay cannot be used."
doctor.wechat.http.remedy: WeChat Pay notifies only https addresses. Turn on HTTPS, and start the address with https://.
doctor.wechat.our_signature: WeChat Pay does not accept the shop's signature.
doctor.wechat.our_signature.remedy: private_key (apiclient_key.pem) and serial_no must be of one API certificate that is in date and belongs to mch_id. The server's clock must be right too.
doctor.wechat.reply_signature: WeChat Pay's answer did not verify.
doctor.wechat.reply_signature.remedy: Download the WeChat Pay public key again under 账户中心 › API安全, and check public_key_id and the server's clock. A merchant on platform certificates must first switch to the public key there.
doctor.wechat.no_contract: WeChat Pay says that this merchant has no permission.
doctor.wechat.no_contract.remedy: Check the merchant number, and check under 产品中心 on the merchant platform that your products are open and the account is not restricted.
doctor.wechat.seller_account: WeChat Pay does not know this merchant, or the AppID is not bound to it.
doctor.wechat.seller_account.remedy: Check mch_id and app_id, and bind them under 产品中心 › AppID账号管理 on the merchant platform.
doctor.wechat.unverified.ok: No WeChat Pay notification failed to verify in the last two days.
doctor.wechat.unverified.some: "WeChat Pay notifications that failed to verify in the last two days: {{.Number}}."
doctor.wechat.unverified.some.remedy: If paid orders are slow to show it, check api_v3_key and this key. For seven days after a switch from platform certificates this is normal, and the shop finds those payments by asking. If orders are fine, nothing needs doing.
