package api

import (
	"context"
	"net/http"
	"strconv"

	"xiaopu/internal/service/products"
	"xiaopu/internal/shop/apitokens"
	"xiaopu/internal/shop/catalog"
	"xiaopu/models"
)

func (s *server) productRoutes() {
	register(s, route{
		method: http.MethodGet, path: "/products", scope: apitokens.ProductsRead,
		id: "list-products", summary: "List products, on sale or not, the oldest first",
	}, s.listProducts)
	register(s, route{
		method: http.MethodGet, path: "/products/{id}", scope: apitokens.ProductsRead,
		id: "read-product", summary: "Read a product",
	}, s.readProduct)
	register(s, route{
		method: http.MethodPatch, path: "/products/{id}", scope: apitokens.ProductsWrite,
		id: "change-product", summary: "Change the fields that are sent",
	}, s.changeProduct)
	register(s, route{
		method: http.MethodPost, path: "/price-changes", scope: apitokens.ProductsWrite,
		id: "change-price", summary: "Set a variant's usual price",
	}, s.changePrice)
	register(s, route{
		method: http.MethodPost, path: "/stock-changes", scope: apitokens.StockWrite,
		id: "change-stock", summary: "Add to a variant's stock, or take from it",
	}, s.changeStock)
}

type product struct {
	ID          int64                `json:"id"`
	Slug        string               `json:"slug"`
	Name        string               `json:"name"`
	Description string               `json:"description" doc:"Markdown."`
	Category    string               `json:"category"`
	Status      models.ProductStatus `json:"status" enum:"active,draft,archived"`
	Variants    []variant            `json:"variants" nullable:"false"`
}

type variant struct {
	SKU          string `json:"sku"`
	Name         string `json:"name"`
	Price        string `json:"price" example:"10.01"`
	CurrentPrice string `json:"current_price" doc:"What a shopper pays now, which is less during a sale."`
	ListPrice    string `json:"list_price,omitempty" doc:"Struck through when it is above the price."`
	Stock        *int   `json:"stock" doc:"Null if it is not counted."`
	Grams        int    `json:"grams"`
}

func (s *server) productOf(p models.Product) product {
	item := product{ID: p.ID, Slug: p.Slug, Name: p.Name, Description: p.Description, Status: p.Status, Variants: []variant{}}
	if p.Category != nil {
		item.Category = p.Category.Name
	}
	for _, v := range p.Variants {
		item.Variants = append(item.Variants, s.variantOf(v))
	}
	return item
}

func (s *server) variantOf(v models.Variant) variant {
	item := variant{SKU: v.SKU, Name: v.Name, Price: v.Price.String(), CurrentPrice: v.PriceAt(s.Reader.Now()).String(), Stock: v.Stock, Grams: v.Grams}
	if v.ListPrice > 0 {
		item.ListPrice = v.ListPrice.String()
	}
	return item
}

type listProductsInput struct {
	SKU    string `query:"sku" doc:"Only the product that has this variant."`
	Cursor string `query:"cursor"`
	Limit  int    `query:"limit" minimum:"1" maximum:"200" default:"50"`
}

func (s *server) listProducts(ctx context.Context, _ caller, in *listProductsInput) (list[product], error) {
	page := list[product]{Items: []product{}}
	var after int64
	var err error
	if in.Cursor != "" {
		if after, err = strconv.ParseInt(in.Cursor, 10, 64); err != nil {
			return page, errBadCursor()
		}
	}
	found, err := catalog.After(s.Reader.DB.Read(ctx), after, in.SKU, in.Limit+1)
	if err != nil {
		return page, err
	}
	if len(found) > in.Limit {
		found = found[:in.Limit]
		page.NextCursor = strconv.FormatInt(found[in.Limit-1].ID, 10)
	}
	for _, p := range found {
		page.Items = append(page.Items, s.productOf(p))
	}
	return page, nil
}

type readProductInput struct {
	ID int64 `path:"id"`
}

func (s *server) readProduct(ctx context.Context, _ caller, in *readProductInput) (product, error) {
	found, err := catalog.ByID(s.Reader.DB.Read(ctx), in.ID)
	return s.productOf(found), err
}

type changeProductInput struct {
	ID   int64 `path:"id"`
	Body productChange
}

type productChange struct {
	Name        *string               `json:"name,omitempty"`
	Description *string               `json:"description,omitempty"`
	Category    *string               `json:"category,omitempty" doc:"A new name makes a category."`
	Status      *models.ProductStatus `json:"status,omitempty" enum:"active,draft,archived"`
}

func (s *server) changeProduct(ctx context.Context, from caller, in *changeProductInput) (product, error) {
	changed, err := s.UseCases.Products.ChangeProduct(ctx, from.actor, products.ChangeProductCommand{
		ID: in.ID, Name: in.Body.Name, Description: in.Body.Description, Category: in.Body.Category, Status: in.Body.Status,
	})
	return s.productOf(changed), err
}

type changePriceInput struct {
	IdempotencyKey string `header:"Idempotency-Key" maxLength:"255"`
	Body           priceChange
}

type priceChange struct {
	SKU       string  `json:"sku"`
	Price     string  `json:"price" example:"10.01"`
	ListPrice *string `json:"list_price,omitempty" doc:"An empty string removes it."`
}

func (s *server) changePrice(ctx context.Context, from caller, in *changePriceInput) (variant, error) {
	submission, err := from.submission(in.IdempotencyKey, in)
	if err != nil {
		return variant{}, err
	}
	changed, err := s.UseCases.Products.ChangePrice(ctx, from.actor, products.ChangePriceCommand{
		Submission: submission, SKU: in.Body.SKU, Price: in.Body.Price, ListPrice: in.Body.ListPrice,
	})
	return s.variantOf(changed), err
}

type changeStockInput struct {
	IdempotencyKey string `header:"Idempotency-Key" maxLength:"255"`
	Body           stockChange
}

type stockChange struct {
	SKU   string `json:"sku"`
	Delta int    `json:"delta" minimum:"-1000000000" maximum:"1000000000"`
}

type stockLevel struct {
	SKU   string `json:"sku"`
	Stock *int   `json:"stock" nullable:"false" doc:"The stock just after the change."`
}

func (s *server) changeStock(ctx context.Context, from caller, in *changeStockInput) (stockLevel, error) {
	submission, err := from.submission(in.IdempotencyKey, in)
	if err != nil {
		return stockLevel{}, err
	}
	changed, err := s.UseCases.Products.ChangeStock(ctx, from.actor, products.ChangeStockCommand{
		Submission: submission, SKU: in.Body.SKU, Delta: in.Body.Delta,
	})
	return stockLevel{SKU: changed.SKU, Stock: changed.Stock}, err
}
