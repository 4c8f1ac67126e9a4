admin.products.search_hint: 名称、分类或商品编码
admin.products.total: 共 {{.Count}} 件商品
admin.products.category: 分类
admin.products.price: 售价
admin.products.from: ¥{{.Price}} 起
admin.products.variants: "{{.Number}} 个规格"
admin.products.on_sale: 在售
admin.products.off_sale: 已下架
admin.products.no_match: 没有找到相关商品
admin.products.no_match_hint: 换个词试试，下架的商品也搜得到。
admin.products.see_all: 查看全部商品
admin.products.none: 还没有商品
admin.products.none_hint: 填上名称和价格，就可以开卖了。

admin.stock.count: 库存 {{.Stock}}
admin.stock.left: 剩 {{.Stock}} 件
admin.stock.sold_out: 已售罄
admin.stock.uncounted: 不计库存

admin.product.new: 新增商品
admin.product.edit: 编辑商品
admin.product.view: 在店里查看
admin.product.name: 商品名称
admin.product.category: 分类（选填）
admin.product.category_hint: 选一个，或输入新的分类
admin.product.description: 商品详情（选填）
admin.product.variants: 价格和库存
admin.product.stock_hint: 库存填 0 是售罄，留空是不计库存。打开本页后卖出的数量，保存时会照常扣掉。
admin.product.row: 规格 {{.Number}}
admin.product.variant: 规格名称
admin.product.variant_hint: 如：250 克
admin.product.sku: 商品编码
admin.product.sku_hint: 留空自动生成
admin.product.price: 售价（元）
admin.product.list_price: 划线价
admin.product.stock: 库存
admin.product.no_limit: 不计
admin.product.remove: 删除这个规格
admin.product.remove_hint: 保存后删除，顾客不能再买它。已有的订单不受影响。
admin.product.add_variant: 添加规格
admin.product.on_sale: 上架出售
admin.product.on_sale_hint: 关掉并保存就是下架：顾客看不到它，已有的订单不受影响。
admin.product.save: 保存
admin.product.saved: 商品已保存。
