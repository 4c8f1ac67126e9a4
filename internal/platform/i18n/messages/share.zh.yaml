share.button: 分享
share.product: 分享商品
share.shop: 分享店铺
share.code: 二维码
share.save_code: 长按保存二维码，发给朋友
share.poster: 带二维码的分享海报
share.save_on_desktop: 右键点图片，保存或复制给朋友
share.save_poster: 长按海报，保存或发给朋友
share.download: 保存海报
share.scan: 长按或扫码，进店选购
share.welcome: 欢迎光临
share.invitation: 进店逛逛
share.message: 发到群里的话
share.message_title: 【{{.Shop}}】{{.Name}}
share.message_was: （原价 ¥{{.Was}}）
share.copy: 复制文字和链接
share.copied: 已复制，去群里粘贴吧
share.sale_ends: 特价至 {{.Day}} {{.Clock}}
share.opens: "{{.Day}} {{.Clock}} 开售"
share.closes: "{{.Day}} {{.Clock}} 截单"
share.closed: 已截单
share.admin_hint: 生成海报和文字，发到群里或朋友圈
