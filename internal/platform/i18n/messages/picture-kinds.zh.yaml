images.rare_jpeg: 不支持这种 JPEG，它可能是印刷用的 CMYK 图。请另存为普通的（RGB）JPEG 或 PNG，或者截图后上传截图。
images.too_costly: 这张图片有 {{.Width}} × {{.Height}} 像素，按它的格式处理起来太占内存。请截图后上传截图，或者先缩小、裁成几段再上传。
pictures.expired: 有图片已经不在了，一周没有用到的图片会被清理。请去掉显示不出来的那张，再重新上传。
sheets.note.missing_pictures: 第 {{.Rows}} 行的商品详情里，有图片不在本店，导入后显示不出来：表格不带图片，一周没有用到的图片会被清理。导入后请打开这些商品，去掉那几张，再重新上传。
