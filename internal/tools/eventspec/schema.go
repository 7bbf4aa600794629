package eventspec

import (
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/signoff-pm/signoff/internal/domain"
)

const defsPrefix = "#/$defs/"

// schema narrows the schema of all events to this type's. It refers to no other file.
func (e entry) schema() (*huma.Schema, error) {
	registry := huma.NewMapRegistry(defsPrefix, huma.DefaultSchemaNamer)
	root, sample := registry.Schema(reflect.TypeFor[domain.Event](), false, ""), e.sample()
	fields, null := root.Properties, &huma.Schema{Type: "null"}

	fields["type"] = &huma.Schema{Const: e.kind}
	fields["subject"] = registry.SchemaFromRef(fields["subject"].Ref)
	fields["subject"].Properties["type"] = &huma.Schema{Const: sample.Subject.Type}
	for name, value := range map[string]*string{"org": sample.Org, "project": sample.Project} {
		if value == nil {
			fields[name] = null
		}
	}
	switch person := (&huma.Schema{Ref: fields["actor"].Ref}); {
	case e.actor == nil:
		fields["actor"] = null
	case e.byCleanup:
		fields["actor"] = &huma.Schema{AnyOf: []*huma.Schema{person, null}, Description: "Null when a worker makes the change, as after someone's removal."}
	default:
		fields["actor"] = person
	}

	carried, err := fieldsOf(e.data)
	if err != nil {
		return nil, err
	}
	data := registry.SchemaFromRef(fields["data"].Ref)
	maps.DeleteFunc(data.Properties, func(name string, _ *huma.Schema) bool { return !slices.Contains(carried, name) })
	data.Required = slices.DeleteFunc(carried, func(name string) bool { return slices.Contains(e.optional, name) })
	fields["data"] = data

	if signOff := data.Properties["signOff"]; signOff != nil {
		reason := registry.SchemaFromRef(signOff.Ref).Properties["reason"]
		*reason = huma.Schema{AnyOf: []*huma.Schema{{Type: reason.Type}, null}, Description: reason.Description}
	}

	defs := map[string]*huma.Schema{}
	finish(root, registry, defs)
	root.Title, root.Description = string(e.kind), e.meaning
	root.Extensions = map[string]any{"$schema": "https://json-schema.org/draft/2020-12/schema", "$defs": defs}
	return root, nil
}

func fieldsOf(data domain.EventData) ([]string, error) {
	encoded, err := json.Marshal(data)
	if err != nil {
		return nil, err
	}
	var fields map[string]json.RawMessage
	err = json.Unmarshal(encoded, &fields)
	return slices.Sorted(maps.Keys(fields)), err
}

// finish collects the definitions that a schema uses. It leaves objects open,
// so that a new field breaks no subscriber, and drops what the samples show better.
func finish(schema *huma.Schema, registry huma.Registry, defs map[string]*huma.Schema) {
	if schema == nil {
		return
	}
	schema.AdditionalProperties, schema.Nullable, schema.Examples = nil, false, nil
	if schema.Type == huma.TypeInteger {
		schema.Format = "" // OpenAPI's, unknown to JSON Schema
	}
	inner := slices.Concat(slices.Collect(maps.Values(schema.Properties)), schema.AnyOf, []*huma.Schema{schema.Items})
	if name, isRef := strings.CutPrefix(schema.Ref, defsPrefix); isRef && defs[name] == nil {
		defs[name] = registry.SchemaFromRef(schema.Ref)
		inner = append(inner, defs[name])
	}
	for _, next := range inner {
		finish(next, registry, defs)
	}
}
