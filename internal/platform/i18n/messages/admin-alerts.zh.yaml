admin.alerts: 消息提醒
admin.alerts.lead: 有人付款、申请退款、款项要你决定或库存快没了，店铺会马上告诉你。提醒里没有顾客的姓名、电话和地址。
admin.alerts.add: 添加提醒方式
admin.alerts.edit: 修改
admin.alerts.try: 发一条测试
admin.alerts.tried: 测试消息已发出，请看看收到没有。
admin.alerts.save: 保存
admin.alerts.saved: 已保存。发一条测试，看看能不能收到。
admin.alerts.delete: 删除这个提醒方式
admin.alerts.delete_hint: 删除后这里不再收到提醒，还没发出的也不再发。
admin.alerts.delete_confirm: 确认删除
admin.alerts.deleted: 已删除。
admin.alerts.works: 正常
admin.alerts.failing: 发送失败
admin.alerts.untried: 还没发过
admin.alerts.paused: 没有勾选任何提醒，已暂停
admin.alerts.last_success: 上次成功：{{.Time}}
admin.alerts.last_failure: 上次失败：{{.Time}}
admin.alerts.code: 错误码 {{.Code}}
admin.alerts.waiting: "{{.Number}} 条提醒等待发送，两天内会自动重试。"
admin.alerts.kinds: 提醒我这些事
admin.alerts.name: 备注名
admin.alerts.url: 推送地址（Webhook）
admin.alerts.secret: 签名密钥
admin.alerts.kept: 已保存的不再显示，留空则不变
admin.alerts.retype: 为了保密，刚才填的地址、密钥或授权码不会显示，请再填一次。
admin.alerts.sender: 发件邮箱
admin.alerts.password: 授权码或密码
admin.alerts.host: 发信服务器（SMTP）
admin.alerts.recipient: 收件邮箱
admin.alerts.as_sender: 留空则同发件邮箱
admin.alerts.user: 登录名
admin.alerts.port: 端口
admin.alerts.port_hint: 留空则用常用端口
admin.alerts.security: 加密方式
admin.alerts.security.tls: SSL/TLS（端口 465，最常用）
admin.alerts.security.starttls: STARTTLS（端口 587，163 邮箱不能用）
admin.alerts.security.plain: 不加密（仅限本机）

admin.alerts.medium.dingtalk: 钉钉
admin.alerts.medium.dingtalk.how: 在钉钉群的设置里添加“自定义”机器人，安全设置选“加签”，再把 Webhook 地址和 SEC 开头的密钥粘贴到下面。
admin.alerts.medium.wecom: 企业微信
admin.alerts.medium.wecom.how: 在企业微信群的设置里添加群机器人（消息推送），把它的 Webhook 地址粘贴到下面。
admin.alerts.medium.feishu: 飞书
admin.alerts.medium.feishu.how: 在飞书群的设置里添加“自定义机器人”，打开“签名校验”，再把地址和密钥粘贴到下面。
admin.alerts.medium.bark: Bark（iPhone）
admin.alerts.medium.bark.how: 打开 Bark，复制首页的推送地址，例如 https://api.day.app/设备码。后面带着示例文字也没关系。
admin.alerts.medium.mail: 邮件
admin.alerts.medium.mail.how: 在邮箱的设置里开启 SMTP 并生成授权码。QQ 邮箱和 163 邮箱都要填授权码，不是登录密码。
admin.alerts.medium.webhook: 自己的程序（Webhook）
admin.alerts.medium.webhook.how: 店铺把带签名的 JSON 发到这个地址。密钥由你来定，至少 16 个字符，两边填同一个。格式见 docs/api.md。
