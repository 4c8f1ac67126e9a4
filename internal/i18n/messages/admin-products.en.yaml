admin.products.search_hint: Name, category or SKU
admin.products.total:
  one: "{{.Count}} product"
  other: "{{.Count}} products"
admin.products.category: Category
admin.products.price: Price
admin.products.from: from ¥{{.Price}}
admin.products.variants: "{{.Number}} variants"
admin.products.on_sale: On sale
admin.products.off_sale: Off sale
admin.products.no_match: No product matches
admin.products.no_match_hint: Try another word. Products that are off sale are searched too.
admin.products.see_all: See all products
admin.products.none: No products yet
admin.products.none_hint: A name and a price are all that you need to start selling.

admin.stock.count: "{{.Stock}} in stock"
admin.stock.left: "{{.Stock}} left"
admin.stock.sold_out: Sold out
admin.stock.uncounted: Not counted

admin.product.new: New product
admin.product.edit: Edit product
admin.product.view: View
admin.product.name: Name
admin.product.category: Category (optional)
admin.product.category_hint: Pick one, or type a new one
admin.product.description: Description (optional)
admin.product.variants: Prices and stock
admin.product.stock_hint: A stock of 0 is sold out, and an empty one is not counted. What sells while this page is open stays sold when you save.
admin.product.row: Variant {{.Number}}
admin.product.variant: Variant name
admin.product.variant_hint: Such as 250 g
admin.product.sku: SKU
admin.product.sku_hint: Automatic
admin.product.price: Price (¥)
admin.product.list_price: List price
admin.product.stock: Stock
admin.product.no_limit: No limit
admin.product.remove: Remove this variant
admin.product.remove_hint: Once you save, shoppers can no longer buy it. Existing orders are not affected.
admin.product.add_variant: Add a variant
admin.product.on_sale: On sale
admin.product.on_sale_hint: Switch off and save to take it off sale. Existing orders are not affected.
admin.product.save: Save
admin.product.saved: The product is saved.
