backups.title: 备份
backups.hint: 每天自动备份，可下载保存
backups.about: 店铺每天自动备份一次，保留最近 7 份，磁盘紧张时会少留几份。备份和店铺在同一台服务器上，请每周下载一份，存到别处。
backups.private: 备份里有订单、商品、图片、顾客的地址电话，以及在“收款方式”里填写的密钥，请勿发给别人。配置文件和其中的密钥不在备份里，请另外保存。
backups.take: 立即备份
backups.take_and_download: 备份并下载
backups.taken: 已备份。
backups.list: 已有的备份
backups.none: 还没有备份。店铺启动一小时后会自动备份。
backups.download: 下载
backups.kind.daily: 每日自动
backups.kind.manual: 手动
backups.kind.before-format: 升级前
backups.kind.before-restore: 恢复前
backups.restore: 如何恢复
backups.restore_how: 先停止店铺，再在服务器上运行“xiaopu restore 备份文件 --config 配置文件”。备份之后的订单、发货和退款记录不会保留，漏掉的款项会在对账时找回。
backups.gone: 这份备份已不在服务器上，请重新备份。
backups.short.backup: 磁盘空间不足，没有备份。备份需要 {{.Needed}}，即使删掉旧备份也只有 {{.Free}}。请给磁盘扩容，或删掉服务器上别的文件，至少再腾出 {{.Missing}}。
backups.short.copy: 这个磁盘放不下备份：需要 {{.Needed}}，只剩 {{.Free}}。请换一个磁盘，或至少再腾出 {{.Missing}}。
backups.short.restore: 磁盘空间不足，没有恢复，数据没有改动。恢复需要 {{.Needed}}，只剩 {{.Free}}。请给磁盘扩容，或把数据文件夹里 backups 下的旧备份移走，至少再腾出 {{.Missing}} 后重试。
backups.short.reserve: 磁盘快满了，不够恢复备份并继续营业：需要 {{.Needed}}，只剩 {{.Free}}。请给磁盘扩容，或删掉服务器上别的文件，至少再腾出 {{.Missing}}。在这之前，请先下载一份备份存到别处。
