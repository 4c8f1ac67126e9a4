sheets.too_many_columns: The file has a row of more than {{.Max}} columns, so it is not a table.
sheets.too_much_text: The file holds too much to handle at once, and nothing was changed. Split it and import each part. If it is a workbook, saving the one sheet as CSV may do.
sheets.exports_busy: "{{.Max}} spreadsheets are being downloaded already. Try again when one has finished."
admin.sheets.refused_many: Nothing was changed. The file has {{.Number}} mistakes, of which the first {{.Shown}} are below. Correct them and upload it again.
