doctor.title: 收款体检
doctor.more: 检查密钥、网址、证书和备份
doctor.intro: 完整体检会联系{{.Provider}}，并从店铺的网址访问一次店铺，最多十几秒。不会产生订单，也不会扣款。
doctor.run: 开始完整体检
doctor.run_again: 再查一次
doctor.local_only: 下面只是不用联网的几项。
doctor.last_passed: 上次通过：{{.Time}}
doctor.restart: 改完 config.yaml 后要重启店铺，再查一次。
doctor.summary: "{{.Failures}} 项未通过，{{.Warnings}} 项提醒，{{.Passes}} 项通过。"
doctor.status.pass: 通过
doctor.status.warning: 提醒
doctor.status.failure: 未通过

doctor.config.bad: 配置文件有错，店铺无法启动
doctor.config.bad.remedy: 请改正下面列出的每一项。还没有配置文件的话，运行 xiaopu init。
doctor.database.bad: 数据库用不了
doctor.database.bad.remedy: 请检查磁盘是否已满、当前用户能否读写 data_dir；用 PostgreSQL 的话，检查它是否在运行。
doctor.sandbox: 店铺在测试模式，不会收到真实付款
doctor.sandbox.remedy: 要正式收款，请到后台的“更多 › 收款方式”接入账户；或把现有的 config.yaml 改个名字，再运行 xiaopu init 并重启店铺。商品和设置都会保留。
doctor.test_gateway: 用的是支付宝的沙箱网关，收到的不是真钱
doctor.test_gateway.remedy: 正式收款时请把这一项留空，并换成正式应用的 APPID 和密钥。
doctor.keys.ok: 密钥的格式正确
doctor.keys.bad: 密钥或证书读不出来
doctor.keys.bad.remedy: 请从头到尾完整地重新复制一遍，或改填文件的路径。
doctor.own_key.ok: 支付宝公钥没有错填成应用公钥
doctor.own_key.bad: 支付宝公钥错填成了你自己的应用公钥
doctor.own_key.bad.remedy: 这样顾客能付款，店铺却确认不了。请到支付宝开放平台的“开发设置 › 接口加签方式”，复制“支付宝公钥”（证书模式是“支付宝公钥证书”）填到这一项。
doctor.cert.ok: 证书有效期到 {{.Date}}
doctor.cert.soon: 证书将在 {{.Date}} 到期
doctor.cert.soon.remedy: 请在到期前到支付宝开放平台更新证书，并换掉三个证书文件。
doctor.cert.expired: 证书已在 {{.Date}} 过期
doctor.cert.expired.remedy: 请马上到支付宝开放平台更新证书，并换掉三个证书文件。
doctor.address.ok: 店铺网址 {{.URL}} 符合{{.Provider}}的要求
doctor.address.private: "{{.URL}} 是本机或内网地址，{{.Provider}}访问不到"
doctor.address.private.remedy: 请改成已备案、外网能打开的网址，例如 https://shop.example.com，否则收不到付款通知。
doctor.address.http: "{{.URL}} 没有用 HTTPS"
doctor.address.http.remedy: 顾客的地址和你的密码会明文传输。请启用 HTTPS，并把网址改成 https:// 开头。
doctor.proxy.untrusted: 网址是 https，但小铺自己没开 HTTPS，也没填反向代理的地址
doctor.proxy.untrusted.remedy: 前面有 nginx 的话，请把这一项填成 [127.0.0.1]，否则所有人都算作同一个地址，别人输错密码会连累你登录不了。没有 nginx 的话，请把 tls.auto 改成 true。

