input.required: 请填写这一项。
input.too_long: 最多 {{.Max}} 个字。
input.bad_text: 含有无法保存的字符，请重新输入。
input.amount: 请填写金额，例如 12.50。
input.amount_precision: 金额最多两位小数。
input.amount_range: 金额不能超过 ¥100000000.00。
input.amount_zero: 金额至少为 ¥0.01。
input.check_fields: 有内容需要修改，请查看标出的地方。
