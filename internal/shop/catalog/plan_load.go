package catalog

import (
	"maps"
	"slices"

	"gorm.io/gorm"

	"xiaopu/models"
)

// load reads the products that the entries can mean, with all their variants.
// So an import's cost follows its file, and not the size of the catalog.
func (p *plan) load(conn *gorm.DB) error {
	categories, err := AllCategories(conn)
	if err != nil {
		return err
	}
	categoryNames := map[int64]string{}
	for _, category := range categories {
		categoryNames[category.ID] = category.Name
	}
	ids, err := p.findProducts(conn)
	if err != nil {
		return err
	}
	// A description that the file repeats is held once, and none is read for a file without that column.
	descriptions, products := map[string]string{}, conn.Omit("description").Session(&gorm.Session{})
	for _, e := range p.entries {
		if e.has(FieldDescription) {
			descriptions[e.description()], p.hasDescriptions, products = e.description(), true, conn
		}
	}
	for batch := range slices.Chunk(ids, batchSize) {
		var found []models.Product
		if err := products.Where("id IN ?", batch).Find(&found).Error; err != nil {
			return err
		}
		for _, product := range found {
			if same, repeated := descriptions[product.Description]; repeated {
				product.Description = same
			} else if err := p.meter.Add(replacedTextCost * len(product.Description)); err != nil {
				return err
			}
			p.addProduct(product, categoryNames)
		}
		if err := p.loadVariants(conn, batch); err != nil {
			return err
		}
	}
	return p.meter.Err()
}

// findProducts returns the ids of the products that have an entry's SKU, handle or name. It notes every slug as taken.
func (p *plan) findProducts(conn *gorm.DB) ([]int64, error) {
	skus, handles, names := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, e := range p.entries {
		skus[e.variant.SKU], handles[e.handle], names[e.name()] = true, true, true
	}
	rows, err := conn.Raw("SELECT id, slug, name, '' FROM products UNION ALL SELECT product_id, '', '', sku FROM variants").Rows()
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	found := map[int64]bool{}
	for rows.Next() {
		var id int64
		var slug, name, sku string
		if err := rows.Scan(&id, &slug, &name, &sku); err != nil {
			return nil, err
		}
		if slug != "" {
			p.slugs[slug] = 1
		}
		if sku != "" && skus[sku] || slug != "" && (handles[slug] || names[name]) {
			found[id] = true
		}
	}
	return slices.Sorted(maps.Keys(found)), rows.Err()
}

func (p *plan) addProduct(product models.Product, categoryNames map[int64]string) {
	stored := productFields{product: product}
	if product.CategoryID != nil {
		stored.category = categoryNames[*product.CategoryID]
	}
	g := &group{productFields: stored, before: &stored}
	p.byID[product.ID], p.byHandle[product.Slug] = g, g
	_ = p.meter.Add(storedProductCost + len(product.Name) + len(product.Slug)) // The next batch's check reports it.
}

func (p *plan) loadVariants(conn *gorm.DB, productIDs []int64) error {
	var variants []*models.Variant
	if err := conn.Where("product_id IN ?", productIDs).Order("id").Find(&variants).Error; err != nil {
		return err
	}
	for _, v := range variants {
		if err := p.meter.Add(storedVariantCost + len(v.SKU) + 2*len(v.Name)); err != nil {
			return err
		}
		p.bySKU[v.SKU] = v
		if v.Archived {
			continue
		}
		g := p.byID[v.ProductID]
		g.stored = append(g.stored, v)
		if namesake, seen := p.byName[g.product.Name]; seen && namesake != g && v.Name != "" {
			p.byName[g.product.Name] = nil
		} else if v.Name != "" {
			p.byName[g.product.Name] = g
		}
	}
	return nil
}

// stored returns the variant that has an entry's SKU, or else the zero one.
func (p *plan) stored(sku string) models.Variant {
	if v := p.bySKU[sku]; v != nil {
		return *v
	}
	return models.Variant{}
}