doctor.gateway.ok: "{{.Provider}}接受店铺的签名，回复也通过了验证"
doctor.gateway.unreachable: 连不上{{.Provider}}
doctor.gateway.unreachable.remedy: 请检查服务器能否上网、时间是否正确。这一项一般留空。
doctor.gateway.bad_reply: 收到的回复不像是{{.Provider}}的
doctor.gateway.bad_reply.remedy: 这一项一般留空。如果没有填错，可能是{{.Provider}}在维护，请稍后再查。
doctor.gateway.reply_signature: 支付宝的回复没通过验证
doctor.gateway.reply_signature.remedy: 请从支付宝重新复制这一项。每个应用的支付宝公钥都不同，也不要填成应用公钥。
doctor.gateway.alipay_fault: "{{.Provider}}那边出了故障"
doctor.gateway.alipay_fault.remedy: 设置不用改，请过几分钟再查。
doctor.gateway.our_signature: 支付宝不认店铺的签名
doctor.gateway.our_signature.remedy: 私钥要与你上传给支付宝的应用公钥（或证书）是一对；MD5 密钥则请从商家平台重新复制。
doctor.gateway.sign_type: 支付宝不接受这种签名方式
doctor.gateway.sign_type.remedy: OpenAPI 请在开放平台把加签方式设为 RSA2；WAP 请改成签约时的那种（MD5 或 RSA）。
doctor.gateway.no_contract: 支付宝不认识这个应用，或它还没有签约
doctor.gateway.no_contract.remedy: 请核对这一项，并到支付宝确认应用已上线、支付产品已签约且未到期。
doctor.gateway.app_offline: 支付宝说你的应用还没有上线
doctor.gateway.app_offline.remedy: 请到支付宝开放平台查看这个应用：还没提交就提交审核，正在审核就等审核通过并上线。店铺这边不用改。
doctor.gateway.seller_account: 收款账号与签约的商户对不上
doctor.gateway.seller_account.remedy: 请改成签约的那个支付宝账号（邮箱或手机号）。
doctor.gateway.shop_address: 店铺的网址不符合支付宝的要求
doctor.gateway.shop_address.remedy: 请改成简短、外网能打开的网址，例如 https://shop.example.com。
doctor.gateway.bad_request: "{{.Provider}}拒绝了这次请求"
doctor.gateway.bad_request.remedy: 请检查服务器的时间。仍然不行的话，把技术细节发给{{.Provider}}商家客服。
doctor.clock.ok: 服务器的时间与{{.Provider}}一致
doctor.clock.off: 服务器的时间与{{.Provider}}相差 {{.Minutes}} 分钟
doctor.clock.off.remedy: 付款链接会提前或推迟失效。请在服务器上运行 sudo timedatectl set-ntp true，打开自动对时。
doctor.clock.unknown: 没能与{{.Provider}}对时
doctor.clock.unknown.remedy: "{{.Provider}}没有回复时间。等连得上{{.Provider}}后再查一次。"

doctor.route.ok: 发到 {{.URL}} 的通知能直达本店
doctor.route.redirect: "{{.URL}} 会跳转到别处（HTTP {{.Status}}）"
doctor.route.redirect.remedy: "{{.Provider}}不跟随跳转。请改填跳转后的网址，留意 https 和 www。"
doctor.route.not_started: 还不能确认 {{.URL}} 通到本店
doctor.route.not_started.remedy: 店铺还没有可用的数据库。请先启动店铺（xiaopu serve，或 sudo systemctl start xiaopu），再查一次。
doctor.route.unreachable: 打不开 {{.URL}}
doctor.route.unreachable.remedy: 请确认店铺正在运行、域名指向这台服务器、端口没写错，并且云服务器的安全组放行了这个端口。
doctor.route.stranger: 在 {{.URL}} 应答的不是本店（HTTP {{.Status}}）
doctor.route.stranger.remedy: 请确认店铺正用这份配置运行、反向代理指向它，并且 CDN 或防火墙不拦截 /pay/ 开头的请求。
doctor.tls.ok: HTTPS 证书有效期到 {{.Date}}
doctor.tls.soon: HTTPS 证书将在 {{.Date}} 到期
doctor.tls.soon.remedy: 请在到期前续期。如果是自动续期的，请在日志里查看它为什么没成功。
doctor.tls.expired: HTTPS 证书已在 {{.Date}} 过期
doctor.tls.expired.remedy: 请马上续期，否则顾客打不开店铺，也收不到付款通知。
doctor.tls.bad: 店铺的 HTTPS 证书不受信任
doctor.tls.bad.remedy: 请换成没过期、与域名一致、带完整证书链的证书。不能用自签名证书。

