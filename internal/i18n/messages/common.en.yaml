input.required: This is required.
input.too_long: Use at most {{.Max}} characters.
input.bad_text: This holds characters that cannot be saved. Please type it again.
input.amount: Enter an amount, such as 12.50.
input.amount_precision: An amount has at most two decimals.
input.amount_range: An amount cannot be more than ¥100000000.00.
input.amount_zero: The amount must be at least ¥0.01.
input.check_fields: Something needs correcting. Please see the marked fields.
