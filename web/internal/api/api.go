// Package api is the JSON API for the owner's scripts. It calls the same use cases
// as the pages, moves no money, and shows no digital goods and no order's token.
package api

import (
	"context"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humagin"
	"github.com/gin-gonic/gin"

	"xiaopu/internal/platform/throttle"
	"xiaopu/internal/service"
	"xiaopu/internal/shop/apitokens"
)

const (
	prefix         = "/api/v1"
	securityScheme = "token"
	bodyLimit      = 256 << 10
)

// Config is what the API needs.
type Config struct {
	Reader   *service.Reader
	UseCases service.UseCases
	// Changed is called after each change, before it is answered.
	Changed func(context.Context)
}

type server struct {
	Config
	api huma.API
	// calls counts by token, and wrongTokens by address.
	calls, wrongTokens *throttle.Limiter
}

// Routes adds the API and its OpenAPI document to a router.
func Routes(router *gin.Engine, cfg Config) {
	spec := huma.DefaultConfig("Xiaopu", "1")
	// huma's docs page loads from another host, and its hook adds a $schema link to every answer.
	spec.DocsPath, spec.SchemasPath, spec.OpenAPIPath, spec.CreateHooks = "", "", "", nil
	spec.Info.Description = "Amounts are strings in yuan. Errors are application/problem+json."
	spec.Components.SecuritySchemes = map[string]*huma.SecurityScheme{securityScheme: {Type: "http", Scheme: "bearer"}}

	group := router.Group("", recoverToProblem)
	s := &server{
		Config: cfg, api: humagin.NewWithGroup(router, group, spec),
		calls: callRate.Limiter(cfg.Reader.Now), wrongTokens: wrongTokenRate.Limiter(cfg.Reader.Now),
	}
	s.orderRoutes()
	s.productRoutes()
	group.GET(prefix+"/openapi.json", func(c *gin.Context) { c.JSON(http.StatusOK, s.api.OpenAPI()) })
}

// Owns reports whether a path is the API's, so that its errors are problem+json.
func Owns(path string) bool { return path == "/api" || strings.HasPrefix(path, "/api/") }

// route describes one operation. Its path is relative to the prefix.
type route struct {
	method, path string
	scope        apitokens.Scope
	id, summary  string
	// status is that of a success. Zero means 200.
	status int
}

type answer[Body any] struct{ Body Body }

// list is one page of a longer list.
type list[Item any] struct {
	Items      []Item `json:"items" nullable:"false"`
	NextCursor string `json:"next_cursor" doc:"Send it as cursor, with the same filters, for the next page. It is empty on the last."`
}

// register adds an operation that needs a token with the route's scope, which is checked before the body is read.
func register[Input, Body any](s *server, r route, handle func(context.Context, caller, *Input) (Body, error)) {
	operation := huma.Operation{
		OperationID: r.id, Summary: r.summary, Method: r.method, Path: prefix + r.path, DefaultStatus: r.status,
		Security:     []map[string][]string{{securityScheme: {string(r.scope)}}},
		Middlewares:  huma.Middlewares{s.requireToken(r.scope)},
		MaxBodyBytes: bodyLimit,
		// A misspelt filter must not look like one that matched everything.
		RejectUnknownQueryParameters: true,
	}
	huma.Register(s.api, operation, func(ctx context.Context, input *Input) (*answer[Body], error) {
		from, _ := ctx.Value(callerKey{}).(caller)
		body, err := handle(ctx, from, input)
		if err != nil {
			return nil, problemOf(from.request, err)
		}
		if r.method != http.MethodGet {
			s.Changed(ctx)
		}
		return &answer[Body]{Body: body}, nil
	})
}