doctor.unverified.ok: 最近两天没有验证失败的通知
doctor.unverified.some: 最近两天有 {{.Number}} 条通知没通过验证
doctor.unverified.some.remedy: 如果有顾客付了款而订单没变，请从支付宝重新复制这一项。如果订单都正常，那只是别人乱发的，店铺已经拒收。
doctor.disk.ok: 磁盘还剩 {{.Free}}
doctor.disk.low: 磁盘只剩 {{.Free}}
doctor.disk.low.remedy: 磁盘满了就不能接单。请删掉用不着的文件，或给磁盘扩容。
doctor.disk.unknown: 查不到磁盘的剩余空间
doctor.disk.unknown.remedy: 请自己确认数据文件夹所在的磁盘还剩 1 GB 以上。
doctor.room.ok: 磁盘的空间够恢复备份
doctor.room.short: 恢复备份并继续营业需要 {{.Needed}} 磁盘空间，现在只剩 {{.Free}}
doctor.room.short.remedy: 请给磁盘扩容，或删掉服务器上别的文件，至少再腾出 {{.Missing}}。旧备份店铺会自己删。
doctor.offsite.off: 备份只存在这台服务器上，服务器坏了会一起丢失
doctor.offsite.off.remedy: 请到“更多 › 备份”设置异地备份，或每周下载一份存到别处。
doctor.field: 收款方式 › {{.Name}}
doctor.backup.ok: 最近一次备份在 {{.Time}}
doctor.backup.old: 最近一次备份在 {{.Time}}，已超过两天
doctor.backup.old.remedy: 店铺运行时每天自动备份。请确认它在运行、磁盘没满，并在后台的备份页点“立即备份”。
doctor.backup.none: 还没有找到备份
doctor.backup.none.remedy: 店铺启动一小时后会自动备份，以后每天一次。也可以在后台的备份页点“立即备份”。一天后仍然没有的话，请查看日志。
doctor.config.missing: 这一项还没有填
doctor.config.missing.remedy: 请在配置文件里填上它。每一项旁边的注释写着去哪里找。

doctor.provider: 支付平台
doctor.wechat.own_key.ok: 填的是公钥，也没有错填成商户自己的
doctor.wechat.own_key.bad: 微信支付公钥错填成了商户自己的公钥
doctor.wechat.own_key.bad.remedy: 请到微信支付商户平台的“账户中心 › API安全”，下载“微信支付公钥”（pub_key.pem）填到这一项。
doctor.wechat.certificate: 这里填的是证书，不是微信支付公钥
doctor.wechat.certificate.remedy: 小铺不支持平台证书。请到微信支付商户平台的“账户中心 › API安全”，申请并下载“微信支付公钥”（pub_key.pem）填到这一项。
doctor.wechat.http: "{{.URL}} 没有用 HTTPS，不能用微信支付收款"
doctor.wechat.http.remedy: 微信支付只向 https 网址发通知。请启用 HTTPS，并把网址改成 https:// 开头。
doctor.wechat.our_signature: 微信支付不认店铺的签名
doctor.wechat.our_signature.remedy: private_key（apiclient_key.pem）和 serial_no 要出自同一张没过期的商户API证书，证书要属于 mch_id 这个商户号。服务器的时间也要准。
doctor.wechat.reply_signature: 微信支付的回复没通过验证
doctor.wechat.reply_signature.remedy: 请到商户平台的“账户中心 › API安全”重新下载微信支付公钥，并核对 public_key_id 和服务器的时间。还在用平台证书的商户，要先在那里换成微信支付公钥。
doctor.wechat.no_contract: 微信支付说这个商户没有权限
doctor.wechat.no_contract.remedy: 请核对商户号，并到商户平台的“产品中心”确认支付产品已开通、商户没有被限制。
doctor.wechat.seller_account: 微信支付不认识这个商户号，或它没有绑定这个 AppID
doctor.wechat.seller_account.remedy: 请核对 mch_id 和 app_id，并到商户平台的“产品中心 › AppID账号管理”把两者关联起来。
doctor.wechat.unverified.ok: 最近两天没有验证失败的微信支付通知
doctor.wechat.unverified.some: 最近两天有 {{.Number}} 条微信支付通知没通过验证
doctor.wechat.unverified.some.remedy: 如果顾客付款后订单迟迟不变，请核对 api_v3_key 和这一项。刚从平台证书换成公钥的七天里出现这种情况是正常的，店铺会自己查到这些付款。订单都正常的话，不用处理。
