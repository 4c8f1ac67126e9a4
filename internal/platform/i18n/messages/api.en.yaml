api.no_route: The API has no such route. /api/v1/openapi.json lists them.
api.no_token: "Send the header Authorization: Bearer TOKEN."
api.wrong_token: The token is wrong, or has been revoked.
api.lacks_scope: The token lacks the scope {{.Scope}}.
api.too_many_calls:
  one: This token has made too many calls. Try again in a second.
  other: This token has made too many calls. Try again in {{.Count}} seconds.
api.too_many_wrong_tokens:
  one: Too many wrong tokens came from this address. Try again in a second.
  other: Too many wrong tokens came from this address. Try again in {{.Count}} seconds.
api.key_reused: This Idempotency-Key was used for a different request. Nothing was changed.
api.bad_cursor: The cursor is not a next_cursor of this list.
api.sku_repeated: The lines name {{.SKU}} twice.
api.unknown_sku: No product has the SKU {{.SKU}}.
api.stock_not_counted: This variant's stock is not counted. Enter a figure on its product's page first.
api.stock_too_large: The stock is {{.Left}}, and cannot rise above {{.Max}}.
api.stock_short: The stock is {{.Left}}, and cannot fall below zero.
audit.price_changes: changed a price
audit.stock_changes: changed stock
