package openapi

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

const (
	schemaRef = "#/components/schemas/"
	// formatKey holds a format of our own, which strict validators refuse as a format.
	formatKey = "x-format"
)

// standardFormats are those of rest.Formats that other tools know too.
var standardFormats = []string{"date", "email", "password", "uuid"}

// schemaName names an answer after its Go type, and Page[Task] TaskPage.
func schemaName(t reflect.Type, hint string) string {
	name := huma.DefaultSchemaNamer(t, hint)
	if item, paged := strings.CutPrefix(name, "Page"); paged && item != "" {
		return item + "Page"
	}
	return name
}

// inputSchema returns the schema that the pipeline checks an input with. It is
// written out in place: openapi-typescript would take a named schema's fields
// with defaults for required ones.
func inputSchema(in reflect.Type) *huma.Schema {
	registry := rest.NewRegistry()
	var inline func(*huma.Schema) *huma.Schema
	inline = func(s *huma.Schema) *huma.Schema {
		if s.Ref != "" {
			return inline(registry.SchemaFromRef(s.Ref))
		}
		for name, property := range s.Properties {
			s.Properties[name] = inline(property)
		}
		if s.Items != nil {
			s.Items = inline(s.Items)
		}
		if format, ok := rest.Formats[s.Format]; ok {
			s.Description = strings.TrimSpace(s.Description + " " + format.Rule)
			if format.Max > 0 && s.MaxLength == nil {
				s.MaxLength = &format.Max
			}
		}
		refine(s)
		return s
	}
	return inline(registry.Schema(in, false, ""))
}

// answerSchema registers an answer's type and those within it, and refers to it.
func (b *builder) answerSchema(out reflect.Type) *huma.Schema {
	registry := b.Components.Schemas
	ref := registry.Schema(out, true, "")
	for _, name := range slices.Sorted(maps.Keys(registry.Map())) {
		if !b.refined[name] {
			b.refined[name] = true
			refineAnswer(registry.Map()[name], registry.TypeFromRef(schemaRef+name))
			listActions(registry.Map()[name], registry.TypeFromRef(schemaRef+name))
		}
	}
	return ref
}

// refineAnswer makes a schema say what encoding/json does with its type.
func refineAnswer(s *huma.Schema, t reflect.Type) {
	s.AdditionalProperties = nil // answers may grow
	for _, field := range reflect.VisibleFields(t) {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		if name == "" || name == "-" {
			continue
		}
		property := s.Properties[name]
		if property == nil {
			panic(fmt.Sprintf("the schema of %s lacks %s: export the type that it is embedded from", t, name))
		}
		if field.Type == reflect.TypeFor[domain.EventType]() {
			for _, kind := range domain.EventTypes {
				if !kind.Internal() {
					property.Enum = append(property.Enum, kind)
				}
			}
		}
		mayBeNull := field.Type.Kind() == reflect.Pointer && !strings.Contains(options, "omit")
		if property.Ref != "" && mayBeNull {
			s.Properties[name] = &huma.Schema{
				Description: property.Description,
				AnyOf:       []*huma.Schema{{Ref: property.Ref}, {Type: huma.TypeNull}},
			}
			continue
		}
		if refine(property); property.Type == huma.TypeArray {
			property.Nullable = false // an empty list is []
			refine(property.Items)
		}
	}
}

// refine corrects what huma makes of one value.
func refine(s *huma.Schema) {
	if s.Nullable && len(s.Enum) > 0 && !slices.Contains(s.Enum, nil) {
		s.Enum = append(s.Enum, nil)
	}
	if s.Format == "int64" {
		s.Format = "" // every number fits a double, and int64 makes some clients use strings
	}
	if _, ours := rest.Formats[s.Format]; ours && !slices.Contains(standardFormats, s.Format) {
		s.Extensions = map[string]value{formatKey: s.Format}
		s.Format = ""
	}
}
