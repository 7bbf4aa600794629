package openapi

import (
	"bytes"
	"context"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/access"
	"github.com/signoff-pm/signoff/internal/api"
	"github.com/signoff-pm/signoff/internal/api/meta"
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/rest"
)

func TestTheCommittedDocumentIsCurrent(t *testing.T) {
	generated, err := Generate(api.Groups())
	require.NoError(t, err)
	assert.True(t, bytes.Equal(generated, meta.Document), "routes or shapes have changed: run make generate")
}

func TestEveryTextHasAnExample(t *testing.T) {
	missing := map[string]bool{}
	for line := range strings.Lines(string(meta.Document)) {
		if strings.Contains(line, placeholder) {
			missing[strings.TrimSpace(line)] = true
		}
	}
	assert.Empty(t, missing, "give these fields an example tag, then run make generate")
}

func TestEveryWrittenExampleHasItsOperation(t *testing.T) {
	for id := range bodies {
		assert.True(t, bytes.Contains(meta.Document, []byte(`"operationId": "`+id+`"`)), id)
	}
}

func TestEveryGroupIsDescribed(t *testing.T) {
	for _, group := range api.Groups() {
		assert.NotEmpty(t, tags[group.Name], group.Name)
	}
}

// schemaOf returns the schemas in the document of one route.
func schemaOf[In, Out any](t *testing.T) (request, answers string) {
	handle := func(context.Context, *rest.Call, *In) (*Out, error) { return new(Out), nil }
	generated, err := Generate([]rest.Group{{Routes: []rest.Route{rest.Patch("/it", "editIt", "Edit it", access.Public, handle)}}})
	require.NoError(t, err)
	var document struct {
		Components struct {
			Schemas struct{ Sample json.RawMessage }
		}
		Paths map[string]map[string]struct {
			RequestBody struct {
				Content map[string]struct{ Schema json.RawMessage }
			}
		}
	}
	require.NoError(t, json.Unmarshal(generated, &document))
	return string(document.Paths["/it"]["patch"].RequestBody.Content[jsonType].Schema), string(document.Components.Schemas.Sample)
}

func TestSchemasSayExactlyWhatMayBeNull(t *testing.T) {
	type edit struct {
		Name   *string                  `json:"name,omitempty"`
		Labels *[]string                `json:"labels,omitempty"`
		Tags   rest.Clearable[[]string] `json:"tags,omitzero"`
		Side   rest.Clearable[string]   `json:"side,omitzero" enum:"left,right"`
	}
	type sample struct {
		Owner    *domain.Person `json:"owner"`
		Reviewer *domain.Person `json:"reviewer,omitempty"`
		Labels   []string       `json:"labels"`
		Side     *string        `json:"side" enum:"left,right"`
	}
	request, answer := schemaOf[edit, sample](t)
	assert.JSONEq(t, `{"type": "object", "additionalProperties": false, "properties": {
		"name":   {"type": "string"},
		"labels": {"type": "array", "items": {"type": "string"}},
		"tags":   {"type": ["array", "null"], "items": {"type": "string"}},
		"side":   {"type": ["string", "null"], "enum": ["left", "right", null]}}}`, request)
	assert.JSONEq(t, `{"type": "object", "required": ["owner", "labels", "side"], "properties": {
		"owner":    {"anyOf": [{"$ref": "#/components/schemas/Person"}, {"type": "null"}]},
		"reviewer": {"$ref": "#/components/schemas/Person"},
		"labels":   {"type": "array", "items": {"type": "string"}},
		"side":     {"type": ["string", "null"], "enum": ["left", "right", null]}}}`, answer)
}

func TestTwoAnswersOfOneNameAreRefused(t *testing.T) {
	type Person struct {
		Other domain.Person `json:"other"`
	}
	handle := func(context.Context, *rest.Call, *rest.None) (*Person, error) { return &Person{}, nil }
	_, err := Generate([]rest.Group{{Routes: []rest.Route{rest.Get("/it", "getIt", "Read it", access.Public, handle)}}})
	assert.ErrorContains(t, err, "GET /it: duplicate name: Person")
}
