package storefront_test

import (
	"testing"

	"xiaopu/internal/tests/shoptest"
)

func TestThePostersCaptionSuitsTheDevice(t *testing.T) {
	t.Parallel()
	visitor := shoptest.Start(t).Visitor()
	for _, path := range []string{"/share", "/share" + shoptest.TeaPath} {
		visitor.With("User-Agent", "Mozilla/5.0 (Windows NT 10.0)").Get(path).WantText("右键").WantNo("长按海报", "长按保存")
		visitor.With("User-Agent", "Mozilla/5.0 (iPhone) Mobile").Get(path).WantText("长按保存").WantNo("右键")
	}
}
