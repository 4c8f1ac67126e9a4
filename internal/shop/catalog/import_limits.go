package catalog

import "xiaopu/models"

var maxLengths = func() map[Field]int {
	most := map[Field]int{FieldSKU: maxSKU, FieldName: maxName, FieldDescription: maxDescription, FieldCategory: maxCategory}
	for i := range models.MaxOptions {
		most[OptionName(i)], most[OptionValue(i)] = maxOptionName, maxVariantName
	}
	return most
}()

// MaxLength returns the most characters that a Row's SKU or free text may have, and zero for any other field.
func MaxLength(field Field) int { return maxLengths[field] }
