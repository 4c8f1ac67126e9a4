api.no_route: 没有这个接口。全部接口见 /api/v1/openapi.json。
api.no_token: "请带上请求头 Authorization: Bearer 令牌。"
api.wrong_token: 令牌不对，或已被撤销。
api.lacks_scope: 这个令牌没有 {{.Scope}} 权限。
api.too_many_calls: 这个令牌调用太频繁，请 {{.Count}} 秒后再试。
api.too_many_wrong_tokens: 这个地址用错令牌的次数太多，请 {{.Count}} 秒后再试。
api.key_reused: 这个 Idempotency-Key 已用于另一个请求，本次没有做任何修改。
api.bad_cursor: cursor 不是这个列表给出的 next_cursor。
api.sku_repeated: lines 里 {{.SKU}} 出现了两次。
api.unknown_sku: 没有编码为 {{.SKU}} 的商品。
api.stock_not_counted: 这个规格不计库存，请先在商品页填写库存。
api.stock_too_large: 库存已有 {{.Left}}，不能超过 {{.Max}}。
api.stock_short: 库存只有 {{.Left}}，不能减成负数。
audit.price_changes: 修改了价格
audit.stock_changes: 修改了库存
