package compat_test

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/events"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/test/released"
)

// schema is a JSON Schema with its references written out, and without its prose.
type schema = map[string]any

type eventSchema struct {
	Type   domain.EventType
	Schema schema
}

func readSchema(t *testing.T, text string) schema {
	t.Helper()
	var root schema
	require.NoError(t, json.Unmarshal([]byte(text), &root))
	defs, _ := root["$defs"].(schema)

	var inline func(schema) schema
	inline = func(s schema) schema {
		if ref, ok := s["$ref"].(string); ok {
			return inline(defs[strings.TrimPrefix(ref, "#/$defs/")].(schema))
		}
		out := schema{}
		for keyword, value := range s {
			switch keyword {
			case "$schema", "$defs", "title", "description":
			case "items":
				out[keyword] = inline(value.(schema))
			case "properties":
				properties := schema{}
				for name, property := range value.(schema) {
					properties[name] = inline(property.(schema))
				}
				out[keyword] = properties
			case "anyOf":
				var choices []any
				for _, choice := range value.([]any) {
					choices = append(choices, inline(choice.(schema)))
				}
				out[keyword] = choices
			default:
				out[keyword] = value
			}
		}
		return out
	}
	return inline(root)
}

func schemaText(t *testing.T, kind domain.EventType) string {
	content, err := fs.ReadFile(events.Files, "schemas/"+string(kind)+".json")
	require.NoError(t, err)
	return string(content)
}

// breaks lists how a subscriber that was written for the old schema could fail on
// an event of the new one. As in the API's answers, fields and values of an enum
// may be added, and a field may become required. Any other change is a break.
func breaks(at string, old, now schema) (found []string) {
	if old["anyOf"] != nil || now["anyOf"] != nil {
		for _, choice := range choices(now) {
			if !slices.ContainsFunc(choices(old), func(was schema) bool { return len(breaks(at, was, choice)) == 0 }) {
				found = append(found, fmt.Sprintf("%s can now be %v", at, choice))
			}
		}
		for _, was := range choices(old) {
			if was["type"] != "null" && !slices.ContainsFunc(choices(now), func(is schema) bool { return len(breaks(at, was, is)) == 0 }) {
				found = append(found, fmt.Sprintf("%s can no longer be %v", at, was))
			}
		}
		return found
	}
	for keyword, was := range old {
		switch is := now[keyword]; {
		case is == nil:
			found = append(found, fmt.Sprintf("%s has lost its %s", at, keyword))
		case keyword == "items":
			found = append(found, breaks(at+"[]", was.(schema), is.(schema))...)
		case keyword == "properties":
			for name, property := range was.(schema) {
				if kept, ok := is.(schema)[name].(schema); ok {
					found = append(found, breaks(at+"."+name, property.(schema), kept)...)
				} else {
					found = append(found, fmt.Sprintf("%s.%s is gone", at, name))
				}
			}
		case keyword == "required", keyword == "enum":
			for _, value := range was.([]any) {
				if !slices.Contains(is.([]any), value) {
					found = append(found, fmt.Sprintf("%s no longer has %v in its %s", at, value, keyword))
				}
			}
		case !reflect.DeepEqual(was, is):
			found = append(found, fmt.Sprintf("%s has the %s %v, not %v", at, keyword, is, was))
		}
	}
	return found
}

func choices(s schema) (all []schema) {
	listed, ok := s["anyOf"].([]any)
	if !ok {
		return []schema{s}
	}
	for _, choice := range listed {
		all = append(all, choice.(schema))
	}
	return all
}

func TestReleasedEventsKeepTheirFields(t *testing.T) {
	var today []eventSchema
	for _, kind := range domain.EventTypes {
		today = append(today, eventSchema{kind, readSchema(t, schemaText(t, kind))})
	}
	for _, old := range released.Record(t, "events", today) {
		i := slices.IndexFunc(today, func(e eventSchema) bool { return e.Type == old.Type })
		if assert.GreaterOrEqual(t, i, 0, "%s is gone", old.Type) {
			assert.Empty(t, breaks(string(old.Type), old.Schema, today[i].Schema))
		}
	}
}

func TestABreakingChangeToAnEventIsNoticed(t *testing.T) {
	text := schemaText(t, domain.ReportRejected)
	in := func(s schema, path string) schema {
		for name := range strings.FieldsSeq(path) {
			s = s["properties"].(schema)[name].(schema)
		}
		return s
	}
	fields := func(s schema, path string) schema { return in(s, path)["properties"].(schema) }

	for name, c := range map[string]struct {
		edit func(schema)
		want string // empty if it is harmless
	}{
		"an optional field goes": {func(s schema) { delete(fields(s, "data task"), "dueDate") }, "data.task.dueDate is gone"},
		"a field may be absent":  {func(s schema) { in(s, "data")["required"] = []any{"task", "report"} }, "no longer has reason"},
		"another type":           {func(s schema) { in(s, "data task number")["type"] = "string" }, "has the type string"},
		"another format":         {func(s schema) { delete(in(s, "occurredAt"), "format") }, "has lost its format"},
		"another subject":        {func(s schema) { in(s, "subject type")["const"] = "task" }, "has the const task"},
		"a change in a list":     {func(s schema) { delete(fields(in(s, "data task assignees")["items"].(schema), ""), "id") }, "assignees[].id is gone"},
		"no actor at times": {func(s schema) {
			fields(s, "")["actor"] = schema{"anyOf": []any{in(s, "actor"), schema{"type": "null"}}}
		}, "actor can now be map[type:null]"},

		"a new field": {func(s schema) { fields(s, "data")["note"] = schema{"type": "string"} }, ""},
		"a field is always there": {func(s schema) {
			task := in(s, "data task")
			task["required"] = append(task["required"].([]any), "dueDate")
		}, ""},
	} {
		edited := readSchema(t, text)
		c.edit(edited)
		found := breaks("event", readSchema(t, text), edited)
		if c.want == "" {
			assert.Empty(t, found, name)
		} else {
			assert.Contains(t, strings.Join(found, "\n"), c.want, name)
		}
	}
}

func TestAFieldThatMayBeNullMayStopBeingSoButNotLoseItsValue(t *testing.T) {
	text, null := schema{"type": "string"}, schema{"type": "null"}
	either := schema{"anyOf": []any{text, null}}
	assert.Empty(t, breaks("actor", either, text))
	assert.Equal(t, []string{"actor can no longer be map[type:string]"}, breaks("actor", either, null))
}
