package catalog_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gorm.io/gorm"

	"xiaopu/internal/platform/fault"
	"xiaopu/internal/shop/catalog"
	"xiaopu/models"
)

func TestSearch(t *testing.T) {
	s := newShop(t)
	green := product("龙井（礼盒）", variant("LJ-50", "小罐", "1"), variant("LJ-100", "大罐", "0"))
	green.Category, green.Description = "绿茶", "100% Hangzhou"
	hidden := product("龙井 陈茶", variant("OLD", "", ""))
	hidden.Category, hidden.Status = "绿茶", models.ProductDraft
	for _, form := range []catalog.ProductForm{green, hidden, product("Éclair Tea", variant("E_1", "", ""))} {
		s.mustSave(form)
	}
	const longjing, eclair = "long-jing-li-he", "eclair-tea"
	for query, want := range map[catalog.Query][]string{
		{}:                                     {longjing, eclair},
		{Text: "龙井"}:                           {longjing},
		{Text: "（礼盒）"}:                         {longjing},
		{Text: "绿茶　大罐 HANGZHOU"}:               {longjing},
		{Text: "ｌｊ－５０"}:                        {longjing},
		{Text: "éCLAIR"}:                       {eclair},
		{Text: "龙井 tea"}:                       {longjing, eclair},
		{Text: "ｔｅａ 龙井"}:                       {longjing, eclair},
		{Text: "%"}:                            {longjing},
		{Text: "_"}:                            {eclair},
		{Text: `\`}:                            nil,
		{Text: "' OR @pattern ? --"}:           nil,
		{Text: "\x00tea"}:                      {eclair},
		{Text: "\xff"}:                         nil,
		{Text: "ｏｌｄ"}:                          nil,
		{Text: strings.Repeat("tea ", 50_000)}: {eclair},
		{Category: "lv-cha"}:                   {longjing},
		{Category: "lv-cha", Text: "ｔｅａ"}:      nil,
		{Category: "unknown"}:                  nil,
	} {
		listing, err := catalog.Browse(s.read, query)
		s.must(err)
		var got []string
		for _, p := range listing.Products {
			got = append(got, p.Slug)
		}
		if !slices.Equal(got, want) || listing.Total != len(want) {
			t.Errorf("%.40q in %q: got %v of %d, want %v", query.Text, query.Category, got, listing.Total, want)
		}
	}
	all, err := catalog.BrowseAll(s.read, catalog.Query{Text: "龙井"})
	s.must(err)
	if all.Total != 2 || all.Products[0].Status != models.ProductDraft {
		t.Errorf("the owner sees %+v", all)
	}
}

func TestPagesAreClamped(t *testing.T) {
	s := newShop(t)
	for i := range 25 {
		s.mustSave(product(fmt.Sprint("Tea ", i), variant("", "", "")))
	}
	for asked, want := range map[int]struct{ page, products int }{
		math.MinInt: {page: 1, products: 24},
		0:           {page: 1, products: 24},
		2:           {page: 2, products: 1},
		math.MaxInt: {page: 2, products: 1},
	} {
		got, err := catalog.Browse(s.read, catalog.Query{Page: asked})
		s.must(err)
		if got.Page != want.page || len(got.Products) != want.products || got.Pages != 2 || got.Total != 25 {
			t.Errorf("page %d: got page %d of %d with %d products", asked, got.Page, got.Pages, len(got.Products))
		}
	}
}

func TestShoppersSeeOnlyWhatIsOnSale(t *testing.T) {
	s := newShop(t)
	tea := product("Tea", variant("A", "a", ""), variant("B", "b", ""))
	cup := product("Cup", variant("C", "", ""))
	tea.Category, cup.Category, cup.Status = "Leaves", "Ware", models.ProductArchived
	tea, cup = s.mustSave(tea), s.mustSave(cup)
	ids := []int64{tea.Variants[0].ID, tea.Variants[1].ID, cup.Variants[0].ID}
	s.mustSell(ids[1], 1)
	tea.Variants[1].Remove = true
	s.mustSave(tea)

	variants, err := catalog.Variants(s.read, ids)
	if err != nil || len(variants) != 1 || variants[ids[0]].Product.Name != "Tea" {
		t.Errorf("variants: %+v, %v", variants, err)
	}
	for _, sku := range []string{"B", "C", "", "\x00"} {
		if _, err := catalog.VariantBySKU(s.read, sku); !fault.Is(err, fault.NotFound) {
			t.Errorf("SKU %q: %v", sku, err)
		}
	}
	if _, err := catalog.BySlug(s.read, "cup"); !fault.Is(err, fault.NotFound) {
		t.Errorf("archived product: %v", err)
	}
	if p, err := catalog.BySlug(s.read, "tea"); err != nil || len(p.Variants) != 1 || p.CategoryID == nil {
		t.Errorf("product: %+v, %v", p, err)
	}
	if shown, err := catalog.Categories(s.read); err != nil || len(shown) != 1 || shown[0].Name != "Leaves" {
		t.Errorf("categories: %+v, %v", shown, err)
	}
	if all, err := catalog.AllCategories(s.read); err != nil || len(all) != 2 {
		t.Errorf("all categories: %+v, %v", all, err)
	}
}

func TestDemo(t *testing.T) {
	s := newShop(t)
	s.must(s.write(func(tx *gorm.DB) error { return catalog.SeedDemo(tx, now) }))
	listing, err := catalog.Browse(s.read, catalog.Query{})
	s.must(err)
	if listing.Total < 10 {
		t.Fatalf("%d products", listing.Total)
	}
	for _, p := range listing.Products {
		v, err := catalog.VariantBySKU(s.read, p.Variants[0].SKU)
		s.must(err)
		if p.Category == nil || len(p.Pictures) == 0 || v.Product.Cover() != p.Cover() {
			t.Errorf("%s lacks a category or pictures", p.Slug)
		}
	}
	if first := listing.Products[0].Variants[0]; first.Price != 128_00 || first.ListPrice != 158_00 || *first.Stock != 40 {
		t.Errorf("first variant: %+v", first)
	}
}
