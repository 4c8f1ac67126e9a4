package admin_test

import (
	"strconv"
	"testing"

	"xiaopu/internal/books/bills"
	"xiaopu/internal/service/sheets"
	"xiaopu/internal/shop/digital"
	"xiaopu/internal/tests/shoptest"
)

func TestFileInputsStateTheLimitsOfTheirRoutes(t *testing.T) {
	t.Parallel()
	shop := shoptest.Start(t)
	owner := shop.Owner()
	for _, c := range []struct {
		page, input string
		bytes       int
	}{
		{importPath, "#file", sheets.MaxFileBytes},
		{"/admin/orders/tracking", "#file", sheets.MaxFileBytes},
		{importPath + "/pictures", "#zip", sheets.MaxZipBytes},
		{"/admin/bills", "#file", bills.MaxFileBytes},
		{"/admin/products/variants/1", "#keys_file", digital.MaxKeysFileBytes},
		{"/admin/products/variants/1", "#file", digital.MaxFileBytes},
	} {
		if got := owner.Get(c.page).Find(c.input).AttrOr("data-max-mb", ""); got != strconv.Itoa(c.bytes>>20) {
			t.Errorf("%s on %s allows %q MB, want %d", c.input, c.page, got, c.bytes>>20)
		}
	}
}
