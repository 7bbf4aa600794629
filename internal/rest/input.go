package rest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"reflect"
	"strings"
	"sync"

	"github.com/danielgtaylor/huma/v2"

	"github.com/signoff-pm/signoff/internal/domain"
)

// input is a route's schema. It is built on first use, which keeps the other
// routes' schemas out of a cold start.
type input struct {
	once     sync.Once
	registry huma.Registry
	schema   *huma.Schema
}

// plainArrays stops huma from allowing null for every list. Huma offers this setting only as a global.
var plainArrays = sync.OnceFunc(func() { huma.DefaultArrayNullable = false })

// NewRegistry returns an empty registry of schemas.
func NewRegistry() huma.Registry {
	plainArrays()
	return huma.NewMapRegistry("#/components/schemas/", huma.DefaultSchemaNamer)
}

// readInput checks and cleans the body or query, and returns it as canonical JSON.
func (c *Call) readInput(req *request) ([]byte, error) {
	route := c.route
	if len(req.body) > maxBody {
		return nil, domain.ErrTooLarge
	}
	if route.In == reflect.TypeFor[None]() {
		return nil, nil
	}
	in := route.input
	in.once.Do(func() {
		in.registry = NewRegistry()
		in.schema = in.registry.Schema(route.In, false, "")
	})

	if route.ignoresOtherBodies && !namesAField(req.body, in.schema) {
		return nil, nil
	}
	var (
		fields object
		err    error
		root   = "body"
	)
	if route.ReadsQuery() {
		root = "query"
		fields, err = parseQuery(req.query, in.schema)
	} else {
		fields, err = parseBody(req.body, req.header)
	}
	if err != nil {
		return nil, err
	}
	check := checker{registry: in.registry, patch: route.Method == http.MethodPatch, patchAt: route.patchField}
	if check.object(in.schema, root, fields); len(check.found) > 0 {
		return nil, domain.ErrInvalid.AtAll(check.found)
	}
	cleaned, err := json.Marshal(fields)
	if route.ReadsQuery() {
		delete(fields, "limit")
		delete(fields, "cursor")
		c.query, c.filters = fields, filtersOf(fields)
	}
	return cleaned, err
}

// namesAField ignores case, and searches a body that does not parse as text, so that a client that
// meant a field is told what is wrong. UTF-16 and UTF-32 spell ASCII with zero bytes between.
func namesAField(body []byte, schema *huma.Schema) bool {
	text := strings.ToLower(strings.ReplaceAll(string(body), "\x00", ""))
	var fields map[string]json.RawMessage
	parses := json.Unmarshal([]byte(text), &fields) == nil
	for name := range schema.Properties {
		if name = strings.ToLower(name); fields[name] != nil || (!parses && strings.Contains(text, name)) {
			return true
		}
	}
	return false
}

func unmarshal[In any](cleaned []byte, in *In) error {
	if cleaned == nil {
		return nil
	}
	if err := json.Unmarshal(cleaned, in); err != nil {
		return fmt.Errorf("a checked input does not fit %T: %w", in, err)
	}
	return nil
}
