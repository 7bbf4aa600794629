package openapi

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/signoff-pm/signoff/internal/rest"
)

// value is a piece of JSON whose shape a schema decides.
type value = any

// byName has examples for fields that have none in their tag.
var byName = map[string]value{
	"id":          rest.Formats["uuid"].Example,
	"name":        "Website relaunch",
	"title":       "Write the launch post",
	"description": "What this is for, and when it counts as done.",
	"fullName":    "Ann Okafor",
	"username":    "ann",
	"email":       "ann@example.com",
}

var byFormat = map[string]value{"date-time": "2027-03-01T09:30:00Z", "uri": "https://example.com/signoff"}

// bodies has, by operation, the examples that a schema alone gets wrong: where
// fields depend on each other, or where the demo would refuse the usual names.
var bodies = map[string]string{
	"acceptInvite":  `{"username": "noor", "password": "correct horse battery", "fullName": "Noor Rahman"}`,
	"assign":        `{"users": ["bob"]}`,
	"bulkEdit":      `{"numbers": [1, 2], "set": {"priority": "high"}, "addLabels": ["launch"]}`,
	"createGroup":   `{"name": "Design", "members": ["bob"]}`,
	"createInvite":  `{"email": "dana@example.com", "role": "member"}`,
	"createOrg":     `{"name": "Studio", "slug": "studio"}`,
	"createProject": `{"key": "APP", "name": "Mobile app", "timezone": "Europe/Berlin"}`,
	"createTask":    `{"title": "Proofread the footer", "priority": "high", "labels": ["copy"], "assignees": ["bob"]}`,
	"createTicket":  `{"org": "acme", "project": "WEB"}`,
	"setTaskStatus": `{"status": "in_progress"}`,
	"signUp":        `{"username": "dana", "email": "dana@example.com", "password": "correct horse battery"}`,
	"replaceWorkflow": `{"columns": [
		{"id": "pending", "name": "To do", "status": "pending"},
		{"id": "in_progress", "name": "Doing", "status": "in_progress"},
		{"name": "Blocked", "status": "in_progress"},
		{"id": "under_review", "name": "In review", "status": "under_review"},
		{"id": "done", "name": "Done", "status": "done"}]}`,
}

func bodyExample(operationID string, s *huma.Schema) value {
	if body, ok := bodies[operationID]; ok {
		return json.RawMessage(body)
	}
	return requestExample(s)
}

// requestExample has what is required, and those optional fields that name an
// example. Ids and dates are left out where they can be: they would be refused.
func requestExample(s *huma.Schema) value {
	names, example := slices.Sorted(maps.Keys(s.Properties)), map[string]value{}
	for _, name := range names {
		property := s.Properties[name]
		if slices.Contains(s.Required, name) || (len(property.Examples) > 0 && property.Format != "date" && property.Format != "uuid") {
			example[name] = inputExample(name, property)
		}
	}
	if len(example) == 0 && len(names) > 0 {
		name := names[max(0, slices.IndexFunc(names, func(name string) bool { return byName[name] != nil }))]
		example[name] = inputExample(name, s.Properties[name])
	}
	return example
}

func inputExample(name string, s *huma.Schema) value {
	switch {
	case s.Type == huma.TypeObject:
		return requestExample(s)
	case s.Type == huma.TypeArray && len(s.Examples) == 0:
		return []value{inputExample(name, s.Items)}
	default:
		return scalarExample(name, s)
	}
}

// answerExample fills in every field that is always sent. One that may be null
// is null, unless it names an example.
func (b *builder) answerExample(name string, s *huma.Schema) value {
	switch {
	case len(s.Examples) > 0:
		return s.Examples[0]
	case s.Ref != "":
		return b.answerExample(name, b.Components.Schemas.SchemaFromRef(s.Ref))
	case len(s.AnyOf) > 0 && name == "actor": // seldom null
		return b.answerExample(name, s.AnyOf[0])
	case s.Type == "":
		return nil
	case s.Nullable && byName[name] == nil && s.Format != "date":
		return nil
	case s.Type == huma.TypeArray:
		return []value{b.answerExample(name, s.Items)}
	case s.Type == huma.TypeObject:
		example := map[string]value{}
		for name, property := range s.Properties {
			if slices.Contains(s.Required, name) || len(property.Examples) > 0 {
				example[name] = b.answerExample(name, property)
			}
		}
		return example
	default:
		return scalarExample(name, s)
	}
}

func scalarExample(name string, s *huma.Schema) value {
	ours, _ := s.Extensions[formatKey].(string)
	format := cmp.Or(ours, s.Format)
	switch {
	case len(s.Examples) > 0:
		return s.Examples[0]
	case s.Default != nil:
		return s.Default
	case len(s.Enum) > 0:
		return s.Enum[0]
	case s.Type == huma.TypeBoolean:
		return false
	case s.Type == huma.TypeInteger || s.Type == huma.TypeNumber:
		return 1
	case byName[name] != nil:
		return byName[name]
	case byFormat[format] != nil:
		return byFormat[format]
	case rest.Formats[format].Example != "":
		return rest.Formats[format].Example
	default:
		return placeholder
	}
}

// placeholder stands for a text with no example. A test refuses it, so that a
// new field does not stop the document from being generated.
const placeholder = "(no example)"
