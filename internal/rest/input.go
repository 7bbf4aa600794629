package rest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"reflect"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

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

// filtersOf returns the query that a cursor is tied to. A list of one reads as its value, so that
// a cursor outlives its parameter becoming a list.
func filtersOf(fields object) string {
	for name, value := range fields {
		if items, ok := value.([]any); ok && len(items) == 1 {
			fields[name] = items[0]
		}
	}
	return fmt.Sprint(fields) // prints in key order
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

// parseQuery takes the parameters that a schema names, and passes over others,
// such as cache busters. An empty one counts as absent.
func parseQuery(raw string, schema *huma.Schema) (object, error) {
	values, err := url.ParseQuery(raw)
	if err != nil {
		return nil, domain.ErrInvalid.At("query", "must be percent-encoded, with & between parameters")
	}
	fields := object{}
	for name, property := range schema.Properties {
		value := values.Get(name)
		switch {
		case !utf8.ValidString(strings.Join(values[name], ",")):
			return nil, domain.ErrInvalid.At("query."+name, "must be percent-encoded UTF-8")
		case property.Type == huma.TypeArray:
			if items := listed(values[name], property.Items); len(items) > 0 {
				fields[name] = items
			}
		case len(values[name]) > 1:
			return nil, domain.ErrInvalid.At("query."+name, "must be given once")
		case value != "":
			fields[name] = typed(value, property.Type)
		}
	}
	return fields, nil
}

// listed returns the values of a parameter that may repeat. A comma separates them too, except in
// free text, which may hold one.
func listed(values []string, schema *huma.Schema) (items []any) {
	if schema.Format != searchFormat {
		values = strings.Split(strings.Join(values, ","), ",")
	}
	for _, value := range values {
		if value = strings.TrimSpace(value); value != "" {
			items = append(items, value)
		}
	}
	return items
}

// typed leaves a value that does not convert as a string, for the schema to refuse.
func typed(value, kind string) any {
	if number, err := strconv.Atoi(value); err == nil && kind == huma.TypeInteger {
		return float64(number)
	}
	if truth, err := strconv.ParseBool(value); err == nil && kind == huma.TypeBoolean {
		return truth
	}
	return value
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

// Clearable is an optional field: absent leaves it, and null clears it.
type Clearable[T any] struct {
	set   bool
	value T
}

// Sending returns a field that was sent with a value.
func Sending[T any](value T) Clearable[T] { return Clearable[T]{set: true, value: value} }

// UnmarshalJSON notes that the field was sent.
func (f *Clearable[T]) UnmarshalJSON(data []byte) error {
	f.set = true
	return json.Unmarshal(data, &f.value)
}

// Schema is that of T, or null.
func (f *Clearable[T]) Schema(registry huma.Registry) *huma.Schema {
	schema := huma.SchemaFromType(registry, reflect.TypeFor[T]())
	schema.Nullable = true
	return schema
}

// Sent returns the new value for domain.Set, or nil if the field was absent.
func (f *Clearable[T]) Sent() *T {
	if !f.set {
		return nil
	}
	return &f.value
}

// Value returns what was sent, or the zero value.
func (f *Clearable[T]) Value() T { return f.value }
