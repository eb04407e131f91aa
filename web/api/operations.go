package api

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humaecho"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/once"
)

// huma takes the form of its errors from a package variable.
func init() { huma.NewError = api.Refusal }

type echoContextKey struct{}

// newAPI returns an API without huma's own routes, whose documentation page would load scripts from elsewhere.
func newAPI(e *echo.Echo) huma.API {
	config := huma.DefaultConfig("Fleetplan", "1")
	config.OpenAPIPath, config.DocsPath, config.SchemasPath, config.CreateHooks = "", "", "", nil
	config.RejectUnknownQueryParameters = true // a mistyped date must not replace today's orders
	config.Info.Description = "Upload a day's orders, plan its routes, and publish them. Answers may gain members and values."
	config.Components.SecuritySchemes = map[string]*huma.SecurityScheme{
		"token": {Type: "http", Scheme: "bearer", Description: "An API token. A server without accounts needs none."},
	}
	config.Security = []map[string][]string{{"token": {}}}

	root := humaecho.NewV4(e, config)
	root.UseMiddleware(func(ctx huma.Context, next func(huma.Context)) {
		next(huma.WithValue(ctx, echoContextKey{}, humaecho.UnwrapV4(ctx)))
	})
	return root
}

// leaveAnswersOpen lets answers gain members without breaking a client that validates them. Requests stay strict.
func leaveAnswersOpen(document *huma.OpenAPI) {
	for name, schema := range document.Components.Schemas.Map() {
		if !strings.HasSuffix(name, "Request") && !strings.HasSuffix(name, "Row") {
			schema.AdditionalProperties = nil
		}
	}
}

func get(path, id, summary string) huma.Operation {
	return huma.Operation{Method: http.MethodGet, Path: prefix + path, OperationID: id, Summary: summary}
}

func post(path, id, summary string, status int) huma.Operation {
	return huma.Operation{Method: http.MethodPost, Path: prefix + path, OperationID: id, Summary: summary, DefaultStatus: status}
}

func patch(path, id, summary string) huma.Operation {
	op := post(path, id, summary, http.StatusOK)
	op.Method = http.MethodPatch
	return op
}

// A handler gets a request that fits the schema of I, and returns the answer's body.
type handler[I, O any] = func(echo.Context, *I) (O, error)

type answerOf[O any] struct{ Body O }

// operate registers a handler, whose errors mean what they mean on a page.
func operate[I, O any](routes routes, op huma.Operation, handle handler[I, O]) {
	op.MaxBodyBytes, op.BodyReadTimeout = routes.site.MaxBodyBytes, routes.site.Timeout
	huma.Register(routes.API, op, func(ctx context.Context, in *I) (*answerOf[O], error) {
		c, _ := ctx.Value(echoContextKey{}).(echo.Context)
		body, err := handle(c, in)
		if err != nil {
			status, message := routes.site.Explain(c, err)
			return nil, api.NewProblem(status, message, err)
		}
		return &answerOf[O]{body}, nil
	})
}

// A creation is a request that makes something from a JSON body.
type creation[B any] struct {
	api.Keyed
	Body B
}

// atMostOnce runs a use case at most once for a key. Requests are the same if their paths and what was read from them are.
func atMostOnce[O any](c echo.Context, keys *once.Keys, key string, request any, do func(context.Context) (O, error)) (answer O, err error) {
	fingerprint := sha256.New()
	if err := json.NewEncoder(fingerprint).Encode([]any{c.Request().URL.Path, request}); err != nil {
		return answer, err
	}
	return once.Do(c.Request().Context(), keys, key, fingerprint.Sum(nil), do)
}

// locate tells where to find what a request has created, if it has.
func locate(c echo.Context, id int64, err error) {
	if err == nil {
		c.Response().Header().Set(echo.HeaderLocation, fmt.Sprintf("%s/%d", c.Path(), id))
	}
}

// listOf converts a page of records. The list is never null, and leads on, with the same filters, if more follow.
func listOf[R, J any](c echo.Context, records []R, more bool, asJSON func(R) J, id func(R) int64) (list []J, page api.Page) {
	list = make([]J, len(records))
	for i, record := range records {
		list[i] = asJSON(record)
	}
	if more {
		query := c.Request().URL.Query()
		query.Set("before", strconv.FormatInt(id(records[len(records)-1]), 10))
		page.Next = c.Request().URL.Path + "?" + query.Encode()
	}
	return list, page
}

// newestOf is listOf for records that are held whole, from which it takes the page.
func newestOf[R, J any](c echo.Context, all []R, in api.Paged, asJSON func(R) J, id func(R) int64) ([]J, api.Page) {
	all = slices.DeleteFunc(all, func(record R) bool { return in.Before != 0 && id(record) >= in.Before })
	slices.SortFunc(all, func(a, b R) int { return cmp.Compare(id(b), id(a)) })
	return listOf(c, all[:min(len(all), in.Limit)], len(all) > in.Limit, asJSON, id)
}
