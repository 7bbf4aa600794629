package openapi

import (
	"encoding/json"
	"maps"
	"reflect"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/signoff-pm/signoff/internal/rest"
)

// requestHeaders returns the headers that many operations share. They have no
// example, which the docs page would fill in and send.
func requestHeaders() map[string]*huma.Param {
	return map[string]*huma.Param{
		"If-Match": {
			Name: "If-Match", In: "header", Schema: &huma.Schema{Type: huma.TypeString},
			Description: "The `ETag` that you read, such as `\"3\"`. If the resource has changed since, the answer is 412.",
		},
		"If-None-Match": {
			Name: "If-None-Match", In: "header", Schema: &huma.Schema{Type: huma.TypeString},
			Description: "The `ETag` of an answer that you hold. If it would be the same, the answer is 304.",
		},
		"Idempotency-Key": {
			Name: "Idempotency-Key", In: "header", Schema: &huma.Schema{Type: huma.TypeString, MaxLength: new(255)},
			Description: "Any text that is new for each request you mean, such as a UUID. " +
				"For 24 hours a repeat gets the first answer, and has no effect.",
		},
	}
}

// pathParameters adds those of a route to the shared components, and refers to them.
func (b *builder) pathParameters(route rest.Route) []*huma.Param {
	declared, err := route.Params()
	if err != nil {
		panic(err)
	}
	var refs []*huma.Param
	for _, p := range declared {
		if other := b.Components.Parameters[p.Name]; other != nil && other.Description != p.Doc {
			panic("two path parameters are named " + p.Name)
		}
		param := &huma.Param{
			Name: p.Name, In: "path", Required: true, Description: p.Doc, Schema: &huma.Schema{Type: huma.TypeString}, Example: p.Example,
		}
		if p.Integer {
			param.Schema, param.Example = &huma.Schema{Type: huma.TypeInteger, Minimum: new(1.0)}, json.Number(p.Example)
		}
		b.Components.Parameters[p.Name] = param
		refs = append(refs, parameter(p.Name))
	}
	return refs
}

func parameter(name string) *huma.Param { return &huma.Param{Ref: "#/components/parameters/" + name} }

func queryParameters(in reflect.Type) []*huma.Param {
	query := inputSchema(in)
	var params []*huma.Param
	for _, name := range slices.Sorted(maps.Keys(query.Properties)) {
		schema := query.Properties[name]
		param := &huma.Param{Name: name, In: "query", Required: slices.Contains(query.Required, name), Description: schema.Description, Schema: schema}
		if params = append(params, param); param.Required {
			param.Example = schema.Examples[0]
		}
		// The docs page would fill in the example of an optional one too, and so filter every list.
		schema.Description, schema.Examples, schema.Nullable = "", nil, false
	}
	return params
}

func answerHeaders() map[string]*huma.Header {
	text := &huma.Schema{Type: huma.TypeString}
	return map[string]*huma.Header{
		"ETag":                 {Description: "The resource's `version`, in quotes. Send it as `If-Match`.", Schema: text, Example: `"1"`},
		"Content-ETag":         {Description: "A weak tag of the content. Send it as `If-None-Match`.", Schema: text, Example: `W/"q1Zc0m8RxY2uKp7sT4aB"`},
		"Location":             {Description: "The path of the new resource, if it has one.", Schema: text, Example: "/v1/orgs/acme"},
		"Idempotency-Replayed": {Description: "`true` on the answer to a repeat of an `Idempotency-Key`.", Schema: text, Example: "true"},
		"Retry-After": {
			Description: "The seconds to wait. The gateway's own refusals do not have it.",
			Schema:      &huma.Schema{Type: huma.TypeInteger}, Example: 60,
		},
	}
}

func header(name string) *huma.Header { return &huma.Header{Ref: "#/components/headers/" + name} }
