admin.title: "{{.Shop}}后台"
admin.back: 返回
admin.search: 搜索
admin.optional: 选填
admin.stale_form: 这个页面是在上次登录时打开的，刚才的操作没有执行。请返回，刷新页面后再试。

admin.nav.label: 后台导航
admin.nav.home: 首页
admin.nav.orders: 订单
admin.nav.attention: 待处理
admin.nav.products: 商品
admin.nav.more: 更多
admin.pager.label: 翻页
admin.pager.previous: 上一页
admin.pager.next: 下一页

admin.error.missing: 没有找到
admin.error.failed: 没能完成
admin.error.go_home: 回到后台首页

admin.sign_in: 登录
admin.sign_in.lead: 登录店铺后台
admin.sign_in.name: 用户名
admin.sign_in.password: 密码
admin.sign_in.forgot: 忘记密码？
admin.sign_in.reset: 用户名是 admin，密码在店铺第一次启动时显示过一次。要重设密码，请在运行店铺的电脑上执行：
admin.sign_out: 退出登录
admin.signed_out: 已退出登录。

admin.more.shop: 查看店铺
admin.more.account: 账号：{{.Name}}
admin.password: 修改密码
admin.password.lead: 修改后，其他手机和电脑上的登录会自动退出。
admin.password.current: 当前密码
admin.password.new: 新密码（至少 8 个字符）
admin.password.repeat: 再输一遍新密码
admin.password.changed: 密码已修改，其他设备已退出登录。

admin.home.title: 现在要做的事
admin.home.closed: 店铺已暂停接单，顾客现在不能下单。
admin.home.alerts_fail: 消息提醒发不出去，你可能会错过新订单。
admin.home.see_all: 查看全部（{{.Total}}）
admin.home.to_decide: 款项待处理
admin.home.to_decide.title: 这些钱等你决定
admin.home.to_ship: 待发货
admin.home.to_ship.title: 等你发货
admin.home.to_ship.none: 没有待发货的订单。
admin.home.low_stock: 库存不足
admin.home.low_stock.title: 快卖完了
admin.home.low_stock.none: 没有快卖完的商品。
admin.home.low_stock.more: 还有更多，去商品里查看
admin.more.money: 收款与促销
admin.more.links: 收定金、补差价，发个链接就行
admin.more.coupons: 满减或打折
admin.more.bills: 和{{.Provider}}账单逐笔核对
admin.more.setup: 打理店铺
admin.more.shipping: 各地运费、包邮和到店自提
admin.more.alerts: 有订单时马上通知你
admin.more.settings: 店名、公告、联系方式、暂停接单
admin.more.privacy: 数据与隐私
