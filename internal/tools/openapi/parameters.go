package openapi

import (
	"maps"
	"reflect"
	"regexp"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/signoff-pm/signoff/internal/rest"
)

var pathVariable = regexp.MustCompile(`\{(\w+)\}`)

// parameters returns those that many operations share. Their examples exist in the demo.
func parameters() map[string]*huma.Param {
	all := map[string]*huma.Param{}
	add := func(in, name, description string, schema *huma.Schema, example value) {
		all[name] = &huma.Param{Name: name, In: in, Required: in == "path", Description: description, Schema: schema, Example: example}
	}
	text := &huma.Schema{Type: huma.TypeString}
	add("path", "org", "The organization's slug.", text, "acme")
	add("path", "project", "The project's key.", text, "WEB")
	add("path", "number", "The task's number in its project.", &huma.Schema{Type: huma.TypeInteger, Minimum: new(1.0)}, 1)
	add("path", "user", "A person's id or username.", text, "bob")
	add("path", "token", "The last part of the link in the mail.", text, exampleToken)
	for name, thing := range map[string]string{
		"inviteId": "invite", "groupId": "group", "phaseId": "phase", "collectionId": "collection", "reportId": "report",
		"commentId": "comment", "notificationId": "notification", "keyId": "API key", "webhookId": "webhook", "deliveryId": "delivery",
	} {
		add("path", name, "The "+thing+"'s id.", text, rest.Formats["uuid"].Example)
	}

	// These have no example, which the docs page would fill in and send.
	add("header", "If-Match", "The `ETag` that you read, such as `\"3\"`. If the resource has changed since, the answer is 412.", text, nil)
	add("header", "Idempotency-Key", "Any text that is new for each request you mean, such as a UUID. "+
		"For 24 hours a repeat gets the first answer, and has no effect.", &huma.Schema{Type: huma.TypeString, MaxLength: new(255)}, nil)
	return all
}

func parameter(name string) *huma.Param { return &huma.Param{Ref: "#/components/parameters/" + name} }

func (b *builder) pathParameters(route rest.Route) []*huma.Param {
	var params []*huma.Param
	for _, match := range pathVariable.FindAllStringSubmatch(route.Path, -1) {
		if b.Components.Parameters[match[1]] == nil {
			panic("describe the path variable " + match[0] + " in internal/tools/openapi/parameters.go")
		}
		params = append(params, parameter(match[1]))
	}
	return params
}

func queryParameters(in reflect.Type) []*huma.Param {
	query := inputSchema(in)
	var params []*huma.Param
	for _, name := range slices.Sorted(maps.Keys(query.Properties)) {
		schema := query.Properties[name]
		params = append(params, &huma.Param{
			Name: name, In: "query", Required: slices.Contains(query.Required, name), Description: schema.Description, Schema: schema,
		})
		// The docs page would fill an example in, and so filter every list.
		schema.Description, schema.Examples, schema.Nullable = "", nil, false
	}
	return params
}

func answerHeaders() map[string]*huma.Header {
	text := &huma.Schema{Type: huma.TypeString}
	return map[string]*huma.Header{
		"ETag":                 {Description: "The resource's `version`, in quotes. Send it as `If-Match`.", Schema: text, Example: `"1"`},
		"Location":             {Description: "The path of the new resource, if it has one.", Schema: text, Example: "/v1/orgs/acme"},
		"Idempotency-Replayed": {Description: "`true` on the answer to a repeat of an `Idempotency-Key`.", Schema: text, Example: "true"},
		"Retry-After": {
			Description: "The seconds to wait. The gateway's own refusals do not have it.",
			Schema:      &huma.Schema{Type: huma.TypeInteger}, Example: 60,
		},
	}
}

func header(name string) *huma.Header { return &huma.Header{Ref: "#/components/headers/" + name} }
