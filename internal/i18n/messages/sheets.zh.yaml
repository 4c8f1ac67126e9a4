sheets.imported: 导入完成：新增 {{.Added}} 条，更新 {{.Updated}} 条，{{.Unchanged}} 条没有变化。
sheets.imported_ignoring: "{{.Done}}以下几列无法识别，已忽略：{{.Columns}}。"
sheets.refused:
  other: 表格有 {{.Count}} 处错误，没有导入任何内容。{{.First}}
sheets.in_row: 第 {{.Row}} 行：{{.Cause}}
sheets.in_cell: 第 {{.Row}} 行“{{.Column}}”列：{{.Cause}}
sheets.too_large: 文件超过 {{.Max}} MB，请拆成几份分别导入。
sheets.too_many_rows: 表格超过 {{.Max}} 行，请拆成几份分别导入。
sheets.long_line: 文件里有一行超过 1 MB，不像是商品表格。
sheets.not_utf8: 文件不是 UTF-8 编码。请在 Excel 或 WPS 里点“另存为”，类型选“CSV UTF-8”，再导入新文件。
sheets.workbook: 这是工作簿，不是 CSV 文件。请在 Excel 或 WPS 里点“另存为”，类型选“CSV UTF-8”，再导入新文件。
sheets.no_header: 没有找到表头。表格需要有一行列名，例如：商品编码,商品名称,价格,库存
sheets.column_twice: “{{.First}}”和“{{.Second}}”两列意思相同，请只保留一列。
sheets.quotes: 第 {{.Row}} 行：英文双引号的位置不对或没有配对。请用双引号括住整个单元格，里面的双引号要写两遍。
sheets.cell_count: 表头有 {{.Columns}} 列，这一行却有 {{.Cells}} 列。请检查是否漏了分隔符；含逗号的单元格要用英文双引号括起来。
sheets.scientific: 表格软件把这一格变成了 {{.Value}}，原来的数字可能已经丢失。请把这一列设为“文本”格式，再重新填写。
