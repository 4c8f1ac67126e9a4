sheets.too_many_columns: 文件里有一行超过 {{.Max}} 列，不像是表格。
sheets.too_much_text: 这个表格的内容太多，一次处理不了，没有做任何改动。请拆成几份分别导入；如果是 xlsx，也可以只把要用的工作表另存为 CSV。
sheets.exports_busy: 已经有 {{.Max}} 个表格正在下载，请等其中一个完成后再试。
admin.sheets.refused_many: 表格有 {{.Number}} 处错误，没有做任何改动。下面只列出前 {{.Shown}} 处，改正后请重新上传。
