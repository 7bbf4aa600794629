// Package meta serves what describes the API itself: the health check, its settings, the
// OpenAPI document and the page that shows it. It reads nothing stored.
package meta

//go:generate go run ../../tools/openapi/cmd openapi.json

import (
	"context"
	_ "embed"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/rest"
)

// Routes returns the group's routes.
func Routes() []rest.Route {
	return []rest.Route{
		rest.Get("/v1/health", "getHealth", "Check that the API answers", access.Public, health),
		rest.Get("/v1/config", "getConfig", "Read what a frontend needs to know of this deployment", access.Public, config),
		rest.Get("/v1/openapi.json", "getOpenAPI", "Read this OpenAPI document", access.Public, openAPI).
			Sending("application/json", `{"openapi": "3.1.0"}`).Revalidated(),
		rest.Get("/docs", "getDocs", "Browse and try the API", access.Public, docs).Sending("text/html", "<!doctype html> …"),
		rest.Get("/docs/swagger-ui.js", "getDocsScript", "Fetch the script of the docs page", access.Public,
			asset("swagger-ui-bundle.js.gz", "text/javascript; charset=utf-8")).Sending("text/javascript", "var SwaggerUIBundle = …"),
		rest.Get("/docs/swagger-ui.css", "getDocsStyle", "Fetch the style sheet of the docs page", access.Public,
			asset("swagger-ui.css.gz", "text/css; charset=utf-8")).Sending("text/css", ".swagger-ui { … }"),
	}
}

// Health is the answer of the health check.
type Health struct {
	Status string `json:"status" enum:"ok"`
}

func health(context.Context, *rest.Call, *rest.None) (*Health, error) {
	return &Health{Status: "ok"}, nil
}

// Document is the OpenAPI document. It is generated ahead of time, so that this
// function links no other group.
//
//go:embed openapi.json
var Document []byte

func openAPI(context.Context, *rest.Call, *rest.None) (*rest.File, error) {
	return &rest.File{ContentType: "application/json", Content: Document}, nil
}
