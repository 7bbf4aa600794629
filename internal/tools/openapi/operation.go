package openapi

import (
	"encoding/json"
	"net/http"
	"reflect"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/rest"
)

const jsonType = "application/json"

var (
	none      = reflect.TypeFor[rest.None]()
	file      = reflect.TypeFor[rest.File]()
	redirect  = reflect.TypeFor[rest.Redirect]()
	versioned = reflect.TypeFor[rest.Versioned]()
)

func (b *builder) operation(tag string, route rest.Route) *huma.Operation {
	op := &huma.Operation{
		Method: route.Method, Path: route.Path, OperationID: route.ID, Tags: []string{tag},
		Summary: route.Summary, Description: describe(route),
		Parameters: b.pathParameters(route),
		Responses:  b.refusals(route),
		Security:   []map[string][]string{},
	}
	op.Responses[strconv.Itoa(route.Status)] = b.success(route)
	if !route.Public() {
		op.Security = []map[string][]string{{scheme: {}}}
	}
	switch {
	case route.In == none:
	case route.ReadsQuery():
		op.Parameters = append(op.Parameters, queryParameters(route.In)...)
	default:
		schema := inputSchema(route.In)
		op.RequestBody = &huma.RequestBody{
			Required: len(schema.Required) > 0,
			Content:  map[string]*huma.MediaType{jsonType: {Schema: schema, Example: bodyExample(route.ID, schema)}},
		}
	}
	if route.TakesIfMatch() {
		op.Parameters = append(op.Parameters, parameter("If-Match"))
	}
	if route.TakesIfNoneMatch() {
		op.Parameters = append(op.Parameters, parameter("If-None-Match"))
		op.Responses[strconv.Itoa(http.StatusNotModified)] = &huma.Response{Description: "The answer is still the one with that `ETag`."}
	}
	if route.TakesIdempotencyKey() {
		op.Parameters = append(op.Parameters, parameter("Idempotency-Key"))
	}
	return op
}

func describe(route rest.Route) string {
	who := "**Who may call it:** " + route.Action.Who.Text + "."
	switch route.Action.Effect {
	case access.Writes:
		who += " Nobody who is read-only."
	case access.Membership:
		who += " Nobody whose platform role is read-only."
	}
	if name := route.Action.Name; name != "" {
		who += " In `allowedActions` it is `" + name + "`."
	}
	return strings.TrimSpace(route.Note + "\n\n" + who)
}

func (b *builder) success(route rest.Route) *huma.Response {
	response := &huma.Response{Description: http.StatusText(route.Status), Headers: map[string]*huma.Header{}}
	switch route.Out {
	case none, redirect:
	case file:
		response.Content = fileContent(route)
	default:
		schema := b.answerSchema(route.Out)
		response.Content = map[string]*huma.MediaType{jsonType: {Schema: schema, Example: b.answerExample("", schema)}}
	}
	for name, sent := range map[string]bool{
		"ETag":                 reflect.PointerTo(route.Out).Implements(versioned),
		"Location":             route.Status == http.StatusCreated || route.Out == redirect,
		"Idempotency-Replayed": route.TakesIdempotencyKey(),
	} {
		if sent {
			response.Headers[name] = header(name)
		}
	}
	if route.TakesIfNoneMatch() {
		response.Headers["ETag"] = header("Content-ETag")
	}
	return response
}

func fileContent(route rest.Route) map[string]*huma.MediaType {
	switch route.FileType {
	case "":
		panic("a route that answers with a file must describe it with Sending")
	case jsonType:
		return map[string]*huma.MediaType{jsonType: {
			Schema: &huma.Schema{Type: huma.TypeObject, AdditionalProperties: true}, Example: json.RawMessage(route.FileExample),
		}}
	default:
		return map[string]*huma.MediaType{route.FileType: {Schema: &huma.Schema{Type: huma.TypeString}, Example: route.FileExample}}
	}
}
