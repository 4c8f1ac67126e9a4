sheets.imported: "Imported: {{.Added}} added, {{.Updated}} updated, {{.Unchanged}} unchanged."
sheets.imported_ignoring: "{{.Done}} These columns were not recognised and were ignored: {{.Columns}}."
sheets.refused:
  one: "Nothing was imported. {{.First}}"
  other: "Nothing was imported: the file has {{.Count}} mistakes. {{.First}}"
sheets.in_row: "Row {{.Row}}: {{.Cause}}"
sheets.in_cell: "Row {{.Row}}, column “{{.Column}}”: {{.Cause}}"
sheets.too_large: The file is larger than {{.Max}} MB. Split it and import each part.
sheets.too_many_rows: The file has more than {{.Max}} rows. Split it and import each part.
sheets.long_line: The file has a line longer than 1 MB, so it is not a table of products.
sheets.not_utf8: The file is not UTF-8 text. In Excel or WPS, choose Save As and the type “CSV UTF-8”, then import that file.
sheets.workbook: The file is a workbook, not CSV. In Excel or WPS, choose Save As and the type “CSV UTF-8”, then import that file.
sheets.no_header: "No header was found. The file needs a row that names its columns, such as: sku,name,price,stock"
sheets.column_twice: The columns “{{.First}}” and “{{.Second}}” mean the same. Keep one of them.
sheets.quotes: "Row {{.Row}}: A quotation mark is out of place or never closed. Put the whole cell in quotation marks, and double those inside it."
sheets.cell_count: The header has {{.Columns}} columns, but this row has {{.Cells}}. Look for a missing separator, and put a cell that holds a comma in quotation marks.
sheets.scientific: A spreadsheet has turned this into {{.Value}}, and digits may be lost. Format the column as text and enter it again.
